// The frame of the reproducers in other languages than C++. A language gives a template, and this
// fills it in for a sighting.
//
// In a template, @name@ stands for a value. A line that starts with "?name " is kept only if that
// value is not empty, and one with "?!name " only if it is; a line may have several such marks.
//
//   pattern, input, history   literals; those of the history have commas between
//   expected, seconds         as ToString gives it, and kReproducerSeconds
//   options                   the language's words for the flags and modes that are on
//
// These are set if they hold: the name of the operation, each mode and each flag (i, m, s);
// "whether", "span" or "groups" for how much is expected; "wrapped" for full or anchored, which
// some languages must write into the pattern; and "dies" for a crash or a hang.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oracles/literals.h"
#include "oracles/oracle.h"

namespace nerode {

using ScriptValues = std::map<std::string, std::string, std::less<>>;

struct Script {
  struct Option {
    std::string_view when;  // the name of a value, or empty for always
    std::string_view word;
  };

  std::string_view file;
  std::string_view language;
  std::string_view command;
  Language::Id quoting;
  CountedIn offsets;
  Modes modes;  // that the template can say
  std::vector<Option> options = {};
  std::string_view between_options = {};
  std::string_view text;
};

// `values` adds to those above, or replaces them.
std::optional<Reproducer> FillIn(const Script& script, const Sighting& sighting,
                                 ScriptValues values = {});

}  // namespace nerode
