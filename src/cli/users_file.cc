#include "cli/users_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "cli/common_options.h"
#include "report/spec_remarks.h"
#include "sources/source_file.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

// If the file's name shows it to be of another kind than `option` takes.
void NoteRightOption(const Option& option, const std::string& path, Console& console) {
  static const std::map<std::string, std::string_view> kinds = {
      {".l", "spec"},        {".ll", "spec"},       {".lex", "spec"},    {".g4", "spec"},
      {".jff", "automaton"}, {".dot", "automaton"}, {".gv", "automaton"}};
  const auto kind = kinds.find(std::filesystem::path(path).extension());
  if (kind != kinds.end() && kind->second != option.name)
    console.PrintNote(fmt::format("such a file goes after --{}", kind->second));
  if (LanguageOfFile(path) != nullptr)
    console.PrintNote("for the regexes in a program, see verify lint");
}

}  // namespace

void ReadUsersFile(const Option& option, const std::string& path, const Arguments& arguments,
                   Console& console, const std::function<void()>& read) {
  std::string reason;
  Status status = Status::kBadInput;
  try {
    const TimeLimit limit(std::min(TimeLimit::SecondsLeft(), TimeoutFrom(arguments)));
    return read();
  } catch (const FileError& error) {
    console.PrintError(error.place(), ShowFileError(error, console.error_style()));
    NoteRightOption(option, path, console);
    reason = error.place() + ": " + error.what();
  } catch (const BadInput& error) {
    console.PrintError("", Printable(error.what()));
    reason = error.what();
  } catch (const GaveUp& limit) {
    reason = fmt::format("{} while reading {}", limit.what(), path);
    console.GiveUp(reason);
    status = Status::kUndecided;
  }
  console.Raise(status);
  if (!arguments.Has(kJson)) return;
  JsonOut json = JsonOut::Object().Add(option.name, path);
  json.Add("verdict", status == Status::kUndecided ? "undecided" : "refused").Add("reason", reason);
  console.Print(json.str() + '\n');
}

void PrintWarnings(std::span<const FileWarning> warnings, Console& console) {
  constexpr size_t kMostWarnings = 20;
  for (const auto& [place, message] : warnings.first(std::min(warnings.size(), kMostWarnings)))
    console.PrintWarning(place, Printable(message));
  if (warnings.size() > kMostWarnings)
    console.PrintNote(Counted(warnings.size() - kMostWarnings, "more warning") + " not shown");
}

}  // namespace nerode
