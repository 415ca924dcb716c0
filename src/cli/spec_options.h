// What the commands that take a scanner's specification share.
#pragma once

#include <optional>
#include <string>

#include "cli/command.h"
#include "scanner/check/spec_check.h"

namespace nerode {

inline constexpr Option kSpec = {"spec", "FILE",
                                 "a Lex file, an ANTLR grammar, or regular definitions", true};
inline constexpr Option kScanner = {
    "scanner", "CMD",
    "with --spec: test this program, which reads stdin and prints a token a line; --timeout is "
    "then for one run of it (default 5)"};
inline constexpr Option kSuite = {"suite", "DIR",
                                  "with --spec: write inputs and their tokens here"};
inline constexpr Option kAllRemarks = {"all", nullptr, "with --spec: show every remark"};
inline constexpr Option kStrict = {
    "strict", nullptr,
    "with --spec: exit with 1 on a warning, such as a rule that can never match"};

// If it cannot be read, says why and gives nothing.
std::optional<Spec> ReadSpecOrComplain(const std::string& path, const Arguments& arguments,
                                       Console& console);

// flex runs if it is installed, unless --oracle is none.
SpecCheckOptions SpecCheckOptionsFrom(const Arguments& arguments);

// The same as a campaign checks, and as the keys of its findings assume.
SpecCheckOptions SpecCheckForHunting(SpecCheckOptions options);

}  // namespace nerode
