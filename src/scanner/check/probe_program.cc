#include "scanner/check/probe_program.h"

#include <fmt/format.h>

#include "scanner/check/lex_outline.h"
#include "scanner/emit/emitter.h"
#include "scanner/read/spec_file.h"
#include "support/escape.h"
#include "support/fields.h"

namespace nerode {
namespace {

constexpr const char* kProbePrologue = R"(%option noyywrap nounput noinput never-interactive 8bit
%{
static long yy_unread, yy_block;
#define YY_INPUT(yy_to, yy_count, yy_room) { \
    long yy_wanted = yy_unread < yy_block ? yy_unread : yy_block; \
    if (yy_wanted > (long) (yy_room)) yy_wanted = (long) (yy_room); \
    yy_unread -= yy_count = (int) fread(yy_to, 1, (size_t) yy_wanted, stdin); }
#define YY_TOKEN(yy_rule) { printf("%d %d ", yy_rule, (int) yyleng); if (!yyleng) return 1; }
#define ECHO YY_TOKEN(0)
%}
)";

// Each input is a line of its condition, whether it starts a line and its length, and then its
// bytes.
constexpr const char* kProbeEpilogue = R"(%%
int main(int yy_count, char **yy_words) {
  int yy_condition, yy_is_line_start;
  yy_block = atol(yy_words[yy_count - 1]);
  while (scanf("%d %d %ld%*c", &yy_condition, &yy_is_line_start, &yy_unread) == 3) {
    yy_switch_to_buffer(yy_create_buffer(stdin, (int) yy_block + 1));
    yy_set_bol(yy_is_line_start);
    BEGIN(yy_condition);
    yylex();
    yy_delete_buffer(YY_CURRENT_BUFFER);
    for (; yy_unread > 0; --yy_unread) getchar();
    puts("");
    fflush(stdout);
  }
  return 0;
}
)";

constexpr double kSecondsToAnswer = 20;

TokenStream ReadTokens(std::string_view line) {
  const std::vector<std::string_view> numbers = SplitFields(line, " ");
  TokenStream tokens;
  for (size_t i = 0; i + 1 < numbers.size(); i += 2) {
    const size_t rule = ParseNumber<size_t>(numbers[i]).value_or(0);
    tokens.push_back({rule > 0 ? std::optional(IdAt<RuleId>(rule - 1)) : std::nullopt,
                      ParseNumber<size_t>(numbers[i + 1]).value_or(std::string::npos)});
  }
  return tokens;
}

std::string ProbeTextOf(const Spec& spec, OutlinePatterns patterns) {
  const std::vector<std::string> outline = OutlineOf(spec, patterns);
  std::string text = kProbePrologue;
  // The trees of regular definitions have all the cases that count.
  for (const char* option : {"caseless", "posix-compat", "lex-compat"}) {
    if (spec.notation == Spec::Notation::kLex && spec.options.Has(option))
      text += fmt::format("%option {}\n", option);
  }
  for (const RuleId id : spec.rules.ids()) {
    text += fmt::format("{}{{ YY_TOKEN({}) ", outline[Index(id)], NumberOf(id));
    for (const auto [kind, target] : spec.rules[id].effect.moves) {
      if (kind != Effect::Move::Kind::kPop) text += fmt::format("BEGIN({}); ", Index(target));
    }
    text += '}';
  }
  return text + outline.back() + kProbeEpilogue;
}

Spec ProbeSpecOf(const Spec& spec) {
  Spec probe = ReadSpec("probe.l", ProbeTextOf(spec, OutlinePatterns::kAny));
  if (spec.notation == Spec::Notation::kDefinitions) {
    probe.trees = spec.trees;
    probe.rules = spec.rules;
  }
  // The actions go by numbers, and a name such as FILE would spoil the C.
  for (const ConditionId id : probe.conditions.ids()) probe.conditions[id].name.insert(0, "YY_");
  return probe;
}

}  // namespace

std::string_view NameOf(Generator generator) {
  return std::array{"table", "direct", "flex"}.at(Index(generator));
}

std::optional<std::string> FlexVersion() {
  const CommandRun run = RunCommand("flex --version", kSecondsToAnswer);
  const std::vector<std::string_view> words = SplitFields(run.output, " \n");
  if (!run.has_succeeded() || words.size() < 2) return std::nullopt;
  return std::string(words[1]);
}

bool HasCCompiler() { return RunCommand("command -v ${CC:-cc}", kSecondsToAnswer).has_succeeded(); }

ProbeProgram::ProbeProgram(const Spec& spec, Generator generator) {
  const auto step = [&](std::string_view command, bool is_generator) {
    TimeLimit::Check();
    // A compiler that is cut off leaves its own files behind.
    CommandRun run = RunCommand(
        fmt::format("cd {} && TMPDIR=$PWD {} 2>&1", ShellWord(folder_.PathOf("")), command),
        TimeLimit::SecondsLeft());
    if (!run.has_succeeded()) failure_ = {is_generator, std::move(run)};
  };
  if (generator == Generator::kFlex) {
    folder_.Write("probe.l", ProbeTextOf(spec, OutlinePatterns::kTrue));
    // -Ca lifts its limit on the size of the NFA.
    step("env -u POSIXLY_CORRECT flex -w -Caem -o probe.c probe.l", /*is_generator=*/true);
  } else {
    const Spec probe = ProbeSpecOf(spec);
    Budget budget(kScannerAllowance);
    const BackEnd back_end = generator == Generator::kTable ? BackEnd::kTable : BackEnd::kDirect;
    folder_.Write("probe.c",
                  EmitScanner(probe, BuildDfaToEmit(probe, budget), {back_end, "probe.c"}));
  }
  if (!failure_) step("${CC:-cc} -w -o probe probe.c", /*is_generator=*/false);
}

ProbeProgram::Outcome ProbeProgram::Run(std::span<const ScannerInput> inputs, size_t block) const {
  std::string records;
  for (const auto& [start, text] : inputs) {
    records += fmt::format("{} {:d} {}\n{}", Index(start.condition), start.is_line_start,
                           text.size(), text);
  }
  Outcome outcome = {{},
                     RunCommand(fmt::format("{} {}", ShellWord(folder_.PathOf("probe")), block),
                                TimeLimit::SecondsLeft(), folder_.Write("inputs", records))};
  std::string_view rest = outcome.run.output;
  for (size_t end = 0; (end = rest.find('\n')) != std::string_view::npos;
       rest.remove_prefix(end + 1))
    outcome.streams.push_back(ReadTokens(rest.substr(0, end)));
  return outcome;
}

}  // namespace nerode
