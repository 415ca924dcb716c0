#include "sources/pairing.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <set>

#include "support/ascii.h"

namespace nerode {
namespace {

std::string PatternOrSource(const FoundRegex& regex) {
  return regex.pattern.value_or(regex.source);
}

std::string IdentityOf(const FoundRegex& regex) {
  std::string calls;
  for (const Call call : regex.calls.list) calls += kCallNames.at(Index(call));
  return fmt::format("{} {} {} {} {} {} {}", regex.why_not, regex.flags, regex.modes, calls,
                     regex.calls.are_known, regex.ingredients, regex.pattern.value_or(regex.form));
}

// The share of pairs of neighbouring bytes that two texts have in common: Dice's coefficient.
double Likeness(const std::multiset<int>& left, const std::multiset<int>& right) {
  std::vector<int> common;
  std::ranges::set_intersection(left, right, std::back_inserter(common));
  return 2.0 * static_cast<double>(common.size()) / static_cast<double>(left.size() + right.size());
}

std::multiset<int> BigramsOf(const std::string& text) {
  std::multiset<int> bigrams;
  int last = 0;
  for (const char byte : text + '\0')
    bigrams.insert(last = (last & 0xFF) << 8 | static_cast<uint8_t>(byte));
  return bigrams;
}

// Each pass pairs what it is sure of, and leaves the rest to a weaker one.
class Pairing {
 public:
  explicit Pairing(const std::vector<RegexesOfChange>& changes) {
    for (size_t file = 0; file < changes.size(); ++file) {
      for (const FoundRegex& regex : changes[file].before) sides_[0].push_back({&regex, file});
      for (const FoundRegex& regex : changes[file].after) sides_[1].push_back({&regex, file});
    }
  }

  std::vector<RegexEdit> Run() && {
    const auto name = [](const FoundRegex& regex) {
      return regex.name.empty() ? "" : regex.name + ' ' + regex.scope;
    };
    const auto line = [](const FoundRegex& regex) { return regex.scope + ' ' + regex.context; };
    const auto telling_line = [&](const FoundRegex& regex) {
      return TellsMuch(regex.context) ? line(regex) : "";
    };
    // Names and lines come first, or two regexes that have changed places would pass as unchanged.
    PairBy(name, Reach::kUniqueInFile);
    PairBy([&](const FoundRegex& regex) { return line(regex) + IdentityOf(regex); }, Reach::kFile);
    PairBy(telling_line, Reach::kUniqueInFile);
    PairBy([](const FoundRegex& regex) { return regex.scope + ' ' + IdentityOf(regex); },
           Reach::kFile);
    PairBy([](const FoundRegex& regex) { return regex.scope + ' ' + PatternOrSource(regex); },
           Reach::kFile);
    PairBy(IdentityOf, Reach::kFile);
    PairBy(PatternOrSource, Reach::kFile);
    PairBy(IdentityOf, Reach::kAnywhere);
    PairBy(name, Reach::kUniqueAnywhere);
    PairBy(telling_line, Reach::kUniqueAnywhere, kAlike);
    // One that is renamed, or moved into a constant, is still used in the same way.
    PairBy(
        [](const FoundRegex& regex) {
          return TellsMuch(regex.context_of_use) ? regex.context_of_use : "";
        },
        Reach::kUniqueInFile);
    PairTheLikest();
    PairBy([](const FoundRegex& regex) { return regex.name.empty() ? regex.scope + ' ' : ""; },
           Reach::kUniqueInFile);

    std::vector<RegexEdit> edits;
    for (const Entry& entry : sides_[1]) {
      if (entry.partner == nullptr || IdentityOf(*entry.partner) != IdentityOf(*entry.regex) ||
          entry.partner->calls.sites != entry.regex->calls.sites)
        edits.push_back({entry.partner, entry.regex});
    }
    for (const Entry& entry : sides_[0]) {
      if (entry.partner == nullptr) edits.push_back({entry.regex, nullptr});
    }
    return edits;
  }

 private:
  struct Entry {
    const FoundRegex* regex;
    size_t file;
    const FoundRegex* partner = nullptr;
  };
  static constexpr double kAlike = 0.55;

  enum class Reach : uint8_t { kFile, kUniqueInFile, kAnywhere, kUniqueAnywhere };

  // A line of nothing but quotes and commas says nothing of what stands in it.
  static bool TellsMuch(const std::string& context) {
    return std::ranges::any_of(context, IsAsciiWord);
  }

  static void Pair(Entry& before, Entry& after) {
    before.partner = after.regex;
    after.partner = before.regex;
  }

  // Those with equal keys, in order. An empty key pairs with none.
  void PairBy(const std::function<std::string(const FoundRegex&)>& key_of, Reach reach,
              double least_likeness = 0) {
    const bool is_in_file = reach == Reach::kFile || reach == Reach::kUniqueInFile;
    std::map<std::tuple<size_t, const Language*, std::string>, std::array<std::vector<Entry*>, 2>>
        groups;
    for (const size_t side : {0, 1}) {
      for (Entry& entry : sides_.at(side)) {
        std::string key = entry.partner == nullptr ? key_of(*entry.regex) : "";
        if (!key.empty())
          groups[{is_in_file ? entry.file : 0, entry.regex->language, std::move(key)}]
              .at(side)
              .push_back(&entry);
      }
    }
    const bool must_be_unique = reach == Reach::kUniqueInFile || reach == Reach::kUniqueAnywhere;
    for (const auto& [key, group] : groups) {
      const auto& [before, after] = group;
      if (must_be_unique && (before.size() != 1 || after.size() != 1)) continue;
      const auto bigrams = [](const Entry* entry) {
        return BigramsOf(PatternOrSource(*entry->regex));
      };
      for (size_t i = 0; i < std::min(before.size(), after.size()); ++i) {
        if (least_likeness == 0 ||
            Likeness(bigrams(before[i]), bigrams(after[i])) >= least_likeness)
          Pair(*before[i], *after[i]);
      }
    }
  }

  void PairTheLikest() {
    constexpr double kForTheSameScope = 0.15;
    std::multimap<size_t, std::pair<Entry*, std::multiset<int>>> old_by_file;
    for (Entry& entry : sides_[0]) {
      if (entry.partner == nullptr)
        old_by_file.emplace(entry.file,
                            std::pair(&entry, BigramsOf(PatternOrSource(*entry.regex))));
    }
    std::multimap<double, std::pair<Entry*, Entry*>, std::greater<>> candidates;
    for (Entry& after : sides_[1]) {
      if (after.partner != nullptr) continue;
      const std::multiset<int> bigrams = BigramsOf(PatternOrSource(*after.regex));
      for (auto [old, end] = old_by_file.equal_range(after.file); old != end; ++old) {
        const auto& [before, its_bigrams] = old->second;
        const double score = Likeness(its_bigrams, bigrams) +
                             (before->regex->scope == after.regex->scope ? kForTheSameScope : 0);
        if (score >= kAlike && before->regex->language == after.regex->language)
          candidates.emplace(score, std::pair(before, &after));
      }
    }
    for (const auto& [score, pair] : candidates) {
      if (pair.first->partner == nullptr && pair.second->partner == nullptr)
        Pair(*pair.first, *pair.second);
    }
  }

  std::array<std::vector<Entry>, 2> sides_;
};

}  // namespace

std::vector<RegexEdit> EditsIn(const std::vector<RegexesOfChange>& changes) {
  return Pairing(changes).Run();
}

}  // namespace nerode
