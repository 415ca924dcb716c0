// All that decides what a pattern's text means.
#pragma once

#include <string>
#include <string_view>
#include <tuple>

#include "dialect/dialect.h"
#include "dialect/modes.h"

namespace nerode {

struct Language;

struct Reading {
  const Dialect& rules() const { return dialect->In(modes | ModesOf(unit)); }
  std::string flag_letters() const { return LettersOf(flags, dialect->syntax.outer_flags); }
  // Holds no pointer, so it may outlive the dialect.
  auto Key() const { return std::tuple(dialect->Key(), flags, unit, modes); }

  bool operator==(const Reading& other) const { return Key() == other.Key(); }

  const Dialect* dialect;
  Flags flags = {};
  TextUnit unit = TextUnit::kCodePoint;  // of the inputs; a pattern's own text is always UTF-8
  Modes modes = {};                      // any but those of a unit or of a Question
  const Language* language = nullptr;  // if it is read as a program has it; that changes no meaning
};

// From letters that are given beside a pattern. Throws BadInput.
Flags ParseFlags(std::string_view letters, const Dialect& dialect);
std::string Listed(const FlagLetters& letters);  // i, m and s

}  // namespace nerode
