// verify scan --spec SPEC FILE
#include <fmt/format.h>

#include <algorithm>

#include "cli/common_options.h"
#include "cli/spec_options.h"
#include "report/token_report.h"
#include "support/text_source.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr Option kListing = {"listing", nullptr, "show each source line, and its tokens under it"};
constexpr Option kSkipped = {"skipped", nullptr,
                             "also show skipped tokens, such as blanks and comments"};
constexpr Option kBytes = {"bytes", nullptr,
                           "take the bytes as they are, even a byte-order mark or compressed data"};
constexpr Option kTokensAsJson = {"json", nullptr, "print one JSON object for each token"};

class ScanRun {
 public:
  ScanRun(const Spec& spec, const Arguments& arguments, Console& console)
      : spec_(spec),
        console_(console),
        budget_(kScannerAllowance, Deadline(TimeoutFrom(arguments))),
        dfa_(spec, ScannerDfa::Labels::kFirstRule, budget_),
        is_json_(arguments.Has(kJson)),
        is_raw_(arguments.Has(kBytes)),
        is_listing_(arguments.Has(kListing)),
        // Whether a Lex rule skips is a guess from its action, which a program may want to make
        // itself.
        shows_skipped_(arguments.Has(kSkipped) ||
                       (is_json_ && spec.notation == Spec::Notation::kLex)) {}

  void ScanFile(const std::string& path) {
    constexpr uint64_t kMostErrors = 100;
    TextSource source(path, is_raw_ ? TextSource::Decoding::kNone : TextSource::Decoding::kMarked);
    bool is_first = true;
    const auto read = [&](std::string& text) {
      console_.Flush();
      const bool has_more = source.Read(text);
      if (!std::exchange(is_first, false) || is_raw_) return has_more;
      if (text.starts_with("\uFEFF")) text.erase(0, 3);
      if (text.find('\n') == std::string::npos && std::ranges::count(text, '\r') > 1)
        console_.PrintNote(
            "the text's lines seem to end in CR alone, but only LF counts as a line end");
      return has_more;
    };
    const auto place_of = [&](TextPlace place) {
      return fmt::format("{}:{}:{}", path == "-" ? "<stdin>" : path, place.line, place.column);
    };
    uint64_t errors = 0;
    bool is_guessing = false;
    Listing listing(shows_skipped_);
    Scan(spec_, dfa_, InputBuffer(read),
         {.on_token =
              [&](const Token& token) {
                is_listing_ ? console_.Print(listing.Add(token)) : Print(token);
              },
          .on_error =
              [&](TextPlace place, const std::string& message) {
                if (!is_guessing) console_.Raise(Status::kDifference);
                if (++errors <= kMostErrors) console_.PrintError(place_of(place), message);
              },
          .on_note =
              [&](TextPlace place, const std::string& message) {
                console_.PrintNote(place_of(place) + ": " + message);
              },
          .on_doubt =
              [&](TextPlace place, const std::string& message) {
                is_guessing = true;
                console_.GiveUp(place_of(place) + ": " + message);
              }});
    if (is_listing_) console_.Print(listing.Finish());
    if (errors > kMostErrors)
      console_.PrintNote(Counted(errors - kMostErrors, "more error") + " not shown");
  }

 private:
  void Print(const Token& token) {
    if (token.sort == Token::Sort::kSkipped && !shows_skipped_) return;
    console_.Print(is_json_ ? TokenToJson(token).str() + '\n' : ShowToken(token, console_.style()));
  }

  const Spec& spec_;
  Console& console_;
  Budget budget_;
  ScannerDfa dfa_;
  bool is_json_;
  bool is_raw_;
  bool is_listing_;
  bool shows_skipped_;
};

void RunScan(const Arguments& arguments, Console& console) {
  const std::vector<std::string> specs = arguments.All(kSpec);
  if (specs.size() != 1 || arguments.operands().size() > 1)
    throw BadInput("scan takes its rules after --spec, and then at most one file; see --help");
  const std::string path = arguments.operands().empty() ? "-" : arguments.operands()[0];
  if (path == "-" && specs[0] == "-")
    throw BadInput("the specification and the text cannot both be standard input");
  if (arguments.Has(kListing) && arguments.Has(kJson))
    throw BadInput("give --listing or --json, not both");
  if (const std::optional<Spec> spec = ReadSpecOrComplain(specs[0], arguments, console))
    ScanRun(*spec, arguments, console).ScanFile(path);
}

}  // namespace

Command ScanCommand() {
  return {
      .name = "scan",
      .summary = "Print a file's tokens, with no C compiler.",
      .usage =
          "verify scan --spec SPEC [FILE] [options]\n"
          "Without FILE it reads stdin. The status is 1 if the text has a lexical error, and 3 if\n"
          "a token rests on a predicate or on deep recursion.",
      .options = {kSpec,
                  kListing,
                  kSkipped,
                  kBytes,
                  {kFlags.name, "i", "ignore case"},
                  {kTimeout.name, "SECONDS", "the time for building the automaton (default 60)"},
                  kTokensAsJson},
      .examples =
          "verify scan --spec corpus/scanners/tiny.g4 --listing corpus/scanners/factorial.tiny\n"
          "echo 'if i>0 then i=1' | verify scan --spec corpus/scanners/relop.l",
      .run = RunScan};
}

}  // namespace nerode
