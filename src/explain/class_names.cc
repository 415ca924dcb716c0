#include "explain/class_names.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/escape.h"

namespace nerode {
namespace {

struct ClassWord {
  const char* name;
  CharSet set;
};

const std::vector<ClassWord>& ClassWords() {
  static const std::vector<ClassWord> words = {{"letter", {{'A', 'Z'}, {'a', 'z'}}},
                                               {"digit", {{'0', '9'}}}};
  return words;
}

std::string SpellMember(char32_t code, TextUnit unit) {
  if (unit.is_byte() && code >= 0x80) return fmt::format("\\x{:02X}", static_cast<uint32_t>(code));
  return Printable(Encode({&code, 1}));
}

std::string SpellMembers(const CharSet& set, TextUnit unit) {
  constexpr size_t kMostRanges = 8;
  const auto spell = [&](char32_t code) {
    if (code == ' ') return std::string("␣");
    return (code < 0x80 && std::string_view("\\]^-").find(static_cast<char>(code)) !=
                               std::string_view::npos
                ? "\\"
                : "") +
           SpellMember(code, unit);
  };
  std::string text;
  for (const auto [first, last] : set.ranges().first(std::min(set.ranges().size(), kMostRanges)))
    text += fmt::format("{}{}{}", spell(first), last > first + 1 ? "-" : "",
                        last > first ? spell(last) : "");
  return set.ranges().size() > kMostRanges ? text + "…" : text;
}

}  // namespace

std::string NameOfChar(char32_t code, TextUnit unit) {
  if (code == ' ') return "␣";
  // These would pass for what they mean in a diagram, or for dirt.
  const bool is_ambiguous =
      std::u32string_view(U"εϵλɛ𝜀𝜖𝜆€Єє∈ΛΣ∑∅␣,.…").find(code) != std::u32string_view::npos;
  return is_ambiguous ? fmt::format("'{}'", SpellMember(code, unit)) : SpellMember(code, unit);
}

std::string NameOfClass(const CharSet& set, TextUnit unit) {
  constexpr size_t kMostListed = 3;
  const CharSet others = CharSet::Universe(unit) - set;
  if (set.empty() || others.empty()) return set.empty() ? "∅" : "any";
  if (others.size() < set.size()) return fmt::format("[^{}]", SpellMembers(others, unit));
  std::string name;
  const auto add = [&](const std::string& part) {
    name.append(name.empty() ? "" : ", ").append(part);
  };
  CharSet rest = set;
  for (const auto& [word, members] : ClassWords()) {
    if ((rest & members) != members) continue;
    add(word);
    rest = rest - members;
  }
  if (rest.size() > kMostListed) {
    add(fmt::format("[{}]", SpellMembers(rest, unit)));
    return name;
  }
  for (const auto [first, last] : rest.ranges()) {
    for (char32_t code = first; code <= last; ++code) add(NameOfChar(code, unit));
  }
  return name;
}

SymbolNames::SymbolNames(const Alphabet& alphabet)
    : unit_(alphabet.unit()),
      members_(alphabet.Members()),
      order_(alphabet.ByReadability()),
      rest_(alphabet.SymbolOf(CharSet::Universe(unit_).ranges().back().last)) {
  for (Symbol symbol = 0; symbol < alphabet.size(); ++symbol)
    is_final_.push_back(alphabet.InnerTwin(symbol) != symbol);
  std::erase(order_, rest_);
  order_.push_back(rest_);
}

CharSet SymbolNames::MembersOf(std::span<const Symbol> symbols, bool are_final) const {
  std::vector<CharRange> ranges;
  for (const Symbol symbol : symbols) {
    if (is_final_[symbol] == are_final)
      ranges.insert(ranges.end(), members_[symbol].ranges().begin(),
                    members_[symbol].ranges().end());
  }
  return CharSet(std::move(ranges));
}

std::vector<std::string> SymbolNames::NamesOf(std::span<const std::vector<Symbol>> groups) const {
  size_t taken = 0;
  CharSet singles;
  for (const std::vector<Symbol>& group : groups) {
    taken += group.size();
    const CharSet set = MembersOf(group, /*are_final=*/false);
    if (set.size() <= 2) singles = singles | set;
  }
  std::vector<std::string> names;
  for (const std::vector<Symbol>& group : groups) {
    const CharSet set = MembersOf(group, /*are_final=*/false);
    std::string name = set.empty() ? "" : NameOfClass(set, unit_);
    // After the i of "if" comes the f, or another letter.
    const CharSet& letters = ClassWords()[0].set;
    if ((set & letters).size() > 26 && (set & letters) != letters &&
        (letters - set - singles).empty())
      name = "other " + NameOfClass(set | letters, unit_);
    if (const CharSet last = MembersOf(group, /*are_final=*/true) - set; !last.empty())
      name += fmt::format("{}last {}", name.empty() ? "" : ", ", NameOfClass(last, unit_));
    const bool is_other =
        groups.size() > 1 && taken == members_.size() && std::ranges::count(group, rest_) > 0;
    names.push_back(is_other ? "other" : name);
  }
  return names;
}

std::string SymbolNames::NameOf(Symbol symbol) const {
  if (symbol == rest_ && members_.size() > 1 && !members_[symbol].IsSingle()) return "other";
  return (is_final_[symbol] ? "last " : "") + NameOfClass(members_[symbol], unit_);
}

}  // namespace nerode
