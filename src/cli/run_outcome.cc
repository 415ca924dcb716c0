#include "cli/run_outcome.h"

#include "cli/common_options.h"
#include "report/run_text.h"
#include "support/escape.h"

namespace nerode {

void ConcludeRun(const Run& run, const std::string& folder, const Arguments& arguments,
                 Console& console) {
  if (HasNewFinding(run.findings)) console.Raise(Status::kDifference);
  if (!GapsOf(run).empty()) console.Raise(Status::kUndecided);
  if (!ErrorsOf(run).empty()) console.Raise(Status::kBadInput);
  const bool is_json = arguments.Has(kJson);
  const auto bookkeeping = arguments.Has(kBookkeeping) ? Bookkeeping::kShown : Bookkeeping::kHidden;
  console.Print(is_json ? SummaryOf(run).str() + '\n'
                        : ShowRun(run, folder, bookkeeping, console.style()));
  // A job may keep nothing but stderr.
  for (const std::string& error : is_json ? ErrorsOf(run) : BreakdownsOf(run))
    console.PrintError("", Printable(error));
}

}  // namespace nerode
