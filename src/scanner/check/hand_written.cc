#include "scanner/check/hand_written.h"

#include <fmt/format.h>

#include <algorithm>

#include "cases/c_string.h"
#include "scanner/check/scanner_inputs.h"
#include "scanner/scan.h"
#include "support/bad_input.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/in_order.h"
#include "support/run_command.h"
#include "support/scratch_folder.h"

namespace nerode {
namespace {

struct WantedToken {
  std::string name;  // for a rule that returns none, its number
  std::string text;
};

class TokenOracle {
 public:
  TokenOracle(const Spec& spec, Budget& budget)
      : spec_(spec.WithReservedWordsAsRules()),
        dfa_(spec_, ScannerDfa::Labels::kFirstRule, budget) {}

  std::vector<std::string> Inputs(size_t count) const {
    std::vector<std::string> texts;
    for (ScannerInput& input : MakeScannerInputs(spec_, dfa_, {count, true, true}))
      texts.push_back(std::move(input.text));
    return texts;
  }
  std::string ClassBytes() const { return ScannerRoutes(spec_, dfa_).Bytes(); }

  // Scanners recover from an error in their own ways, so that is the last token.
  std::vector<WantedToken> TokensOf(const std::string& input) const {
    std::vector<WantedToken> tokens;
    const auto add = [&](std::string_view name, std::string_view text) {
      if (tokens.empty() || tokens.back().name != kErrorToken)
        tokens.push_back({std::string(name), std::string(name == kErrorToken ? "" : text)});
    };
    const auto on_token = [&](const Token& token) {
      if (token.sort != Token::Sort::kSkipped)
        add(token.name.substr(token.name.starts_with("rule ") ? 5 : 0), token.text);
    };
    Scan(spec_, dfa_, InputBuffer(input),
         {on_token, [&](TextPlace, const std::string&) { add(kErrorToken, ""); }});
    return tokens;
  }

  TokenCase CaseOf(const std::string& input) const {
    TokenCase token_case = {input, ""};
    for (const auto& [name, text] : TokensOf(input)) {
      std::string escaped;
      for (const char byte : text) escaped.append(byte == '\\' ? 2 : 1, byte);
      token_case.tokens +=
          fmt::format("{}{}{}\n", name, text.empty() ? "" : " ", Printable(escaped));
    }
    return token_case;
  }

 private:
  Spec spec_;
  ScannerDfa dfa_;
};

// Takes the token's line off `output`, if that is what comes. The text may be escaped or as it is.
bool TakeToken(const WantedToken& token, std::string_view& output) {
  const std::string_view line = output.substr(0, output.find('\n'));
  const size_t blank = std::min(line.find_first_of(" \t\r"), line.size());
  if (line.substr(0, blank) != token.name) return false;
  if (token.name == kErrorToken) return true;
  const std::string_view rest = output.substr(std::min(blank + 1, output.size()));
  if (blank < line.size() && rest.starts_with(token.text + '\n')) {
    output = rest.substr(token.text.size() + 1);
    return true;
  }
  std::string_view text = line.substr(std::min(blank + 1, line.size()));
  if (text.ends_with('\r')) text.remove_suffix(1);
  output.remove_prefix(std::min(line.size() + 1, output.size()));
  return text.empty() || text == token.text || Unescaped(text) == token.text;
}

bool HasTokens(std::string_view output, const std::vector<WantedToken>& tokens) {
  for (const WantedToken& token : tokens) {
    if (!TakeToken(token, output)) return false;
    if (token.name == kErrorToken) return true;
  }
  const std::vector<std::string_view> rest = SplitFields(output, " \t\r\n");
  return rest.empty() || (rest.size() == 1 && (rest[0] == "EOF" || rest[0] == "ENDFILE"));
}

class HandWrittenTester {
 public:
  using Difference = HandWrittenTest::Difference;

  HandWrittenTester(const Spec& spec, const HandWrittenOptions& options, Budget& budget)
      : oracle_(spec, budget), options_(options) {}

  HandWrittenTest Test() && {
    std::optional<Difference> found = FirstFailure(oracle_.Inputs(options_.count));
    if (found) {
      CutDown(*found);
      TryAllShorter(*found);
    }
    return {runs_, found};
  }

 private:
  std::optional<Difference> Try(const std::string& input, size_t number) const {
    const std::string name = fmt::format("{}.txt", number);
    const std::string path = folder_.Write(name, input);
    std::string command = options_.command;
    if (const size_t at = command.find("{}"); at != std::string::npos)
      command.replace(at, 2, ShellWord(path));
    const CommandRun run = RunCommand(command, options_.timeout, path);
    unlink(path.c_str());
    if (run.has_not_started())
      throw BadInput("the scanner cannot be run: " +
                     run.stderr_tail.substr(0, run.stderr_tail.find('\n')));
    // It may well exit with 1 after an illegal character.
    if (run.has_exited() && HasTokens(run.output, oracle_.TokensOf(input))) return std::nullopt;
    return Difference{
        oracle_.CaseOf(input), run.output,
        run.has_succeeded() ? "" : fmt::format("it {}\n{}", Describe(run.ending), run.stderr_tail)};
  }

  std::optional<Difference> FirstFailure(const std::vector<std::string>& inputs) {
    std::optional<Difference> first;
    size_t next = 0;
    RunInOrder(options_.jobs, [&]() -> Job {
      if (first || next == inputs.size()) return {};
      return [&, index = next++]() -> Finish {
        return [&, index, difference = Try(inputs[index], index)] {
          if (first) return;
          ++runs_;
          first = difference;
          options_.show_progress(static_cast<double>(index) / static_cast<double>(inputs.size()));
        };
      };
    });
    return first;
  }

  void CutDown(Difference& found) {
    for (size_t width = found.failed.input.size() / 2; width > 0;) {
      const std::string& input = found.failed.input;
      std::vector<std::string> shorter;
      for (size_t at = 0; at < input.size() && shorter.size() < 16; at += width)
        shorter.push_back(std::string(input).erase(at, width));
      if (std::optional<Difference> better = FirstFailure(shorter)) {
        found = *std::move(better);
        width = std::min(width, found.failed.input.size());
      } else {
        width /= 2;
      }
    }
  }

  void TryAllShorter(Difference& found) {
    const std::string bytes = oracle_.ClassBytes();
    for (std::vector<std::string> level = {""}; level[0].size() < found.failed.input.size();) {
      if (level.size() > options_.count) return;
      if (std::optional<Difference> shorter = FirstFailure(level)) found = *std::move(shorter);
      for (const std::string& text : std::exchange(level, {})) {
        for (const char byte : bytes) level.push_back(text + byte);
      }
    }
    found.is_shortest = true;
  }

  TokenOracle oracle_;
  const HandWrittenOptions& options_;
  ScratchFolder folder_;
  uint64_t runs_ = 0;
};

}  // namespace

std::vector<TokenCase> MakeTokenSuite(const Spec& spec, size_t count, Budget& budget) {
  const TokenOracle oracle(spec, budget);
  std::vector<TokenCase> suite;
  for (const std::string& input : oracle.Inputs(count)) suite.push_back(oracle.CaseOf(input));
  return suite;
}

HandWrittenTest TestHandWritten(const Spec& spec, const HandWrittenOptions& options,
                                Budget& budget) {
  return HandWrittenTester(spec, options, budget).Test();
}

}  // namespace nerode
