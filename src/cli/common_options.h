// Options that mean the same in every command.
#pragma once

#include <cstddef>
#include <vector>

#include "check/effort.h"
#include "cli/command.h"
#include "engines/engine.h"
#include "support/unknown_fields.h"

namespace nerode {

inline constexpr Option kOracle = {"oracle", "NAMES",
                                   "outside engines to run, with commas between; or all, or none "
                                   "(default re2, or the engine of the pattern's language)"};
inline constexpr Option kOracleCommand = {
    "oracle-command", "CMD",
    "a program that speaks the engine protocol; it replaces the default oracle and syntax", true};
inline constexpr Option kBaselineCommand = {
    "baseline-command", "CMD",
    "an older build of the one engine under test; a failure that it shares is not new"};
inline constexpr Option kSyntax = {
    "syntax", "NAME",
    "how patterns are read: an oracle's name, NAME@VERSION, lex or textbook (default re2, where "
    "there is one). Engines to run go after --oracle"};
inline constexpr Option kFlags = {"flags", "LETTERS",
                                  "i: ignore case; m: ^ and $ match at line ends; s: the dot "
                                  "matches newline; with --lang, the language's own"};
inline constexpr Option kMode = {
    "mode", "NAMES",
    "latin1: inputs are bytes; ucp, ascii: \\w and its like by Unicode or by ASCII; "
    "utf16, sets: JavaScript without u, or with v; unoptimized, narrow, lenient: other code of an "
    "engine; docs/oracles.md has more"};
inline constexpr Option kTimeout = {"timeout", "SECONDS", "the time for one item (default 60)"};
inline constexpr Option kEffort = {
    "effort", "N", "scales the budgets and the test suite (default 10; 1 for a file)"};
inline constexpr Option kJobs = {"jobs", "N",
                                 "items to work on at once (default: one for each core)"};
inline constexpr Option kJson = {"json", nullptr, "print one JSON object for each item"};

enum class Isolation : uint8_t { kNone, kOfTheFragile, kOfAll };

// Linked oracles are replaced by `verify serve`, so that their crash or hang is only a finding.
std::vector<Engine> Isolated(std::vector<Engine> engines, const Arguments& arguments,
                             Isolation isolation);
std::vector<Engine> WithOracles(std::vector<Engine> engines, const Arguments& arguments,
                                Isolation isolation = Isolation::kOfTheFragile);
UnknownFields UnknownFieldsTo(Console& console, std::string_view known);
Effort EffortFrom(const Arguments& arguments, bool is_batch);
double TimeoutFrom(const Arguments& arguments);
size_t JobsFrom(const Arguments& arguments);

}  // namespace nerode
