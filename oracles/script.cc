#include "oracles/script.h"

#include <algorithm>
#include <array>
#include <utility>

namespace nerode {
namespace {

bool ScriptCanSay(const Script& script, const Case& failed) {
  const auto is_text = [&](const std::string& input) { return failed.source.unit.IsValid(input); };
  const auto is_known = [&](Mode mode) { return script.modes.Has(mode); };
  return IsUtf8(failed.source.text) && is_text(failed.input) &&
         std::ranges::all_of(failed.history, is_text) &&
         std::ranges::all_of(ModesOf(failed).List(), is_known);
}

void AddScriptValues(const Script& script, const Sighting& sighting, ScriptValues& values) {
  const Case& failed = sighting.failed;
  const auto set = [&](std::string_view name) { values.emplace(name, "yes"); };
  constexpr std::array<std::string_view, 4> kDetails = {"nothing", "whether", "span", "groups"};
  set(kDetails.at(Index(DetailExpected(failed))));
  set(NameOf(failed.question.op));
  if (failed.question.tries_one_start()) set("wrapped");
  for (const std::string& mode : NamesOf(ModesOf(failed))) set(mode);
  for (const char flag : failed.source.flags) set({&flag, 1});
  if (sighting.kind == Failure::kCrash || sighting.kind == Failure::kHang) set("dies");

  std::string history;
  for (const std::string& input : failed.history) {
    if (!history.empty()) history += ", ";
    history += Literal(input, script.quoting, failed.source.unit);
  }
  std::string options;
  for (const auto& [when, word] : script.options) {
    if (!when.empty() && !values.contains(when)) continue;
    if (!options.empty()) options += script.between_options;
    options += word;
  }
  values.emplace("pattern", Literal(failed.source.text, script.quoting));
  values.emplace("input", Literal(failed.input, script.quoting, failed.source.unit));
  values.emplace("history", history);
  values.emplace("options", options);
  values.emplace("expected", ToString(ExpectedIn(failed, script.offsets)));
  values.emplace("seconds", std::to_string(kReproducerSeconds));
}

// Takes the marks off the line, and says whether they all hold.
bool TakeMarks(std::string_view& line, const ScriptValues& values) {
  while (line.starts_with('?')) {
    const bool is_negated = line.starts_with("?!");
    line.remove_prefix(is_negated ? 2 : 1);
    const std::string_view name = line.substr(0, line.find(' '));
    line.remove_prefix(std::min(name.size() + 1, line.size()));
    const auto value = values.find(name);
    if ((value != values.end() && !value->second.empty()) == is_negated) return false;
  }
  return true;
}

// What has been put in is not read again, so a user's text may look like a name.
void AppendFilledIn(std::string_view line, const ScriptValues& values, std::string& text) {
  while (!line.empty()) {
    const size_t end = line.starts_with('@') ? line.find('@', 1) : std::string_view::npos;
    const auto value =
        end == std::string_view::npos ? values.end() : values.find(line.substr(1, end - 1));
    text += value == values.end() ? line.substr(0, 1) : value->second;
    line.remove_prefix(value == values.end() ? 1 : end + 1);
  }
  text += '\n';
}

}  // namespace

std::optional<Reproducer> FillIn(const Script& script, const Sighting& sighting,
                                 ScriptValues values) {
  if (!ScriptCanSay(script, sighting.failed)) return std::nullopt;
  AddScriptValues(script, sighting, values);
  std::string text;
  for (std::string_view rest = script.text; !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (TakeMarks(line, values)) AppendFilledIn(line, values, text);
  }
  return Reproducer{script.file, script.language, script.command, std::move(text)};
}

}  // namespace nerode
