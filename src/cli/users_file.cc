#include "cli/users_file.h"

#include <fmt/format.h>

#include <algorithm>

#include "cli/common_options.h"
#include "report/spec_remarks.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {

void ReadUsersFile(const Option& option, const std::string& path, const Arguments& arguments,
                   Console& console, const std::function<void()>& read) {
  std::string reason;
  Status status = Status::kBadInput;
  try {
    const TimeLimit limit(std::min(TimeLimit::SecondsLeft(), TimeoutFrom(arguments)));
    return read();
  } catch (const FileError& error) {
    console.PrintError(error.place(), ShowFileError(error, console.error_style()));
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
