// A dialect is the data that says how one engine's patterns are written (syntax.h), what they mean
// (semantics.h), and what else must be known to test that engine fairly. Each oracle brings its
// own, in its folder under oracles/.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include "dialect/modes.h"
#include "dialect/semantics.h"
#include "dialect/syntax.h"
#include "support/text_unit.h"

namespace nerode {

class Regex;

// The part of an answer that no known rule settles for a pattern.
enum class Unruled : uint8_t { kNothing, kGroups, kSpans, kAll };

// Facts about an engine that change neither the reading nor the meaning of a pattern.
struct EngineProfile {
  bool backtracks = false;  // without a memo, so exponential time is in its nature
  // An empty iteration that moves a group does not end its loop, which doubles the paths each time.
  bool retries_empty_groups = false;
  // What its users must switch on to get the dialect, in its own words.
  std::string_view standing_flag = {};
  // The highest that it takes in a repeat. It may be that those of nested repeats multiply.
  uint32_t most_count = UINT32_MAX;
  bool multiplies_counts = false;
  // Whether that release has a memo for this pattern after all. Null for never.
  bool (*memoizes)(const Regex&, std::string_view release) = nullptr;
  bool recurses_in_loops = false;              // at each iteration of a group that has a choice
  Unruled (*unruled)(const Regex&) = nullptr;  // null for nothing, ever
};

struct Dialect;

struct RuleChange {
  std::string_view release;  // the first that has it
  std::string_view what;
  void (*apply)(Dialect&);
};

// A dialect is written for the first release that we know. These lead on from there, oldest first.
struct History {
  std::string_view first;  // empty for a notation that is no engine's
  std::string_view newest;
  std::vector<std::pair<std::string_view, UnicodeVersion>> unicode = {};
  std::vector<RuleChange> changes = {};
};

struct Dialect {
  // The rules that hold under these modes.
  const Dialect& In(Modes modes) const;
  // A copy, whose rules the caller then changes as `how` says. It equals no other dialect.
  Dialect Changed(std::string_view how) const;

  // Two dialects are one if they have the same rules, wherever they are stored and whichever
  // release they were asked for.
  auto Key() const { return std::tuple(name, variant, semantics.unicode); }
  bool operator==(const Dialect& other) const {
    return name == other.name && variant == other.variant &&
           semantics.unicode == other.semantics.unicode;
  }

  // The name that finds its release's rules again: "pcre2", or "pcre2@10.47".
  std::string id() const { return names_release ? name + '@' + release : name; }

  std::string name = "default";
  std::string variant = {};  // what sets its rules apart from others of its name
  Syntax syntax = {};
  Semantics semantics = {};
  EngineProfile profile = {};
  History history = {};
  std::string release = {};  // the one that it stands for, unless that is the history's first
  bool names_release = false;
  std::map<Mode, std::shared_ptr<const Dialect>> by_mode = {};  // where a mode has other rules
  std::optional<Mode> own_mode = {};                            // if these are such rules
};

// Changes `dialect` and the rules of its modes alike.
void ChangeThroughout(Dialect& dialect, const std::function<void(Dialect&)>& change);

// Gives a mode rules of its own. Returns them, as a copy of `dialect` that is yet to be changed.
Dialect& AddRulesOf(Mode mode, Dialect& dialect);

// Gives `dialect` rules for bytes, by which no character past ASCII has a class or a case. Returns
// them, for further changes.
Dialect& AddByteRules(Dialect& dialect);

const Dialect& DefaultDialect();
const Dialect& TextbookDialect();
const Dialect& LexDialect();

}  // namespace nerode
