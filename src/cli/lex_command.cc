// verify lex [flex's options] SPEC
#include <fmt/format.h>

#include <algorithm>

#include "cli/command.h"
#include "cli/lex_arguments.h"
#include "cli/users_file.h"
#include "report/spec_remarks.h"
#include "scanner/emit/refusals.h"
#include "support/escape.h"
#include "support/files.h"
#include "support/output_files.h"
#include "support/wording.h"

namespace nerode {
namespace {

Spec ReadLexArgument(LexArguments arguments) {
  if (arguments.files.size() <= 1)
    return ReadSpecFile(arguments.files.empty() ? "-" : arguments.files[0], arguments.options);
  // As POSIX has it, they are one text. Its lines are no file's.
  std::string text;
  for (const std::string& file : arguments.files) text += ReadWholeText(file);
  arguments.options.Set("noline");
  return ReadSpec(Listed(arguments.files, "+"), text, arguments.options);
}

bool DoesEveryRuleWin(const Spec& spec, const ScannerDfa& dfa) {
  IdVector<RuleId, bool> wins(spec.rules.size());
  for (const StateId state : dfa.table().states()) {
    if (const std::optional<RuleId> rule = dfa.WinnerAt(state)) wins[*rule] = true;
  }
  return std::ranges::count(wins, false) == 0;
}

// In flex's words first, since build logs are searched for those.
void Warn(const Spec& spec, const ScannerDfa& dfa, Console& console, Budget& budget) {
  const auto warn = [&](std::span<const Remark> remarks, std::string_view words) {
    for (const Remark& remark : remarks) {
      console.PrintWarning(
          spec.name + (remark.rule ? fmt::format(":{}", spec.rules[*remark.rule].line) : ""),
          fmt::format("{}: {}", words, DescribeRemark(spec, remark)));
    }
  };
  PrintWarnings(spec.warnings, console);
  if (!DoesEveryRuleWin(spec, dfa)) {
    std::optional<ScannerDfa> built;
    const ScannerDfa& all = spec.options.Has("reject")
                                ? dfa
                                : built.emplace(spec, ScannerDfa::Labels::kAllRules, budget);
    warn(FindShadowedRules(spec, all, {spec, all}), "rule cannot be matched");
  }
  warn(FindDangerousContexts(spec, dfa, budget), "dangerous trailing context");
  if (spec.options.Has("default")) return;
  const std::vector<Remark> gaps = FindUnmatchedInput(spec, dfa);
  warn(std::span(gaps).first(gaps.empty() ? 0 : 1),
       "-s option given but default rule can be matched");
}

void TellBackingUp(const Spec& spec, OutputFiles& files, Console& console, Budget& budget) {
  std::vector<Remark> remarks = FindRemarks(spec, budget);
  std::erase_if(remarks, [](const Remark& remark) {
    return remark.kind != Remark::Kind::kBackingUp && remark.kind != Remark::Kind::kQuadratic;
  });
  const std::string report =
      remarks.empty() ? "No backing up.\n" : ShowRemarks(spec, remarks, SIZE_MAX, {});
  if (spec.options.Has("backup"))
    files.Add(spec.options.Text("backup-file").value_or("lex.backup"), report);
  if (spec.options.Has("perf-report")) console.PrintAside(report);
}

void Generate(const LexArguments& arguments, Console& console) {
  Spec spec = ReadLexArgument(arguments);
  RefuseWhatCannotBeEmitted(spec);
  spec.top.insert(spec.top.begin(), arguments.macros.begin(), arguments.macros.end());
  const ScannerOptions& options = spec.options;
  Budget budget(kScannerAllowance);
  const ScannerDfa dfa = BuildDfaToEmit(spec, budget);
  if (options.Has("warn")) Warn(spec, dfa, console, budget);
  OutputFiles files(arguments.files.empty() ? std::vector<std::string>{"-"} : arguments.files);
  if (options.Has("backup") || options.Has("perf-report"))
    TellBackingUp(spec, files, console, budget);

  const std::string usual_name =
      options.Has("stdout") ? "<stdout>"
                            : fmt::format("lex.{}.c", options.Text("prefix").value_or("yy"));
  const Emission emission = {
      arguments.back_end.value_or(options.Has("fast") ? BackEnd::kDirect : BackEnd::kTable),
      options.Text("outfile").value_or(usual_name)};
  const std::string text = EmitScanner(spec, dfa, emission);
  if (options.Has("stdout")) {
    console.Print(text);
  } else {
    files.Add(emission.file_name, text);
  }
  if (const std::optional<std::string> header = options.Text("header-file"))
    files.Add(*header, EmitHeader(spec, *header));
  std::move(files).Write();
  if (options.Has("verbose")) {
    console.PrintNote(fmt::format("{}, {}, {}, {} classes of bytes, {} of C",
                                  Counted(spec.rules.size(), "rule"),
                                  Counted(spec.conditions.size(), "start condition"),
                                  Counted(dfa.table().size() - 1, "state"), dfa.alphabet().size(),
                                  Counted(text.size(), "byte")));
  }
}

void RunLex(const Arguments& arguments, Console& console) {
  try {
    Generate(LexArguments(arguments.operands()), console);
  } catch (const FileError& error) {
    console.PrintError(error.place(), ShowFileError(error, console.error_style()));
    console.Raise(Status::kBadInput);
  }
}

}  // namespace

Command LexCommand() {
  return {
      .name = "lex",
      .summary = "Write a C scanner, in flex's place.",
      .usage =
          "verify lex [options] [SPEC]\n"
          "Without SPEC it reads stdin. Every %option can be given as --option; the file's own "
          "win.",
      .options = {{"outfile", "FILE", "-o FILE: write this in place of lex.yy.c"},
                  {"stdout", nullptr, "-t: write to stdout"},
                  {"header-file", "FILE", "write a header too; give it as --header-file=FILE"},
                  {"direct", nullptr,
                   "-f, -F, -Cf, -CF: code the automaton directly, which is faster"},
                  {"table", nullptr, "drive it by tables, which is smaller (the default)"},
                  {"prefix", "NAME", "-P NAME: use this in place of yy"},
                  {"reentrant", nullptr, "-R: keep all state in a yyscan_t"},
                  {"bison-bridge", nullptr,
                   "yylex takes yylval; and yylloc, with --bison-locations"},
                  {"case-insensitive", nullptr, "-i: ignore case"},
                  {"yylineno", nullptr, "count lines"},
                  {"nodefault", nullptr, "-s: input that no rule takes is a fatal error"},
                  {"noline", nullptr, "-L: write no #line"},
                  {"nowarn", nullptr, "-w: give no warnings"},
                  {"debug", nullptr, "-d: the scanner tells each rule that it takes"},
                  {"backup", nullptr, "-b: write where it backs up to lex.backup; -p: to stderr"},
                  {"verbose", nullptr, "-v: tell the scanner's size"},
                  {"posix", nullptr, "-X: ab{2} repeats ab; -l: that, and more of AT&T's lex"}},
      .examples =
          "verify lex scanner.l && cc lex.yy.c -o scanner\n"
          "verify lex --direct --header-file=scan.h -o scan.c scan.l\n"
          "make LEX='verify lex'",
      .run = RunLex,
      .parses_own_options = true};
}

}  // namespace nerode
