// The linked oracles but RE2, each for real: its adapter, and its reproducers compiled and run.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "oracles/oracles.h"
#include "testing/files.h"
#include "testing/shell.h"

namespace nerode {
namespace {

struct LinkedExample {
  std::string_view oracles;  // "" for all that have the case's modes and operation
  std::string_view json;
};

constexpr std::array<LinkedExample, 37> kLinkedExamples = {{
    {"", R"j({"pattern":"(é+)(x)?(b)","input":"😀ééb","expected":[[4,9],[4,8],null,[8,9]]})j"},
    {"",
     R"j({"pattern":"(a)(x)?","input":"a","history":["ax",""],"expected":[[0,1],[0,1],null]})j"},
    {"", R"j({"pattern":"a","input":"","expected":null})j"},
    {"", R"j({"pattern":"a*","input":"","expected":[[0,0]]})j"},
    {"", R"j({"pattern":"b","input":"\u0000 \\b","expected":[[3,4]]})j"},
    {"", R"j({"pattern":"/'`\"\\$\n","input":"/'`\"$\n","expected":[[0,6]]})j"},
    {"", R"j({"pattern":"é.","flags":"i","input":"É😀","expected":[[0,6]]})j"},
    {"", R"j({"pattern":"^b$","flags":"m","input":"a\nb\nc","expected":[[2,3]]})j"},
    {"", R"j({"pattern":"a|ab","op":"full","input":"ab","expected":[[0,2]]})j"},
    {"", R"j({"pattern":"a|b","op":"full","input":"ab","expected":null})j"},
    {"", R"j({"pattern":"^a$","op":"full","input":"a\n","expected":null})j"},
    {"", R"j({"pattern":"a*","op":"all","input":"😀aa","expected":[[0,0],[4,6],[6,6]]})j"},
    {"", R"j({"pattern":"^a","op":"all","input":"aa","expected":[[0,1]]})j"},
    {"", R"j({"pattern":".","modes":["offset"],"input":"😀é","expected":[[4,6]]})j"},
    {"", R"j({"pattern":"^a|\\bb","modes":["offset"],"input":"aab b","expected":[[4,5]]})j"},
    {"", R"j({"pattern":"\\Bb","modes":["offset"],"input":"ab","expected":[[1,2]]})j"},
    {"", R"j({"pattern":"é.","modes":["latin1"],"input_hex":"80e9ff","expected":[[1,3]]})j"},
    {"", R"j({"pattern":"a+|b+","modes":["longest"],"input":"xaabbb","expected":[[1,3]]})j"},
    {"", R"j({"pattern":"\\w","modes":["ucp"],"input":"é","expected":[[0,2]]})j"},
    {"", R"j({"pattern":"\\w","modes":["ascii"],"input":"é","expected":null})j"},
    {"", R"j({"pattern":".*a+b","modes":["unoptimized"],"input":"xab","expected":[[0,3]]})j"},
    {"", R"j({"pattern":"é.","modes":["lenient"],"input":"aé😀","expected":[[1,7]]})j"},
    {"", R"j({"pattern":"a","modes":["anchored"],"input":"ba","expected":null})j"},
    {"",
     R"j({"pattern":"a","modes":["sticky"],"op":"all","input":"aaba","expected":[[0,1],[1,2]]})j"},
    {"", R"j({"pattern":"a$","modes":["dollar-end"],"input":"a\n","expected":null})j"},
    {"pcre2 pcre2-jit pcre2-dfa boost oniguruma hyperscan icu",
     R"j({"pattern":"a.","flags":"s","input":"a\n","expected":[[0,2]]})j"},
    {"pcre2 pcre2-jit pcre2-dfa boost oniguruma icu",
     R"j({"pattern":"(?x)a # b","op":"full","input":"a","expected":[[0,1]]})j"},
    {"oniguruma hyperscan", R"j({"pattern":"a|#","op":"full","input":"#","expected":[[0,1]]})j"},
    {"hyperscan", R"j({"pattern":"\\Qa)","op":"full","input":"a)","expected":true})j"},
    {"hyperscan", R"j({"pattern":"a\\bb","input":"ab","expected":null})j"},
    {"hyperscan", R"j({"pattern":"a|ab","modes":["longest"],"input":"ab","expected":[[0,2]]})j"},
    {"pcre2 pcre2-jit pcre2-dfa std-regex boost oniguruma tre icu",
     R"j({"pattern":"a\u0000b","input":"a\u0000b","expected":[[0,3]]})j"},
    {"pcre2 pcre2-jit std-regex boost",
     R"j({"pattern":"|a","op":"all","input":"ba","expected":[[0,0],[1,1],[1,2],[2,2]]})j"},
    {"pcre2-dfa glibc tre", R"j({"pattern":"a|ab","input":"ab","expected":[[0,2]]})j"},
    {"pcre2-dfa", R"j({"pattern":"a+?","input":"aa","expected":[[0,2]]})j"},
    // Its iterator meets an empty match again if the search had to move to find it.
    {"oniguruma", R"j({"pattern":"$","op":"all","input":"a","expected":[[1,1],[1,1]]})j"},
    {"boost", R"j({"pattern":"^b.","input":"a\nb\n","expected":[[2,4]]})j"},
}};

class LinkedOracle : public testing::TestWithParam<const char*> {
 protected:
  // A missing library throws, and so fails the test.
  void SetUp() override { engine_ = oracle_.start(kDefaultTimeout); }

  Pattern PatternOf(const Source& source) const {
    return {source.text, source.ReadingIn(*engine_.dialect), {}};
  }

  // The examples that the engine can be asked, with as much of their answers as it tells.
  std::vector<Case> Examples() {
    std::vector<Case> cases;
    for (const auto& [oracles, json] : kLinkedExamples) {
      const std::string listed = fmt::format(" {} ", oracles);
      if (!oracles.empty() && listed.find(" " + engine_.name + " ") == std::string::npos) continue;
      Case example = CaseFrom(Json::ParseObject(json));
      const auto has = [&](Mode mode) { return engine_.Has(mode); };
      if (!std::ranges::all_of(ModesOf(example).List(), has)) continue;
      const Pattern pattern = PatternOf(example.source);
      const Detail detail = engine_.compile(pattern, budget_)->Tells(example.question);
      if (detail == Detail::kNothing) continue;
      example.expected = Limited(example.expected, detail, example.question.op);
      cases.push_back(example);
    }
    return cases;
  }

  Answer Ask(const Case& example) {
    const Pattern pattern = PatternOf(example.source);
    const auto matcher = engine_.compile(pattern, budget_);
    for (const std::string& input : example.history) {
      matcher->Match(example.question, input, budget_);
    }
    return matcher->Match(example.question, example.input, budget_);
  }

  Answer Search(const std::string& pattern, const std::string& input) {
    return Ask({.source = {pattern, engine_.name}, .input = input});
  }

  Reproducer ReproducerFor(const Case& example, Failure kind) const {
    return oracle_.reproduce({example, engine_.name, engine_.version, kind}).value();
  }

  static ShellResult RunReproducer(const Reproducer& reproducer) {
    const ScratchFolder folder;
    folder.Write(reproducer.file, reproducer.text);
    return RunShell(folder.PathOf(""), std::string(reproducer.command));
  }

  const Oracle& oracle_ = *FindOracle(GetParam());
  Engine engine_;
  Budget budget_;
};

INSTANTIATE_TEST_SUITE_P(Linked, LinkedOracle,
                         testing::Values("pcre2", "pcre2-jit", "pcre2-dfa", "std-regex", "glibc",
                                         "boost", "oniguruma", "tre", "hyperscan", "icu"),
                         [](const auto& tested) {
                           std::string name = tested.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST_P(LinkedOracle, AnswersInEachOfItsModes) {
  EXPECT_EQ(engine_.name, GetParam());
  EXPECT_THAT(engine_.version, testing::MatchesRegex("[0-9]+[-.][0-9.]+"));
  Modes asked;
  for (const Case& example : Examples()) {
    EXPECT_EQ(ToString(Ask(example)), ToString(example.expected)) << ToJson(example).str();
    for (const Mode mode : ModesOf(example).List()) asked.Set(mode);
  }
  EXPECT_EQ(asked, engine_.modes);
}

TEST_P(LinkedOracle, TellsBadSyntaxFromALimit) {
  EXPECT_THROW(Search("(a", ""), Rejected);
  if (engine_.name == "boost") {
    EXPECT_THROW(Search(std::string(500, '(') + std::string(500, ')'), ""), GaveUp);
  } else {
    EXPECT_THROW(Search("a{20000000}", ""), GaveUp);
  }
}

TEST_P(LinkedOracle, NeverTakesALimitForNoMatch) {
  const Answer slow = Search("(a|aa)*(b|c)d|e", std::string(60, 'a') + "e");
  EXPECT_TRUE(slow.matched || slow.skipped != nullptr);
  const Answer deep = Search("^(a|b)*$", std::string(20'000, 'a'));
  EXPECT_TRUE(deep.matched || deep.skipped != nullptr);
}

// A compiler takes seconds for each program, so all of them share one file, a namespace each.
Reproducer JoinedPrograms(const std::vector<Reproducer>& programs) {
  Reproducer joined = programs.front();
  std::string includes;
  std::string bodies;
  std::string calls;
  for (size_t i = 0; i < programs.size(); ++i) {
    const std::string& text = programs[i].text;
    const size_t body = text.find('\n', text.rfind("\n#include") + 1);
    includes += text.substr(0, body + 1);
    bodies += fmt::format("namespace n{} {{{}}}\n", i, text.substr(body));
    calls += fmt::format(" + n{}::main()", i);
  }
  joined.text = fmt::format("{}{}int main() {{ return 0{}; }}\n", includes, bodies, calls);
  return joined;
}

TEST_P(LinkedOracle, ReproducersPassWhereTheEngineIsRight) {
  std::vector<Reproducer> reproducers;
  for (Case example : Examples()) {
    reproducers.push_back(ReproducerFor(example, Failure::kWrong));
    if (example.history.empty()) continue;
    example.expected = Answer::Whether(example.expected.matched);
    reproducers.push_back(ReproducerFor(example, Failure::kWrong));
  }
  if (reproducers.front().language == "cpp") reproducers = {JoinedPrograms(reproducers)};
  for (const Reproducer& reproducer : reproducers) {
    const ShellResult ran = RunReproducer(reproducer);
    EXPECT_EQ(ran.status, 0) << ran.output;
  }
}

TEST_P(LinkedOracle, ReproducersFailOnAWrongAnswerOrARejection) {
  std::vector<Reproducer> reproducers = {
      ReproducerFor({.source = {"(a", engine_.name}}, Failure::kRejected),
      ReproducerFor({.source = {"a", engine_.name}, .input = "a"}, Failure::kCrash)};
  const bool is_joined = reproducers.front().language == "cpp";
  if (is_joined) reproducers = {JoinedPrograms(reproducers)};
  for (const Reproducer& reproducer : reproducers) {
    const ShellResult ran = RunReproducer(reproducer);
    EXPECT_EQ(ran.status, is_joined ? 2 : 1) << ran.output;
    EXPECT_THAT(ran.output, testing::ContainsRegex("expected:.[Nn]o match.actual:"));
  }
}

}  // namespace
}  // namespace nerode
