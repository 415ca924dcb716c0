#include "oracles/programs.h"

#include <gmock/gmock.h>

#include <cstdlib>
#include <future>

#include "oracles/oracles.h"
#include "oracles/reproducers.h"
#include "testing/files.h"
#include "testing/shell.h"

namespace nerode {
namespace {

// Right for every program that has the modes.
constexpr std::array kProgramCases = {
    R"j({"pattern":"^(é.)(x)?$","flags":"ims","input":"😀\nÉ\n\nb","expected":[[5,8],[5,8],null]})j",
    R"j({"pattern":"(a)|(ab)","op":"full","input":"ab","history":["a",""],
         "expected":[[0,2],null,[0,2]]})j",
    R"j({"pattern":"a","flags":"m","op":"full","input":"a\n","expected":null})j",
    R"j({"pattern":"","input":"","expected":[[0,0]]})j",
    R"j({"pattern":"","op":"all","input":"é","expected":[[0,0],[2,2]]})j",
    R"j({"pattern":"😀|b","op":"all","input":"😀ab","expected":[[0,4],[5,6]]})j",
    R"j({"pattern":"(b)","input":"ab","expected":true})j",
    R"j({"pattern":"\u00001\"'@input@#\\$x\\\\u\r\u2028\uFFFF\uDBFF\uDFFF:","history":["\\"],
         "input":"\u00001\"'@input@#$x\\u\r\u2028\uFFFF\uDBFF\uDFFF:","expected":[[0,28]]})j",
    R"j({"pattern":"^a|(.)","modes":["offset"],"input":"😀a","expected":[[4,5],[4,5]]})j",
    R"j({"pattern":"\\bb","modes":["offset"],"input":"ab b","expected":[[3,4]]})j",
    R"j({"pattern":"$","modes":["offset"],"input":"","expected":[[0,0]]})j",
    R"j({"pattern":"\\w","modes":["ascii"],"input":"éa","expected":[[2,3]]})j",
    R"j({"pattern":"\\w","modes":["ucp"],"input":"éa","expected":[[0,2]]})j",
    R"j({"pattern":"😀|é(.)","modes":["narrow"],"input":"aéÿ","expected":[[1,5],[3,5]]})j",
    R"j({"pattern":"é(.)","modes":["narrow"],"input":"é😀","expected":[[0,6],[2,6]]})j",
    R"j({"pattern":"b","modes":["anchored"],"input":"a\nb","expected":null})j",
    R"j({"pattern":"b|(a)","modes":["anchored"],"input":"ab","expected":[[0,1],[0,1]]})j",
    R"j({"pattern":"(.).","modes":["utf16"],"input":"😀","expected":[[0,4],[0,2]]})j",
    R"j({"pattern":"^.$","modes":["utf16"],"input_hex":"eda0bd","expected":[[0,3]]})j",
    R"j({"pattern":"[\\w--a]","modes":["sets"],"input":"ab","expected":[[1,2]]})j",
    R"j({"pattern":"a","modes":["sticky"],"op":"all","input":"aaba","expected":[[0,1],[1,2]]})j",
    R"j({"pattern":"a|ab","modes":["longest"],"input":"ab","expected":[[0,2]]})j",
    R"j({"pattern":"é(.)","modes":["latin1","offset"],"input_hex":"e9e9ff","history":["","ab"],
         "expected":[[1,3],[2,3]]})j",
};

struct ProgramUnderTest {
  const char* name;
  Modes modes;
  const char* open_ended;  // matches "a", and would swallow what is put after it
  const char* too_large;
};

void PrintTo(const ProgramUnderTest& program, std::ostream* out) { *out << program.name; }

class ProgramSuite : public testing::TestWithParam<ProgramUnderTest> {
 protected:
  // All can anchor a search. The flag v came with Node 20.
  static Modes ModesOfProgram() {
    static const bool has_sets = RunShell("/", "node -e '/a/v'").status == 0;
    Modes modes = GetParam().modes | Modes{Mode::kAnchored};
    if (modes.Has(Mode::kUtf16) && has_sets) modes.Set(Mode::kSets);
    return modes;
  }

  static std::vector<Case> Cases() {
    std::vector<Case> cases;
    for (const char* line : kProgramCases) {
      const Case example = CaseFrom(Json::ParseObject(line));
      const auto has = [](Mode mode) { return ModesOfProgram().Has(mode); };
      if (std::ranges::all_of(ModesOf(example).List(), has)) cases.push_back(example);
    }
    cases.push_back({{GetParam().open_ended, ""}, {Op::kFull}, "a", Answer::At({{0, 1}})});
    return cases;
  }

  // A program reads only the text, so this needs no tree.
  static Answer Ask(const Engine& engine, const Case& example) {
    const Source& source = example.source;
    Pattern pattern = ReadPattern("a", {&TextbookDialect()});
    pattern.text = source.text;
    pattern.reading = source.ReadingIn(*engine.dialect);
    std::vector<std::string> inputs = example.history;
    inputs.push_back(example.input);
    Budget budget;
    std::vector<Answer> answers;
    engine.compile(pattern, budget)->MatchEach(example.question, inputs, answers, budget);
    return answers.back();
  }

  ShellResult RunReproducer(const Case& example, Failure kind) const {
    const Reproducer reproducer = ReproducerOf({example, GetParam().name, "1", kind}, {"1", ""});
    EXPECT_NE(reproducer.language, "sh");
    EXPECT_THAT(kReproducerFiles, testing::Contains(reproducer.file));
    folder_.Write(reproducer.file, reproducer.text);
    return RunShell(folder_.PathOf(""), std::string(reproducer.command));
  }

 private:
  ScratchFolder folder_;  // one for all runs, so that a compiler can reuse its work
};

INSTANTIATE_TEST_SUITE_P(
    Oracles, ProgramSuite,
    testing::Values(
        ProgramUnderTest{
            "python", {Mode::kAscii, Mode::kLatin1, Mode::kOffset}, "(?x)a#", "a{9999999999}"},
        ProgramUnderTest{"node",
                         {Mode::kOffset, Mode::kUnoptimized, Mode::kUtf16, Mode::kSticky},
                         "b|a",
                         nullptr},
        ProgramUnderTest{"java", {Mode::kOffset, Mode::kUcp}, "\\Qa", nullptr},
        ProgramUnderTest{"go", {Mode::kLongest}, "\\Qa", "a{1001}"},
        ProgramUnderTest{"rust", {Mode::kLatin1, Mode::kOffset}, "(?x)a#", "a{9999}{9999}"},
        ProgramUnderTest{"perl",
                         {Mode::kAscii, Mode::kLatin1, Mode::kNarrow, Mode::kOffset},
                         "(?x)a#",
                         "a{9999999999}"},
        ProgramUnderTest{"ruby", {Mode::kLatin1, Mode::kOffset}, "(?x)a#", "a{100001}"}),
    testing::PrintToStringParamName());

TEST_P(ProgramSuite, AnswersInEachMode) {
  const Engine engine = OraclesNamed(GetParam().name).at(0);
  EXPECT_EQ(engine.name, GetParam().name);
  EXPECT_THAT(engine.version, testing::ContainsRegex("^[0-9]+"));
  EXPECT_EQ(engine.modes, ModesOfProgram());
  for (const Case& example : Cases()) {
    const Answer answer = Ask(engine, example);
    EXPECT_TRUE(example.expected == answer || example.expected == Answer::Whether(answer.matched))
        << ToJson(example).str() << " gave " << ToString(answer);
  }
}

TEST_P(ProgramSuite, TellsBadSyntaxFromALimit) {
  const Engine engine = OraclesNamed(GetParam().name).at(0);
  for (const char* pattern : {"(", "a)(b", "\"é\n[", "(?{ exit })"}) {
    EXPECT_THROW(Ask(engine, {{pattern, ""}, {Op::kFull}}), Rejected) << pattern;
  }
  const std::string nested = std::string(300'000, '(') + std::string(300'000, ')');
  const std::string too_large = GetParam().too_large != nullptr ? GetParam().too_large : nested;
  EXPECT_THROW(Ask(engine, {{too_large, ""}}), GaveUp);
}

TEST_P(ProgramSuite, ReproducerPassesOnlyOnRightAnswers) {
  bool is_watched = false;
  for (const Case& example : Cases()) {
    is_watched = !is_watched;
    const ShellResult ran = RunReproducer(example, is_watched ? Failure::kHang : Failure::kWrong);
    EXPECT_EQ(ran.status, 0) << ToJson(example).str() << '\n' << ran.output;
  }
  for (const Failure kind : {Failure::kWrong, Failure::kCrash}) {
    const ShellResult wrong = RunReproducer({{"b", ""}, {}, "ab"}, kind);
    EXPECT_EQ(wrong.status, 1);
    EXPECT_THAT(wrong.output, testing::StartsWith("expected: no match\nactual:   1..2\n"));
  }
  const ShellResult rejected = RunReproducer({{"(", ""}}, Failure::kRejected);
  EXPECT_EQ(rejected.status, 1);
  EXPECT_THAT(rejected.output, testing::StartsWith("expected: no match\nactual:   "));
}

class ScratchCache : public testing::Test {
 protected:
  void Set(const char* variable, const std::string& value) {
    const char* old = std::getenv(variable);
    saved_.emplace_back(variable, old != nullptr ? old : "");
    setenv(variable, value.c_str(), 1);
  }
  void TearDown() override {
    for (const auto& [variable, value] : saved_) {
      value.empty() ? unsetenv(variable) : setenv(variable, value.c_str(), 1);
    }
  }

 private:
  std::vector<std::pair<const char*, std::string>> saved_;
};

TEST_F(ScratchCache, BuildsOnceForEachSourceAndToolchain) {
  const ScratchFolder cache;
  Set("XDG_CACHE_HOME", cache.PathOf(""));
  Recipe recipe = {"copy", "in", "text", "echo 1", "echo built >> ../log; sleep 0.1; cp in out"};
  std::future<std::string> rival = std::async(std::launch::async, BuiltFolder, recipe);
  const std::string folder = BuiltFolder(recipe);
  EXPECT_EQ(rival.get(), folder);
  EXPECT_EQ(ContentOf(folder + "/out"), "text");
  EXPECT_EQ(ContentOf(cache.PathOf("nerode/log")), "built\n");
  recipe.toolchain = "echo 2";
  EXPECT_NE(BuiltFolder(recipe), folder);
  recipe.build = "false";
  EXPECT_THROW(BuiltFolder(recipe), BadInput);
  EXPECT_THROW(BuiltFolder(recipe), BadInput);  // It has left nothing that passes for a program.
}

TEST_F(ScratchCache, FallsBackToATemporaryFolder) {
  const ScratchFolder temporary;
  Set("XDG_CACHE_HOME", temporary.Write("file", ""));
  Set("TMPDIR", temporary.PathOf(""));
  EXPECT_THAT(BuiltFolder({"copy", "in", "", "true", "true"}),
              testing::StartsWith(temporary.PathOf("nerode-")));
}

}  // namespace
}  // namespace nerode
