#include "cli/spec_options.h"

#include "cli/common_options.h"
#include "cli/users_file.h"
#include "scanner/check/probe_program.h"
#include "scanner/read/spec_file.h"

namespace nerode {

std::optional<Spec> ReadSpecOrComplain(const std::string& path, const Arguments& arguments,
                                       Console& console) {
  ScannerOptions options;
  const Flags flags = ParseFlags(arguments.Text(kFlags).value_or(""), LexDialect());
  if (flags.Has(Flag::kMultiLine) || flags.Has(Flag::kDotAll))
    throw BadInput("of the flags, a specification takes only i");
  if (flags.Has(Flag::kIgnoreCase)) options.Set("caseless");
  std::optional<Spec> spec;
  ReadUsersFile(kSpec, path, arguments, console, [&] { spec = ReadSpecFile(path, options); });
  if (!spec) return spec;
  PrintWarnings(spec->warnings, console);
  if (const std::string doubts = DescribeDoubts(*spec); !doubts.empty())
    console.PrintNote(fmt::format("in {}, {}", spec->name, doubts));
  return spec;
}

SpecCheckOptions SpecCheckOptionsFrom(const Arguments& arguments) {
  const std::optional<std::string> oracle = arguments.Text(kOracle);
  SpecCheckOptions options = {.timeout = TimeoutFrom(arguments), .has_compiler = HasCCompiler()};
  if (oracle != "none") options.flex_version = FlexVersion();
  if (oracle == "flex" && !options.flex_version)
    throw BadInput("flex is not installed; run: sudo apt-get install flex");
  return options;
}

SpecCheckOptions SpecCheckForHunting(SpecCheckOptions options) {
  options.finds_remarks = false;
  options.plan = {.count = 2000, .starts_as_file = true};
  return options;
}

}  // namespace nerode
