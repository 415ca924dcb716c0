#include "protocol/client.h"

#include <gmock/gmock.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "support/child_process.h"
#include "support/escape.h"
#include "testing/files.h"
#include "testing/patterns.h"

namespace nerode {
namespace {

const Dialect& OnlyPlainDialect(const std::string& name) {
  if (name != "plain") throw BadInput("unknown syntax " + name);
  return *Read("").reading.dialect;
}

// `body` is Python, run for each request `r`; `say` sends a line.
Engine Scripted(const std::string& body, const std::string& hello = "", double timeout = 60) {
  const std::string program =
      "import json, os, sys, time\n"
      "def say(**line): print(json.dumps(line), flush=True)\n"
      "say(**dict(dict(name='nfa', version='1', dialect='plain', offsets='bytes'), " +
      hello + "))\nfor r in map(json.loads, sys.stdin):\n  " + body;
  return CommandOracle("exec python3 -I -S -c " + ShellWord(program), OnlyPlainDialect, timeout);
}

// The answers, and then what was thrown.
std::string Converse(const Engine& engine, const std::vector<std::string>& inputs,
                     Question question = {}, TextUnit unit = TextUnit::kCodePoint) {
  const Pattern pattern = Read("a", unit);
  std::vector<Answer> answers;
  std::string thrown;
  try {
    Budget budget;
    engine.compile(pattern, budget)->MatchEach(question, inputs, answers, budget);
  } catch (const EngineFailure& failure) {
    thrown = failure.kind() == EngineFailure::Kind::kHang ? "hang: " : "crash: ";
    thrown += failure.what();
  } catch (const Rejected& error) {
    thrown = std::string("rejected: ") + error.what();
  } catch (const GaveUp& error) {
    thrown = std::string("gave up: ") + error.what();
  }
  std::string text;
  for (const Answer& answer : answers) text += ToString(answer) + "; ";
  return text + thrown;
}

auto IsBadInput(const std::string& part) {
  return testing::ThrowsMessage<BadInput>(testing::HasSubstr(part));
}

TEST(Protocol, OffsetsBecomeBytesEvenWhereTheyAreWrong) {
  const std::string body = "say(answers=[[[1, 2], None, [3, 9]]])";
  EXPECT_EQ(Converse(Scripted(body), {"é😀a"}), "1..2 - 3..9; ");
  EXPECT_EQ(Converse(Scripted(body, "offsets='codepoints'"), {"é😀a"}), "2..6 - 7..13; ");
  EXPECT_EQ(Converse(Scripted(body, "offsets='utf16'"), {"é😀a"}), "2..4 - 6..12; ");
  EXPECT_EQ(Converse(Scripted("say(answers=[[[-1, 1]]])"), {"a"}), "2147483647..1; ");
}

TEST(Protocol, HasEveryKindOfReply) {
  EXPECT_EQ(Converse(Scripted("say(answers=[None, True, {'skipped': 'why'}])"), {"", "", ""}),
            "no match; match; skipped: why; ");
  EXPECT_EQ(Converse(Scripted("say(rejected='no')"), {""}), "rejected: no");
  EXPECT_EQ(Converse(Scripted("say(gave_up='big')"), {""}), "gave up: big");
}

TEST(Protocol, AsksOnlyWhatTheHelloOffers) {
  const std::string echo = "say(rejected=ascii([r.get('modes'), r['inputs']]))";
  const Engine plain = Scripted(echo, "ops=['search']");
  EXPECT_NE(plain.family, plain.name);
  Budget budget;
  const Pattern pattern = Read("a");
  EXPECT_EQ(plain.compile(pattern, budget)->Tells({Op::kFull}), Detail::kNothing);
  EXPECT_FALSE(plain.Has(Mode::kLongest));
  EXPECT_TRUE(Scripted(echo, "modes=['offset', 'of later days']").Has(Mode::kOffset));
  EXPECT_EQ(Converse(Scripted(echo, "modes=['longest', 'latin1']"), {"\xE9"}, {Op::kSearch, true},
                     TextUnit::kByte),
            R"(rejected: [['latin1', 'longest'], ['\xe9']])");
}

TEST(Protocol, OnlyAnIsolatedTwinIsAskedWithNoInputs) {
  const Engine refusing = Scripted("say(rejected='no')");
  EXPECT_EQ(Converse(refusing, {}), "");
  EXPECT_EQ(Converse(IsolatedTwin(refusing, refusing.command, 60), {}), "rejected: no");
}

TEST(Protocol, NonsenseIsBadInputAndIsShown) {
  const auto start = [](const char* command) {
    return [=] { CommandOracle(command, OnlyPlainDialect, 60); };
  };
  EXPECT_THAT(start("echo oops >&2; exit 3"),
              IsBadInput("status 3 before its hello; its stderr ends: oops"));
  EXPECT_THAT(start("echo hello"), IsBadInput("it sent: hello"));
  EXPECT_THAT(start("cat /dev/zero"), IsBadInput("endless line"));
  EXPECT_THAT([] { Scripted("pass", "dialect='odd'"); }, IsBadInput("unknown syntax odd"));
  EXPECT_THAT([] { Converse(Scripted("say(answers=[])"), {""}); }, IsBadInput("0 answers for 1"));
  EXPECT_THAT([] { Converse(Scripted("say(answers=[[[1]]])"), {""}); }, IsBadInput("[[[1]]]"));
}

TEST(Protocol, AFailureIsNarrowedToOneInputAndTheEngineStartsAnew) {
  const auto failing = [](const std::string& how, double timeout) {
    return Scripted("say(answers=[" + how + " if s == 'x' else True for s in r['inputs']])", "",
                    timeout);
  };
  const Engine crashing = failing("os.kill(os.getpid(), 9)", 60);
  EXPECT_EQ(Converse(crashing, {"a", "x", "b"}), "match; crash: it was killed by SIGKILL");
  EXPECT_EQ(Converse(crashing, {"a"}), "match; ");
  EXPECT_THAT(Converse(failing("time.sleep(600)", 0.2), {"x", "a"}), testing::StartsWith("hang"));
  EXPECT_THAT(Converse(Scripted("[s] = r['inputs']; say(answers=[True])"), {"a", "b"}),
              testing::StartsWith("match; crash: on 2 inputs together"));
}

TEST(Protocol, ALargeRequestNeitherBlocksNorRaisesSigpipe) {
  const std::string large(1 << 20, 'a');
  ChildProcess echo("cat");
  echo.Write(large + '\n');
  EXPECT_EQ(echo.ReadLine(60, 1 << 21).text, large);
  ChildProcess deaf("true");
  deaf.Write(large);
  EXPECT_EQ(deaf.ReadLine(60, 1).outcome, ChildProcess::Outcome::kEnded);
}

TEST(Protocol, TheEngineWorksBeforeItsAnswersAreAwaited) {
  const ScratchFolder folder;
  const std::string fifo = folder.PathOf("fifo");
  ASSERT_EQ(mkfifo(fifo.c_str(), 0600), 0);
  const Engine engine = Scripted(
      "print(*r['inputs'], file=open('" + fifo + "', 'w')); say(answers=[True])", "unicode='15.0'");
  const Pattern pattern = Read("a");
  Budget budget;
  const std::unique_ptr<Matcher> matcher = engine.compile(pattern, budget);
  for (const std::string input : {"first", "second"}) {
    std::vector<Answer> answers;
    matcher->Expect({}, {&input, 1}, budget);
    std::ifstream pipe(fifo);
    EXPECT_EQ(std::string(std::istreambuf_iterator<char>(pipe), {}), input + '\n');
    matcher->MatchEach({}, {&input, 1}, answers, budget);
    EXPECT_EQ(answers, std::vector{Answer::Whether(true)});
  }
}

// Gives notice of a request for each of `expected`, and then makes those of `asked`.
std::string AfterNotices(const Engine& engine, const std::vector<std::string>& expected,
                         const std::vector<std::string>& asked) {
  const Pattern pattern = Read("a");
  Budget budget;
  const std::unique_ptr<Matcher> matcher = engine.compile(pattern, budget);
  for (const std::string& input : expected) matcher->Expect({}, {&input, 1}, budget);
  std::string text;
  try {
    for (const std::string& input : asked)
      text += ToString(matcher->Match({}, input, budget)) + ' ';
  } catch (const std::runtime_error& error) {
    text += error.what();
  }
  return text;
}

TEST(Protocol, EachRequestGetsItsOwnReplyWhateverWasExpected) {
  for (const std::string pipelining : {"True", "False"}) {
    const Engine engine = Scripted(
        "text = r['inputs'][0]\n"
        "  if text == 'exit': sys.exit(4)\n"
        "  if text == 'stall': time.sleep(600)\n"
        "  say(gave_up='no') if text == 'limit' else say(answers=[[[0, len(text)]]])",
        "unicode='15.0', pipelining=" + pipelining);
    EXPECT_EQ(AfterNotices(engine, {"a", "bb", "ccc"}, {"a", "bb", "ccc"}), "0..1 0..2 0..3 ");
    EXPECT_EQ(AfterNotices(engine, {"a", "bb", "ccc"}, {"ccc", "a"}), "0..3 0..1 ");
    EXPECT_EQ(AfterNotices(engine, {"a", "limit", "ccc"}, {"a", "limit"}), "0..1 no");
    EXPECT_EQ(AfterNotices(engine, {"bb", "exit"}, {"bb", "exit"}), "0..2 it exited with status 4");
    for (const char* dropped : {"exit", "stall", "ccc"}) {
      EXPECT_EQ(AfterNotices(engine, {"a", dropped}, {"a"}), "0..1 ");
      EXPECT_EQ(AfterNotices(engine, {"bb"}, {"bb"}), "0..2 ") << dropped;
    }
  }
}

TEST(Protocol, OnlyAnEngineThatAllowsItIsSentRequestsAhead) {
  // It answers once it has two requests.
  const std::string body = "sys.stdin.readline(); say(answers=[True]); say(answers=[None])";
  EXPECT_EQ(AfterNotices(Scripted(body, "unicode='15.0', pipelining=True"), {"a", "b"}, {"a", "b"}),
            "match no match ");
  EXPECT_THAT(AfterNotices(Scripted(body, "unicode='15.0'", 0.2), {"a", "b"}, {"a", "b"}),
              testing::StartsWith("no answer in"));
}

TEST(Protocol, ThreadsShareChildrenAndForksHaveTheirOwn) {
  const Engine engine = Scripted("say(answers=[[[0, os.getpid()]]])");
  const std::string ours = Converse(engine, {""});
  const pid_t worker = fork();
  if (worker == 0) _exit(Converse(engine, {""}) == ours ? 1 : 0);
  int status = -1;
  waitpid(worker, &status, 0);
  EXPECT_EQ(status, 0);
  EXPECT_EQ(Converse(engine, {""}), ours);

  const auto ask = [&] {
    for (int i = 0; i < 50; ++i) EXPECT_THAT(Converse(engine, {""}), testing::StartsWith("0.."));
  };
  const std::jthread other(ask);
  ask();
}

TEST(Protocol, DescendantsDoNotOutliveAKilledOwner) {
  const ScratchFolder folder;
  const std::string fifo = folder.PathOf("fifo");
  ASSERT_EQ(mkfifo(fifo.c_str(), 0600), 0);
  const pid_t owner = fork();
  if (owner == 0) {
    ChildProcess child("exec 3>" + ShellWord(fifo) + "; sleep 600 & echo; wait");
    child.ReadLine(60, 1);
    raise(SIGKILL);
  }
  // The pipe ends only when all who hold it are gone.
  std::ifstream pipe(fifo);
  EXPECT_EQ(pipe.get(), EOF);
  waitpid(owner, nullptr, 0);
}

TEST(Protocol, AnEngineThatReportsItsOwnFaultIsStartedAnew) {
  const Engine engine = Scripted(
      "if 'x' in r['inputs']: os.environ['BROKEN'] = '1'\n"
      "  say(internal_error='oops') if 'BROKEN' in os.environ else say(answers=[True])",
      "unicode='15.0'");
  EXPECT_EQ(Converse(engine, {"a", "x"}), "match; crash: oops");
  EXPECT_EQ(Converse(engine, {"a"}), "match; ");
}

}  // namespace
}  // namespace nerode
