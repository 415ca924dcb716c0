#include "dialect/modes.h"

#include <fmt/format.h>

#include <array>

#include "support/bad_input.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr std::array<std::string_view, 13> kModeNames = {
    "latin1",  "longest", "offset", "ucp",    "ascii",      "unoptimized", "narrow",
    "lenient", "utf16",   "sets",   "sticky", "dollar-end", "anchored"};

}  // namespace

Modes ModesOf(TextUnit unit) {
  if (unit == TextUnit::kCodePoint) return {};
  return {unit.is_byte() ? Mode::kLatin1 : Mode::kUtf16};
}

TextUnit UnitOf(Modes modes) {
  if (modes.Has(Mode::kLatin1)) return TextUnit::kByte;
  return modes.Has(Mode::kUtf16) ? TextUnit::kUtf16 : TextUnit::kCodePoint;
}

std::vector<std::string> NamesOf(Modes modes) {
  std::vector<std::string> names;
  for (const Mode mode : modes.List()) names.emplace_back(NameOf(mode));
  return names;
}

std::string_view NameOf(Mode mode) { return kModeNames.at(Index(mode)); }

std::optional<Mode> FindMode(std::string_view name) { return FindId<Mode>(kModeNames, name); }

Mode ModeNamed(std::string_view name) {
  if (const std::optional<Mode> mode = FindMode(name)) return *mode;
  throw BadInput(
      fmt::format("unknown mode '{:.40}': the modes are {}", name,
                  Listed(std::vector<std::string>(kModeNames.begin(), kModeNames.end()))));
}

}  // namespace nerode
