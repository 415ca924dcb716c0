// What flags and modes have switched at one place in a pattern, and what single characters,
// classes and anchors mean there.
#pragma once

#include "dialect/reading.h"
#include "regex/regex.h"
#include "syntax/ast.h"

namespace nerode {

// `set`, with all that matches one of its members.
CharSet Folded(CharSet set, Casing casing, const Semantics& semantics, bool is_range = false);

struct AssertionMeaning {
  Assertion assertion;
  KindSets kinds = {};
  bool is_of_words = false;
};

class Scope {
 public:
  // At the start of a pattern. Throws PatternError for a mode that the dialect lacks.
  explicit Scope(const Reading& reading);

  void Apply(FlagChange change);
  void Switch(Flag flag, bool is_on);

  const Dialect& dialect() const { return *dialect_; }
  const Semantics& semantics() const { return dialect_->semantics; }
  const Classes& classes() const { return *classes_; }
  TextUnit unit() const { return unit_; }
  bool Has(Flag flag) const { return flags_.Has(flag); }
  bool ignores_case() const { return Has(Flag::kIgnoreCase); }

  Casing casing() const;
  // With its case partners, if case is ignored.
  CharSet Folded(CharSet set, bool is_range = false) const;
  CharSet Named(SetName name, bool is_negated, CaseRules::Folding folding) const;
  CharSet Signed(const CharSet& set, bool is_negated, CaseRules::Folding folding) const;

  CharSet Dot() const;
  // Of any but \G and \K.
  AssertionMeaning MeaningOf(const Ast& assertion) const;

 private:
  Assertion Caret() const { return Has(Flag::kMultiLine) ? lines_->start : kTextStart; }
  Assertion Dollar() const;
  KindSets LineKinds() const;
  KindSets WordKinds() const;

  const Dialect* dialect_;
  const Classes* classes_;
  const Lines* lines_;
  TextUnit unit_;
  bool is_dollar_at_end_;
  Flags flags_ = {Flag::kUnicodeCase};
};

}  // namespace nerode
