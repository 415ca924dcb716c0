#include "regex/scope.h"

#include <fmt/format.h>

#include "support/budget.h"

namespace nerode {

CharSet Folded(CharSet set, Casing casing, const Semantics& semantics, bool is_range) {
  if (casing == Casing::kExact) return set;
  TimeLimit::Check();
  if (casing == Casing::kAsciiFolded) {
    static const CharSet letters = {{'A', 'Z'}, {'a', 'z'}};
    return set | (WithCasePartners(set & letters, semantics.unicode) & letters);
  }
  const CaseRules& rules = semantics.cases;
  if (rules.fold != nullptr) return rules.fold(set, is_range);
  set = WithCasePartners(set, semantics.unicode);
  for (const SetName name : rules.extra_partners) {
    const CharSet& partners = semantics.Set(name);
    if (!(set & partners).empty()) set = set | partners;
  }
  return set;
}

Scope::Scope(const Reading& reading)
    : dialect_(&reading.rules()),
      classes_(&dialect_->semantics.classes),
      lines_(&dialect_->semantics.lines),
      unit_(reading.unit),
      is_dollar_at_end_(reading.modes.Has(Mode::kDollarEnd)) {
  const Modes with_own_syntax = (reading.modes | ModesOf(unit_)) & Modes{Mode::kUtf16, Mode::kSets};
  for (const Mode mode : with_own_syntax.List()) {
    if (with_own_syntax.size() > 1)
      throw PatternError("the modes utf16 and sets exclude each other", 0, 0);
    if (dialect_->own_mode != mode)
      throw PatternError(fmt::format("{}'s syntax has no mode {}", dialect_->name, NameOf(mode)), 0,
                         0);
  }
  Apply({.on = reading.flags | semantics().always_on});
  if (!semantics().has_dot_all) Switch(Flag::kDotAll, false);
  for (const Mode mode : {Mode::kUcp, Mode::kAscii}) {
    if (!reading.modes.Has(mode)) continue;
    const std::optional<Classes>& classes =
        mode == Mode::kUcp ? semantics().unicode_classes : semantics().ascii_classes;
    if (!classes) {
      throw PatternError(
          fmt::format("{}'s syntax has no mode {}{}", dialect_->name, NameOf(mode),
                      unit_.is_byte() && dialect_ != reading.dialect ? " in Latin-1" : ""),
          0, 0);
    }
    classes_ = &*classes;
  }
}

void Scope::Apply(FlagChange change) {
  if (change.resets) {
    flags_ = flags_ - Flags{Flag::kIgnoreCase, Flag::kMultiLine, Flag::kDotAll, Flag::kVerbose};
    // Perl's ^ also goes back to its usual classes; PCRE2 has no flag for those, and leaves them.
    if (dialect_->syntax.parentheses.flags.contains('a')) Switch(Flag::kUsualClasses, true);
  }
  for (const Flag flag : change.on.List()) Switch(flag, true);
  for (const Flag flag : change.off.List()) Switch(flag, false);
}

void Scope::Switch(Flag flag, bool is_on) {
  flags_.Set(flag, is_on);
  const auto choose = [&](const std::optional<Classes>& classes) {
    classes_ = classes ? &*classes : &semantics().classes;
  };
  if (flag == Flag::kOtherLines) lines_ = is_on ? &semantics().other_lines : &semantics().lines;
  if (flag == Flag::kUsualClasses) classes_ = &semantics().classes;
  if (flag == Flag::kAsciiClasses) choose(semantics().ascii_classes);
  if (flag == Flag::kUnicodeClasses) {
    choose(is_on ? semantics().unicode_classes : semantics().ascii_classes);
    Switch(Flag::kUnicodeCase, is_on);
  }
}

Casing Scope::casing() const {
  if (!ignores_case()) return Casing::kExact;
  return classes_->has_ascii_case || !Has(Flag::kUnicodeCase) ? Casing::kAsciiFolded
                                                              : Casing::kFolded;
}

CharSet Scope::Folded(CharSet set, bool is_range) const {
  return nerode::Folded(std::move(set), casing(), semantics(), is_range);
}

CharSet Scope::Named(SetName name, bool is_negated, CaseRules::Folding folding) const {
  const auto stand_in = semantics().cases.stand_ins.find(name);
  if (ignores_case() && stand_in != semantics().cases.stand_ins.end()) name = stand_in->second;
  return Signed(semantics().Set(name), is_negated, folding);
}

CharSet Scope::Signed(const CharSet& set, bool is_negated, CaseRules::Folding folding) const {
  TimeLimit::Check();
  CharSet result = folding == CaseRules::Folding::kBeforeNegation ? Folded(set, true) : set;
  if (semantics().cases.keeps_ascii_classes && (set - CharSet::Ascii()).empty())
    result = result & CharSet::Ascii();
  if (is_negated) result = ~result;
  return folding == CaseRules::Folding::kAfterNegation ? Folded(std::move(result), true) : result;
}

CharSet Scope::Dot() const {
  const bool takes_all = semantics().has_posix_lines ? !Has(Flag::kMultiLine) : Has(Flag::kDotAll);
  const CharSet dot = takes_all ? ~CharSet() : ~semantics().Set(lines_->not_dot);
  return semantics().never_dot.empty() ? dot : dot - semantics().Set(semantics().never_dot);
}

Assertion Scope::Dollar() const {
  if (Has(Flag::kMultiLine)) return lines_->end;
  return is_dollar_at_end_ ? kTextEnd : lines_->dollar;
}

AssertionMeaning Scope::MeaningOf(const Ast& assertion) const {
  if (assertion.code == '^') return {Caret(), LineKinds()};
  if (assertion.code == '$') return {Dollar(), LineKinds()};
  const std::map<char, Assertion>& escapes = dialect_->syntax.escapes.assertions;
  const auto escape = escapes.find(static_cast<char>(assertion.code));
  if (escape == escapes.end()) return {lines_->dollar, LineKinds()};  // \Z
  if (escape->second == kTextStart || escape->second == kTextEnd) return {escape->second};
  return {escape->second, WordKinds(), /*is_of_words=*/true};
}

KindSets Scope::LineKinds() const {
  return {.breaks = {lines_->breaks.empty() ? nullptr : &semantics().Set(lines_->breaks)}};
}

KindSets Scope::WordKinds() const {
  const CharSet& words = semantics().Set(classes_->word_for_boundary());
  if (words.ranges().back().last >= 0x80) return {.words = {&words}};
  // The only characters past ASCII that fold into it.
  const bool is_folded = ignores_case() && semantics().cases.folds_boundary;
  return {.words = {is_folded ? &SetNamed("U+17F U+212A") : nullptr}};
}

}  // namespace nerode
