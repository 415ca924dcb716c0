#include "report/run_folder.h"

#include <gmock/gmock.h>
#include <unistd.h>

#include "report/marked_input.h"
#include "report/markup.h"
#include "report/run_page.h"
#include "report/run_text.h"
#include "support/bad_input.h"
#include "support/version.h"
#include "testing/browser.h"
#include "testing/files.h"
#include "testing/shell.h"

namespace nerode {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

Finding MissedMatch() {
  Finding finding = {
      Sighting{{{"a|[Aa]", "re2"}, {}, "A", Answer::At({{0, 1}})}, "re2", "20220601"}};
  finding.answers = {{"nfa", finding.failed.expected}, {"dfa", Answer::Whether(true)}, {"re2", {}}};
  finding.signature = "0123456789ab";
  finding.traits = {.cures = {Remedy::kWriteOutCounts}};
  return finding;
}

// Markup in every field, in a finding of each kind. The first is known.
Run RunFullOfMarkup() {
  const std::string text = "../<img src=x onerror=alert(1)>\"]]>&```|\x1B[2J\xFF\u202E\uFFFF\n" +
                           std::string(1, '\0') + std::string(150, 'W');
  Run run = {.shards = {{}},
             .work = {1, 0, {{"re2", 12'345'678'901}}, {{text, {{text, 3}}}}},
             .engines = {{text, {text, text}}, {"re2", {}}},
             .stale = {text},
             .findings = {}};
  for (const auto kind :
       {Failure::kWrong, Failure::kWrong, Failure::kCrash, Failure::kHang, Failure::kRejected}) {
    run.findings.push_back({{.failed = {{text, text}, {}, text, Answer::At({{3, 9}, {}}), {text}},
                             .engine = text,
                             .version = text,
                             .kind = kind,
                             .actual = Answer::At({{5, 9999}}),
                             .message = text,
                             .answers = {{text + "2", {}}}},
                            Traits{.syntax = {text}, .refusal = text},
                            text,
                            "",
                            "javascript:alert(1)"});
  }
  run.findings[0].known = text;
  return run;
}

TEST(FindingReport, SaysAllThatAMaintainerAsks) {
  const ScratchFolder folder;
  Finding finding = MissedMatch();
  finding.known = "re2-fold";
  finding.link = "https://example.org/1";
  const std::string path = WriteFindingReport(finding, {}, folder.PathOf(""));
  EXPECT_THAT(ContentOf(path),
              AllOf(HasSubstr("# re2 20220601 misses a match of `a|[Aa]` in `\"A\"`\n"),
                    HasSubstr("**Expected:** 0..1\n- **Actual:** no match\n"),
                    HasSubstr("nfa and dfa"), HasSubstr("writing out counted repeats"),
                    HasSubstr("re2-fold"), HasSubstr("<https://example.org/1>"),
                    HasSubstr(ContentOf(folder.PathOf("reproduce.cc"))),
                    HasSubstr("verify replay --no-ledger --oracle re2 case.jsonl")));
  EXPECT_EQ(ReadFindings(folder.PathOf("case.jsonl")).size(), 1);
  EXPECT_THAT(ContentOf(WriteFindingReport(finding, {"1", "./mine -x"}, folder.PathOf(""))),
              HasSubstr("--oracle-command './mine -x' case.jsonl"));
}

TEST(RunFolder, NamesAreHarmlessAndDistinct) {
  const ScratchFolder folder;
  WriteReports(RunFullOfMarkup(), folder.PathOf("run"));
  EXPECT_EQ(
      RunShell(folder.PathOf(""), "ls; ls run | grep -cE '^engine-[a-z]+-[0-9a-f]{12}$'").output,
      "run\n5\n");
}

TEST(RunFolder, RemovesOnlyItsOwnStaleFiles) {
  const ScratchFolder folder;
  nerode::Run run;
  run.findings = {MissedMatch(), MissedMatch()};
  run.findings[1].signature = "111111111111";
  WriteReports(run, folder.PathOf(""));
  ASSERT_EQ(RunShell(folder.PathOf(""), R"(set -e; cp -r re2-wrong-0123456789ab kept
      ln -s kept re2-wrong-222222222222; echo >re2-wrong-111111111111/notes
      mkdir re2-wrong-333333333333; echo mine >re2-wrong-333333333333/report.md)")
                .status,
            0);
  WriteReports({}, folder.PathOf(""));
  EXPECT_EQ(RunShell(folder.PathOf(""), "echo re2* kept/r*.md re2*[13]/*").output,
            "re2-wrong-111111111111 re2-wrong-222222222222 re2-wrong-333333333333 kept/report.md "
            "re2-wrong-111111111111/notes re2-wrong-333333333333/report.md\n");
  run.findings[0].signature = "222222222222";
  EXPECT_THROW(WriteReports(run, folder.PathOf("")), BadInput);
}

TEST(RunFolder, JunitIsWellFormedForAnyBytes) {
  const ScratchFolder folder;
  WriteReports(RunFullOfMarkup(), folder.PathOf(""));
  EXPECT_EQ(RunShell(folder.PathOf(""), R"(python3 -c '
from xml.etree import ElementTree
suite = ElementTree.parse("junit.xml").getroot()[0]
print(*(suite.get(name) for name in ["tests", "failures", "skipped", "errors"]))
print(*(len(list(suite.iter(tag))) for tag in ["testcase", "failure", "skipped", "error"]))')")
                .output,
            "8 4 1 2\n8 4 1 2\n");
}

TEST(RunFolder, NoReportCanSteerATerminal) {
  const ScratchFolder folder;
  const auto run = RunFullOfMarkup();
  WriteReports(run, folder.PathOf(""));
  const std::string text = ShowRun(run, "\x1B[2J", Bookkeeping::kShown, {}) +
                           ShowRun(run, "", Bookkeeping::kHidden, {}) +
                           RunShell(folder.PathOf(""), "cat *.* */*").output;
  EXPECT_TRUE(IsUtf8(text));
  EXPECT_EQ(text.find_first_of(std::string("\x1B\0", 2)), std::string::npos);
  EXPECT_EQ(text.find("\u202E"), std::string::npos);
}

TEST(RunPage, InChromiumTextStaysTextAndFitsAPhone) {
  const ScratchFolder folder;
  WriteReports(RunFullOfMarkup(), folder.PathOf(""));
  const std::string seen = AskBrowser(folder, "index.html", R"js(
    const root = page.documentElement;
    return [
      "sideways=" + (root.scrollWidth - root.clientWidth),
      "foreign=" + page.querySelectorAll("img, script, a:not([href$='/report.md'])").length,
      "shown=" + page.querySelector("h3").innerText.includes("<img src=x onerror=alert(1)>"),
      page.querySelector("mark").innerText,
      ...[...page.querySelectorAll("h1, h2")].map(heading => heading.innerText)].join(";");)js");
  EXPECT_THAT(seen, HasSubstr("sideways=0;foreign=0;shown=true;&lt;img·s;4 new findings, 1 known;"
                              "New findings;Known findings;Compared;Skipped"));
}

TEST(RunPage, DrawsAFindingsAutomatonWithThePathOfItsMatch) {
  nerode::Run run;
  run.findings = {MissedMatch()};
  EXPECT_THAT(
      RunToHtml(run),
      AllOf(HasSubstr("The path of the right match, &quot;A&quot;, ends in B, which accepts."),
            HasSubstr("finding-0-1 path"), HasSubstr("finding-1 parting")));
}

TEST(MarkedInput, MarksEmptySpansGroupsAndWhatWouldNotShow) {
  Finding finding = MissedMatch();
  finding.failed.input = "é\u200Bb";
  EXPECT_THAT(MarkedInput(finding, Answer::At({{2, 5}, {6, 6}, {}, {1, 2}})),
              AllOf(HasSubstr(R"(é<mark><span class="unseen">\x{200B}</span></mark>b)"),
                    HasSubstr(R"(b<mark class="empty")"), HasSubstr("unset"),
                    HasSubstr(R"(\xC3</span><mark><span class="unseen">\xA9)")));
}

TEST(MarkedInput, FoldsALongInputAroundTheFirstDifference) {
  Finding finding = MissedMatch();
  finding.failed.question.op = Op::kAll;
  finding.failed.input = std::string(5000, 'a') + 'b' + std::string(5000, 'a');
  finding.failed.expected.spans.clear();
  for (uint32_t at = 0; at <= 10'000; ++at) finding.failed.expected.spans.push_back({at, at + 1});
  finding.actual = finding.failed.expected;
  finding.actual.spans.erase(finding.actual.spans.begin() + 5000);
  const std::string html = MarkedInput(finding, finding.actual);
  EXPECT_THAT(html, AllOf(HasSubstr("</mark>b<mark>"), HasSubstr("bytes …")));
  EXPECT_LT(html.size(), 2000);
}

TEST(Markup, TextStaysTextInMarkdown) {
  EXPECT_EQ(MarkdownCode("`a``"), "``` `a`` ```");
  EXPECT_EQ(MarkdownText("re2 1.0"), "re2 1.0");
  EXPECT_EQ(MarkdownText("[a](b) @c\n"), "`[a](b) @c\\n`");
  EXPECT_EQ(MarkdownBlock("sh", "```"), "````sh\n```\n````\n");
  EXPECT_TRUE(IsWebLink("https://example.org/a?b=1#c"));
  EXPECT_FALSE(IsWebLink("https://example.org/><img>"));
  EXPECT_FALSE(IsWebLink("file:///a"));
}

TEST(RunText, LeadsWithWhatToDoAndKeepsBookkeepingBack) {
  using ::testing::StartsWith;
  nerode::Run run;
  run.engines = {{"re2", {"20220601", ""}}, {"dfa", {std::string(Version()), ""}}};
  run.work.comparisons = {{"re2", 500}, {"dfa", 40}};
  run.work.skipped["re2"]["priority is not compared"] = 3;
  const auto shown = [&](Bookkeeping kept) { return ShowRun(run, "a night", kept, {}); };
  EXPECT_THAT(shown(Bookkeeping::kHidden),
              AllOf(StartsWith("Nothing to do."), Not(HasSubstr("priority")), Not(HasSubstr("dfa")),
                    HasSubstr("re2 20220601: 500 answers compared; --all explains 3 skips.")));
  EXPECT_THAT(shown(Bookkeeping::kShown), AllOf(HasSubstr("priority"), HasSubstr("dfa")));
  run.losses = {"a shard is lost"};
  EXPECT_THAT(shown(Bookkeeping::kHidden), StartsWith("To do: not all was checked"));
  run.findings = {MissedMatch()};
  EXPECT_THAT(shown(Bookkeeping::kHidden), AllOf(StartsWith("To do: read each new finding"),
                                                 HasSubstr("a copy of a night/findings.jsonl")));
}

TEST(RunText, AKnownFindingTakesOneLine) {
  nerode::Run run;
  run.findings = {MissedMatch()};
  EXPECT_THAT(ShowRun(run, "night", Bookkeeping::kHidden, {}),
              HasSubstr("See night/re2-wrong-0123456789ab/report.md"));
  run.findings[0].known = "re2-fold";
  EXPECT_THAT(ShowRun(run, "night", Bookkeeping::kHidden, {}),
              AllOf(HasSubstr("re2-fold  re2 20220601 misses"),
                    HasSubstr("No new findings, 1 known."), Not(HasSubstr("Expected"))));
}

}  // namespace
}  // namespace nerode
