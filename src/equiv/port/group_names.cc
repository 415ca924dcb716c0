#include "equiv/port/group_names.h"

#include <fmt/format.h>

#include <set>

#include "support/ascii.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

// From first_name to firstName, which every dialect takes.
std::string InCamelCase(std::string_view name) {
  std::string plain;
  bool starts_word = false;
  for (const char byte : name) {
    const bool is_kept = IsAsciiAlphanumeric(byte);
    if (is_kept)
      plain += starts_word && IsAsciiLetter(byte) ? static_cast<char>(byte & ~0x20) : byte;
    starts_word = !is_kept && !plain.empty();
  }
  return plain.empty() || IsAsciiDigit(plain[0]) ? 'g' + plain : plain;
}

}  // namespace

std::map<uint32_t, std::string> GroupNamesIn(const Reading& target, const Regex& regex) {
  const Parentheses& rules = target.rules().syntax.parentheses;
  std::map<uint32_t, std::string> names = regex.group_names();
  if (rules.name_openings.empty() || names.empty()) return {};
  for (uint32_t group = 1; rules.names_silence_others && group <= regex.group_count(); ++group)
    names.try_emplace(group, fmt::format("g{}", group));
  std::set<std::string> taken;
  for (auto& [group, name] : names) {
    const std::optional<Pattern> alone =
        TryReading(fmt::format("(?{}{}>a)", rules.name_openings[0], name), target);
    if (!alone || alone->regex.group_count() != 1) name = InCamelCase(name);
    while (!taken.insert(name).second) name += std::to_string(group);
  }
  return names;
}

}  // namespace nerode
