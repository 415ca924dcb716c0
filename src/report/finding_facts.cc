#include "report/finding_facts.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "oracles/oracles.h"
#include "report/finding_text.h"
#include "report/style.h"
#include "report/trait_words.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

// The words between the engine and the pattern, and those between the pattern and the input.
std::pair<std::string_view, std::string_view> ComplaintOf(const Finding& finding) {
  if (finding.kind == Failure::kCrash) return {"crashes on", "with"};
  if (finding.kind == Failure::kHang) return {"hangs on", "with"};
  if (finding.kind == Failure::kRejected) return {"rejects the valid pattern", ""};
  const Answer& expected = finding.failed.expected;
  const Answer& actual = finding.actual;
  const Op op = finding.failed.question.op;
  if (Compatible(expected, actual, op)) return {"is wrong about", "on"};
  if (!actual.matched) return {"misses a match of", "in"};
  if (!expected.matched) return {"finds a false match of", "in"};
  if (op == Op::kAll) return {"finds the wrong matches of", "in"};
  if (expected.spans[0] != actual.spans[0]) return {"finds the wrong match of", "in"};
  return {"captures the wrong groups of", "in"};
}

std::string_view MeaningOf(Op op) {
  if (op == Op::kSearch) return "search (the first match)";
  return op == Op::kFull ? "full (the whole input)" : "all (each successive match)";
}

std::string FlagsInWords(const Source& source) {
  std::vector<std::string> words;
  if (source.HasFlag('i')) words.emplace_back("i (ignore case)");
  if (source.HasFlag('m')) words.emplace_back("m (multi-line anchors)");
  if (source.HasFlag('s')) words.emplace_back("s (dot matches newline)");
  const Oracle* oracle = FindOracle(source.syntax.substr(0, source.syntax.find('@')));
  const std::string_view standing =
      oracle == nullptr
          ? ""
          : oracle->dialect().In(source.modes | ModesOf(source.unit)).profile.standing_flag;
  if (!standing.empty()) words.push_back(fmt::format("{} (always set)", standing));
  return words.empty() ? "none" : Listed(words);
}

// Those that a report must show as escapes, though the pattern fails only with the very character.
std::vector<std::string> InvisibleCharactersOf(const std::string& pattern) {
  std::vector<std::string> names;
  const std::u32string codes = IsUtf8(pattern) ? Decode(pattern) : U"";
  for (const char32_t code : std::set(codes.begin(), codes.end())) {
    const std::string shown = Printable(Encode({&code, 1}));
    if (shown != Encode({&code, 1}))
      names.push_back(fmt::format("U+{:04X} where it shows {}", uint32_t{code}, shown));
  }
  return names;
}

std::string OutcomeOf(const Sighting& finding) {
  if (finding.kind == Failure::kCrash) return "a crash";
  if (finding.kind == Failure::kHang) return "no answer in time";
  if (finding.kind == Failure::kRejected) return "the pattern is rejected";
  return ShowAnswer(finding.actual);
}

std::string InBrief(const Sighting& finding) {
  const Case& failed = finding.failed;
  return fmt::format("{}   {} on {}{}: {}, not {}", ShowSource(failed.source),
                     ShowQuestion(failed.question), ShowInput(failed.input, failed.source.unit),
                     failed.history.empty() ? "" : " after other inputs", OutcomeOf(finding),
                     ShowAnswer(failed.expected));
}

void AddListFact(std::vector<Fact>& facts, std::string_view label,
                 const std::vector<std::string>& items, std::string_view conjunction = "and") {
  if (!items.empty()) facts.push_back({label, Listed(items, conjunction)});
}

}  // namespace

std::string TitleOf(const Finding& finding, Quoting quoting) {
  constexpr size_t kLongest = 48;
  const Case& failed = finding.failed;
  const auto [complaint, joint] = ComplaintOf(finding);
  const std::string who = finding.engine + (finding.version.empty() ? "" : " ") + finding.version;
  std::string title =
      fmt::format("{} {} {}", quoting.words(Shortened(who, 2 * kLongest)), complaint,
                  quoting.code(ShowPattern(Shortened(failed.source.text, kLongest))));
  if (joint.empty()) return title;
  return fmt::format("{} {} {}", title, joint,
                     failed.input.size() > kLongest
                         ? "an input of " + Counted(failed.input.size(), "byte")
                         : quoting.code(Quoted(failed.input, failed.source.unit)));
}

std::string PlainTitleOf(const Finding& finding) {
  return TitleOf(finding, {Printable, Printable});
}

std::vector<Fact> CaseFactsOf(const Finding& finding) {
  constexpr size_t kMostHistory = 8;
  const Case& failed = finding.failed;
  const TextUnit unit = failed.source.unit;
  const std::string& text = failed.source.text;
  std::vector<Fact> facts = {{"Pattern", text.empty() ? ShowPattern(text) : Printable(text), true}};
  AddListFact(facts, "Unescaped in it", InvisibleCharactersOf(text));
  facts.push_back({"Flags", FlagsInWords(failed.source)});
  AddListFact(facts, "Modes", NamesOf(ModesOf(failed)));
  facts.push_back({"Operation", std::string(MeaningOf(failed.question.op))});
  std::string history;
  for (size_t i = 0; i < std::min(failed.history.size(), kMostHistory); ++i) {
    history += (i > 0 ? ", " : "") + ShowInput(failed.history[i], unit);
  }
  if (failed.history.size() > kMostHistory) {
    history += fmt::format(" and {} more", WithCommas(failed.history.size() - kMostHistory));
  }
  if (!history.empty()) facts.push_back({"Earlier inputs", history, true});
  facts.push_back({"Input", ShowInput(failed.input, unit), true});
  return facts;
}

std::vector<Fact> AnswerFactsOf(const Finding& finding) {
  return {{"Expected", ShowAnswer(finding.failed.expected)}, {"Actual", OutcomeOf(finding)}};
}

std::vector<Fact> EvidenceOf(const Finding& finding) {
  std::vector<std::string> right;
  std::vector<std::string> alike;
  std::vector<std::string> others;
  const Op op = finding.failed.question.op;
  for (const auto& [engine, answer] : finding.answers) {
    if (engine == finding.engine || answer.skipped != nullptr) continue;
    const bool is_like_actual =
        finding.kind == Failure::kWrong && Compatible(answer, finding.actual, op);
    if (Compatible(answer, finding.failed.expected, op)) {
      // An answer that fits both tells too little to take a side.
      if (!is_like_actual) right.push_back(engine);
    } else if (is_like_actual) {
      alike.push_back(engine);
    } else {
      others.push_back(fmt::format("{} ({})", engine, ShowAnswer(answer)));
    }
  }
  std::vector<Fact> facts;
  if (!finding.message.empty()) facts.push_back({"Message", ShowPattern(finding.message), true});
  AddListFact(facts, "Expected by", right);
  AddListFact(facts, "Wrong alike", alike);
  AddListFact(facts, "Other answers", others);
  const Traits traits = finding.traits.value_or(Traits());
  AddListFact(facts, "Cured by", WordsFor(traits.cures), "or");
  AddListFact(facts, "Right if", WordsFor(traits.right_if), "or");
  AddListFact(facts, "Needs", WordsFor(traits.needs));
  if (traits.characters && traits.characters->size() > 1) {
    facts.push_back(
        {"Wrong on", fmt::format("{}: {}", Counted(traits.characters->size(), "character"),
                                 Shortened(IdOf(*traits.characters), 200))});
  }
  if (!finding.like.empty()) facts.push_back({"Probably the same as", finding.like});
  for (const ReducedCase& other : finding.also)
    facts.push_back({"Also fails", InBrief(other), true});
  if (finding.count > 1) facts.push_back({"Seen", Counted(finding.count, "time")});
  return facts;
}

std::string ShowFacts(const Finding& finding, std::string_view indent) {
  std::vector<Row> rows;
  for (const auto facts_of : {CaseFactsOf, AnswerFactsOf, EvidenceOf}) {
    for (const Fact& fact : facts_of(finding)) {
      rows.push_back({{std::string(fact.label)}, {Printable(fact.value)}});
    }
  }
  return Tabulate(rows, Style(), indent);
}

}  // namespace nerode
