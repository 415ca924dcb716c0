#include "equiv/port/candidates.h"

#include <algorithm>

#include "dialect/editions.h"
#include "equiv/port/drafter.h"
#include "regex/printer.h"
#include "support/wording.h"

namespace nerode {
namespace {

// In new bytes.
constexpr size_t kCostOfOtherFlag = 3;
constexpr size_t kCostOfCare = 20;
constexpr size_t kCostOfGap = 1'000'000'000;

bool HasNode(const Ast& tree, std::string_view text) {
  return AnyNode(tree,
                 [&](const Ast& node) { return node.text == text && !node.is(Ast::Kind::kChar); });
}

// The author's own come first. One that they lack is added only where it could help.
std::vector<Flags> FlagChoicesFor(const Pattern& pattern, Flags own) {
  const Ast tree = EditableTreeOf(pattern);
  Flags open = own & Flags{Flag::kIgnoreCase, Flag::kVerbose};
  open.Set(Flag::kMultiLine, HasNode(tree, "^") || HasNode(tree, "$"));
  open.Set(Flag::kDotAll, HasNode(tree, "."));
  std::vector choices = {own & (open | Flags{Flag::kMultiLine, Flag::kDotAll})};
  for (const Flag flag : open.List()) {
    for (Flags flags : std::vector(choices)) {
      flags.Set(flag, !flags.Has(flag));
      choices.push_back(flags);
    }
  }
  return choices;
}

std::vector<Usage> UsagesOf(const Language& language, const Dialect& dialect, Flags flags) {
  std::string letters;
  for (const Language::Letter& letter : language.letters) {
    if (letter.flags.Meets(flags) || (letter.inside == "x" && flags.Has(Flag::kVerbose)))
      letters += letter.letter;
  }
  std::vector<Usage> usages;
  usages.reserve(language.choices.size());
  for (const std::string_view choice : language.choices)
    usages.push_back(UsageIn(language, dialect, letters + std::string(choice)));
  return usages;
}

std::vector<Usage> UsagesOf(const Dialect& dialect, Flags flags, TextUnit unit) {
  flags.Set(Flag::kVerbose, false);
  const Reading plain = {
      &dialect, flags,
      dialect.by_mode.contains(Mode::kUtf16) || unit.is_byte() ? unit : TextUnit::kCodePoint};
  std::vector<Usage> usages = {{plain, plain.flag_letters()}};
  const Semantics& semantics = plain.rules().semantics;
  // A dialect that has a flag for those needs no mode.
  if (semantics.unicode_classes && dialect.semantics.always_on.empty())
    usages.push_back({{&dialect, flags, plain.unit, {Mode::kUcp}}, plain.flag_letters()});
  if (semantics.ascii_classes && dialect.semantics.always_on.empty())
    usages.push_back({{&dialect, flags, plain.unit, {Mode::kAscii}}, plain.flag_letters()});
  return usages;
}

// Of nested repeats, for an engine that limits that.
uint64_t HighestProductOfCounts(const Regex& regex) {
  IdVector<NodeId, uint64_t> products;
  for (const NodeId id : regex.node_ids()) {
    uint64_t product = 1;
    for (const NodeId child : regex.children(id)) product = std::max(product, products[child]);
    products.Add(product *
                 std::max(1U, regex[id].max == kUnbounded ? regex[id].min : regex[id].max));
  }
  return products[regex.root()];
}

class CandidateFinder {
 public:
  CandidateFinder(const Pattern& pattern, const PortTarget& target)
      : pattern_(pattern),
        target_(target),
        twin_(WithUnicode(*target.dialect, pattern.reading.rules().semantics.unicode)) {}

  std::vector<PortCandidate> Run() && {
    const Flags own = LeadingFlagsOf(pattern_);
    for (const Flags flags : FlagChoicesFor(pattern_, own)) {
      const size_t cost =
          kCostOfOtherFlag * (((flags - own) | (own - flags)) & kPortedFlags).size();
      for (const Usage& usage : target_.language != nullptr
                                    ? UsagesOf(*target_.language, twin_, flags)
                                    : UsagesOf(twin_, flags, pattern_.reading.unit)) {
        for (const Drafting drafting : {Drafting::kBold, Drafting::kCareful}) {
          Try([&] {
            Add(DraftPort(pattern_, usage, drafting), usage,
                cost + (drafting == Drafting::kCareful ? kCostOfCare : 0));
          });
        }
      }
    }
    // The printer knows the ways of the dialects that are no language's.
    if (target_.language == nullptr) {
      Try([&] {
        const Pattern printed = Translate(pattern_.regex, twin_);
        Add({printed.text, kCostOfGap / 2}, {printed.reading, printed.reading.flag_letters()}, 0);
      });
    }
    if (candidates_.empty()) throw GaveUp(trouble_);
    return std::move(candidates_);
  }

 private:
  template <typename Work>
  void Try(const Work& work) {
    Reason trouble;
    try {
      trouble = Attempt(work);
    } catch (const PatternError& error) {
      trouble = {Limit::kAbility, twin_.name + " would refuse it: " + error.what()};
    }
    if (trouble) trouble_ = trouble;
    if (candidates_.empty()) TimeLimit::Check();
  }

  void Add(PortDraft draft, Usage usage, size_t cost) {
    cost += draft.new_bytes + usage.letters.size() + usage.reading.modes.size() +
            (draft.gap ? kCostOfGap : 0);
    if (target_.language != nullptr && target_.language->has_flags_only_inside &&
        !usage.letters.empty()) {
      draft.text.insert(0, "(?" + usage.letters + ')');
      usage = UsageIn(*target_.language, twin_, "");
    }
    const auto is_same = [&](const PortCandidate& other) {
      return other.text == draft.text && other.usage.letters == usage.letters &&
             other.usage.reading.modes == usage.reading.modes;
    };
    if (std::ranges::any_of(candidates_, is_same)) return;
    Pattern under_same_unicode = ReadAsUsed(draft.text, usage);
    const EngineProfile& profile = twin_.profile;
    if (profile.multiplies_counts &&
        HighestProductOfCounts(under_same_unicode.regex) > profile.most_count)
      throw GaveUp(Limit::kAbility, twin_.name + " takes no nested counts whose product is above " +
                                        WithCommas(profile.most_count));
    usage.reading.dialect = target_.dialect;
    Pattern pattern = ReadAsUsed(draft.text, usage);
    candidates_.insert(std::ranges::upper_bound(candidates_, cost, {}, &PortCandidate::cost),
                       {std::move(draft.text), std::move(usage), std::move(pattern),
                        std::move(under_same_unicode), draft.gap, cost});
  }

  const Pattern& pattern_;
  const PortTarget& target_;
  const Dialect& twin_;  // the target, with the source's version of Unicode
  std::vector<PortCandidate> candidates_;
  Reason trouble_;  // with the last draft that came to nothing
};

}  // namespace

std::vector<PortCandidate> PortCandidatesFor(const Pattern& pattern, const PortTarget& target) {
  return CandidateFinder(pattern, target).Run();
}

}  // namespace nerode
