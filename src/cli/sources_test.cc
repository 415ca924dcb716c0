// verify lint on source files and verify diff on repositories, with the real parsers and git.

#include <fmt/format.h>

#include <filesystem>

#include "cli/command_test.h"
#include "support/escape.h"
#include "support/fields.h"
#include "testing/shell.h"

namespace nerode {
namespace {

using testing::IsEmpty;

class Sources : public testing::Test {
 protected:
  void Write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(folder_.PathOf(name)).parent_path());
    folder_.Write(name, text);
  }
  std::string Content(const std::string& name) const { return ContentOf(folder_.PathOf(name)); }
  ShellResult Shell(const std::string& command) const {
    return RunShell(folder_.PathOf(""), fmt::format("verify() {{ {} \"$@\"; }}\n{}",
                                                    ShellWord(NERODE_VERIFY), command));
  }
  void Commit() const {
    ASSERT_EQ(Shell("git init -q && git add -A && git -c user.name=t -c user.email=t@example.org "
                    "commit -qm x")
                  .status,
              0);
  }
  Ran Json(const std::string& arguments) const {
    const ShellResult result = Shell("verify --json --oracle none " + arguments + " 2> /dev/null");
    return {result.status, result.output, ""};
  }

  // For each regex: its line, its pattern, its flags and its calls.
  std::vector<std::string> Found(const std::string& name, const std::string& text) const {
    Write(name, text);
    std::vector<std::string> found;
    for (const nerode::Json& record : Json("lint --no-repair " + name).Records()) {
      std::string line = fmt::format("{} {}", record["line"].AsCount(),
                                     record.StringOr("pattern", record.StringOr("reason", "")));
      if (record.Find("pattern")) line += " /" + record["flags"].AsString();
      for (const std::string& call : record.Strings("calls")) line += ' ' + call;
      found.push_back(line);
    }
    return found;
  }

  // The verdict on each edit of one file.
  std::vector<std::string> Edited(const std::string& name, const std::string& before,
                                  const std::string& after) const {
    Shell("rm -rf .git ./*");
    Write(name, before);
    Commit();
    Write(name, after);
    std::vector<std::string> edits;
    for (const nerode::Json& record : Json("diff").Records())
      edits.push_back(fmt::format("{} {} {}", record.StringOr("left", "-"),
                                  record.StringOr("right", "-"), record["verdict"].AsString()));
    return edits;
  }

 private:
  ScratchFolder folder_;
};

TEST_F(Sources, AreReadAsPythonReadsThem) {
  EXPECT_THAT(Found("a.py", R"py(import re as r
from re import compile as c, IGNORECASE
DIGIT = "\\d"
A = c(rf"{DIGIT}+" "\t" + r.escape("."), IGNORECASE | r.S)
def f(s, DIGIT):
    r.match(DIGIT, s)
    return A.fullmatch(s) or A.findall(s) or r.sub(b"\xe9", b"", s, flags=r.M)
class K:
    B = r.compile("%s?" % "x")
    def g(self, s): return self.B.match(s)
C = r.compile("c")
print(C, "r.compile('no')")
def h(r): return r.compile("no")
)py"),
              ElementsAre("4 \\d+\t\\. /is full all", "6 it is built at run time", "7 é /m all",
                          "9 x? / match", "11 c / search match full all"));
}

TEST_F(Sources, AreReadAsJavaScriptReadsThem) {
  EXPECT_THAT(Found("a.tsx", R"js(const word = "\\w+", tail = /x$/;
const a = new RegExp(`^${word}` + tail.source, "u");
let b = /b/g, n = 1 / 2 / 3;
export const F = (s: string) => <p title="/no/">{a.test(s)} {s.replace(b, "")} {RegExp(String.raw`\d`).exec(s)}</p>;
function g(word: string) { return new RegExp(word); }
)js"),
              ElementsAre("1 it is only a part of other patterns", "2 ^\\w+x$ /u search",
                          "3 b /g all", "4 \\d / search", "5 it is built at run time"));
}

TEST_F(Sources, AreReadAsJavaReadsThem) {
  EXPECT_THAT(Found("A.java", R"java(import static java.util.regex.Pattern.*;
import java.util.regex.*;
class A {
  static final String DIGIT = "\\d";
  static final Pattern P = compile(DIGIT + "+é" + quote("."), DOTALL | Pattern.COMMENTS);
  void f(String s, java.nio.file.PathMatcher paths) {
    for (Matcher m = P.matcher(s); m.find(); ) s.split(",");
    P.split("no");
    Pattern.compile("a").matcher(s).lookingAt();
    s.replaceAll(s, "");
  }
}
)java"),
              ElementsAre("5 \\d+é\\Q.\\E /sx all", "7 , / all", "9 a / match",
                          "10 it is built at run time"));
}

TEST_F(Sources, AreReadAsGoReadsThem) {
  EXPECT_THAT(Found("a.go", R"go(package a
import re "regexp"
const digit = "\\d"
var a = re.MustCompile(digit + `+` + re.QuoteMeta("."))
func f(s string) {
	a.FindAllString(s, -1)
	re.MatchString("b", s)
	re.Compile(s)
}
)go"),
              ElementsAre("4 \\d+\\. / all", "7 b / search", "8 it is built at run time"));
}

TEST_F(Sources, AreReadAsRubyReadsThem) {
  EXPECT_THAT(Found("b.rb", R"(%r-[a\-c]-.match?(s))"), ElementsAre("1 [a-c] / search"));
  EXPECT_THAT(Found("a.rb", R"rb(DIGIT = /\d/i.freeze
NUMBER = %r{#{DIGIT}+/}x
def f(s)
  s.gsub(NUMBER, '') if s.start_with?(Regexp.new("a\\.\t", Regexp::MULTILINE))
  case s when /b/ then s =~ /#{s}/ end
  4 / 2 / 1
end
"x".match?(::Regexp.new(<<~'X'))
  \d
  \w
X
)rb"),
              ElementsAre("1 it is only a part of other patterns", "2 (?i-mx:\\d)+/ /x all",
                          "4 a\\.\t /m match", "5 b / search", "5 it is built at run time",
                          "8 \\d\n\\w\n / search"));
}

TEST_F(Sources, GiveOneResultHoweverTheyAreSaved) {
  const std::vector<std::string> plain = Found("a.py", "import re\n# é\nre.match('é', s)\n");
  EXPECT_THAT(plain, ElementsAre("3 é / match"));
  EXPECT_EQ(Found("b.py", "\uFEFFimport re\r\n# é\r\nre.match('é', s)\r\n"), plain);
  EXPECT_EQ(Found("E.PY", "import re\r# é\rre.match('é', s)\r"), plain);
  Shell("iconv -f UTF-8 -t UTF-16 a.py > c.py");
  EXPECT_EQ(Found("c.py", Content("c.py")), plain);
  EXPECT_THAT(Found("d.py", "import re\n# \xE9\nre.match('e?', s)\nre.match('\xE9', s)\n"),
              ElementsAre("3 e? / match", HasSubstr("not UTF-8")));
}

TEST_F(Sources, ThatCannotBeReadAreNeverClean) {
  for (const char* name : {"a.py", "a.js", "a.rb", "a.go", "A.java"}) {
    Write(name, "\n)(\n");
    const ShellResult result = Shell(fmt::format("verify lint {}", name));
    EXPECT_EQ(result.status, 3) << result.output;
    EXPECT_THAT(result.output,
                HasSubstr(fmt::format(
                    "{}:2: undecided: this file is not checked: it does not parse", name)));
  }
  const ShellResult missing = Shell("PATH=/nowhere verify lint a.rb");
  EXPECT_EQ(missing.status, 3);
  EXPECT_THAT(missing.output,
              HasSubstr("the parser of Ruby is missing (in Debian: apt install ruby)"));
}

TEST_F(Sources, RunNothingOfTheirProject) {
  Write("ast.py", "open('ran', 'w')\nimport re\nre.match('a', '')\n");
  Write("node_modules/typescript/index.js", "require('fs').writeFileSync('ran', '')\n");
  Write("a.rb", "File.write('ran', '')\n/#{File.write('ran', '')}/\n");
  EXPECT_EQ(Shell("verify lint && test ! -e ran").status, 0);
}

TEST_F(Sources, AreWalkedAsGitWalksThem) {
  for (const char* name : {"a.js", "build/b.js", "-rf [x].js", "sub/c.js"})
    Write(name, "/a/.test(s)\n");
  Write(".gitignore", "build\n");
  const auto files = [&](const char* arguments) {
    return Json(std::string("lint ") + arguments).Each("file");
  };
  EXPECT_THAT(files(""), ElementsAre("-rf [x].js", "a.js", "sub/c.js"));
  Commit();
  EXPECT_THAT(files(""), ElementsAre("-rf [x].js", "a.js", "sub/c.js"));
  EXPECT_THAT(files("build -- '-rf [x].js'"), ElementsAre("-rf [x].js", "build/b.js"));
  EXPECT_EQ(Shell("mkdir empty && verify lint empty").status, 3);
}

TEST_F(Sources, MayAcceptAProblemByAComment) {
  Write("a.js",
        "/a|a/.test(s); // nerode: accept\n// nerode: accept, it is short\n/a|a/.test(s);\n");
  EXPECT_EQ(Shell("verify lint").status, 0);
  Write("a.js", "// nerode: accept\r\nf(\r\n  /a|a/)\nf( // nerode: accept\n  /a|a/)\n");
  EXPECT_EQ(Shell("verify lint").status, 0);
  Write("a.js", "/b/.test(s); // nerode: accept\n/a|a/.test(s);\n");
  EXPECT_EQ(Shell("verify lint").status, 1);
}

TEST_F(Sources, AreRepairedInTheirOwnQuoting) {
  const std::vector<std::array<std::string, 3>> files = {
      {"a.py",
       "\uFEFFimport re # \xE9\r\nre.search('\\\\w+@' \"\\x41\", s); re.search(r'\\s+$', s)\r\n",
       "\uFEFFimport re # \xE9\r\nre.search('\\\\b\\\\w+@' \"\\x41\", s); "
       "re.search(r'(?<!\\s)\\s+$', s)\r\n"},
      {"a.js", "'é'; /^(a+)+\\/$/i.test(s)", "'é'; /^(a+)\\/$/i.test(s)"},
      {"A.java", R"-(class A { boolean f(String s) { return s.matches("é" + "(\\d+)+"); } })-",
       R"-(class A { boolean f(String s) { return s.matches("é" + "(\\d+)"); } })-"},
      {"a.rb", "s =~ %r{\\A(a+)+/}\n", "s =~ %r{\\A(a+)/}\n"}};
  for (const auto& [name, before, after] : files) {
    Write(name, before);
    const ShellResult fixed = Shell("verify lint --release ruby@3.1 --fix " + name);
    EXPECT_EQ(fixed.status, 1) << fixed.output;
    EXPECT_EQ(Content(name), after);
    EXPECT_EQ(Shell("verify lint --release ruby@3.1 " + name).status, 0);
  }
}

TEST_F(Sources, KeepWhatARepairIsNotProvedFor) {
  for (const char* text :
       {"import re\nP = '^(a+)+$'\nre.search(P, s)\n",
        "import re\nre.compile(r'\\s+$').search(s, 5)\n", "import re\nP = re.compile(r'\\s+$')\n",
        "import re\nP = re.compile(r'\\d+px')\nP.search(s)\nre.match('1' + P.pattern, s)\n",
        "import re\nW = [re.compile(r'(\\w+\\s?)+$')]\nre.match(W[0].pattern[:-1] + 's', s)\n"}) {
    Write("a.py", text);
    EXPECT_EQ(Shell("verify lint --fix a.py").status, 1);
    EXPECT_EQ(Content("a.py"), text);
  }
  for (const char* text : {R"(from(/\s+;/g, 2))", R"(T = {n: /\s+;/}; RegExp(x + T.n.source))",
                           R"(export const SEP = /\s*,\s*/;)"}) {
    Write("a.js", text);
    EXPECT_EQ(Shell("verify lint --fix a.js").status, 1);
    EXPECT_EQ(Content("a.js"), text);
  }
}

TEST_F(Sources, StayTextInEveryFormat) {
  Write("a b#.js", "/```<b>{1}[x](y)\x1B|a|a/.test(s)\n");
  const ShellResult result = Shell("verify lint --sarif out.sarif --markdown out.md");
  EXPECT_THAT(result.output + Content("out.md"), Not(HasSubstr("\x1B")));
  EXPECT_THAT(Content("out.md"), HasSubstr("\n````text\n"));
  const nerode::Json sarif = nerode::Json::ParseObject(Content("out.sarif"))["runs"]
                                 .AsArray()
                                 .at(0)["results"]
                                 .AsArray()
                                 .at(0);
  EXPECT_EQ(
      sarif["locations"].AsArray().at(0)["physicalLocation"]["artifactLocation"]["uri"].AsString(),
      "a%20b%23.js");
  EXPECT_THAT(sarif["message"]["text"].AsString(), HasSubstr("{{1}}[x\\](y)"));
}

TEST_F(Sources, PairEachEditedRegexWithItsOldSelf) {
  EXPECT_THAT(Edited("a.js", "f(/a/);\ng(/b/);\n", "\ng(/b/);\nfunction h() { f(/a/); }\n"),
              IsEmpty());
  EXPECT_THAT(Edited("a.js", "const x = /a/, y = /b/;", "const y = /a/, x = /b/;"),
              ElementsAre("b a different", "a b different"));
  EXPECT_THAT(Edited("a.js", "/a/.test(user);\n/b/.test(key);", "/b/.test(user);\n/a/.test(key);"),
              ElementsAre("a b different", "b a different"));
  EXPECT_THAT(
      Edited("a.js", "[\n/colou?r/,\n/\\d+px/,\n]", "[\n/new/,\n/\\d+p[x]/,\n/colou*r/,\n]"),
      ElementsAre("- new clean", "\\d+px \\d+p[x] equivalent", "colou?r colou*r different"));
  EXPECT_THAT(Edited("a.js", "const x = /a/;", "const x = RegExp(a);"),
              ElementsAre("- - undecided"));
}

TEST_F(Sources, PairARenamedRegexByItsUse) {
  EXPECT_THAT(Edited("a.js", "function f(s) {\n return /^x+$/.test(s); }",
                     "const N = /[1-9]/;\nfunction f(s) {\n return N.test(s); }"),
              ElementsAre("^x+$ [1-9] different"));
  EXPECT_THAT(Edited("a.js", "const A = /a/;\nA.test(zip);", "const B = /b/;\nB.test(zip);"),
              ElementsAre("a b different"));
  EXPECT_THAT(Edited("a.js", "const A = /a/;\nA.test(zip);", "const B = /b/;\nB.test(name);"),
              ElementsAre("- b clean"));
  EXPECT_THAT(Shell("verify diff").output, HasSubstr("(1 removed)"));
}

TEST_F(Sources, AreUndecidedIfAStringThatFlowsIntoARegexIsEdited) {
  const std::vector<std::array<const char*, 2>> files = {
      {"a.py", "import re\nT = ['{}']\n[re.match(p, s) for p in T]\nx = '{}'\n"},
      {"a.js", "const T = ['{}'];\nfor (const p of T) RegExp(p);\nx = '{}';\n"},
      {"a.rb", "module M; P = '{}'; end\nRegexp.new(M::P + s)\nx = '{}'\n"},
      {"a.go",
       R"(package a; import "regexp"; func f() {{ for _, p := range []string{{"{}"}} {{ regexp.Compile(p) }} }}; var x = "{}")"},
      {"A.java",
       R"(class A {{ void f(String s, String p) {{ p += "{}"; s.matches(p); s = "{}"; }} }})"}};
  for (const auto& [name, form] : files) {
    const std::string before = fmt::format(fmt::runtime(form), "a+", "x");
    EXPECT_THAT(Edited(name, before, fmt::format(fmt::runtime(form), "b+", "x")),
                ElementsAre("- - undecided"))
        << name;
    Write(name, fmt::format(fmt::runtime(form), "a+", "y"));
    const ShellResult other = Shell("verify diff");
    EXPECT_EQ(other.status, 0) << name;
    EXPECT_THAT(other.output, HasSubstr("(1 built at run time and not compared)"));
  }
}

TEST_F(Sources, FailOnOtherGroupsWhereTheProgramSeesThem) {
  const auto status = [&](const char* before, const char* after) {
    Edited("a.js", before, after);
    return Shell("verify diff").status;
  };
  EXPECT_EQ(status("/(a|b)c/.exec(s)", "/(?:a|b)c/.exec(s)"), 0);
  EXPECT_EQ(status("/a(?<x>b)/.exec(s)", "/(a)(?<x>b)/.exec(s)"), 0);
  EXPECT_EQ(status("/a(b)/.exec(s)", "/(a)(b)/.exec(s)"), 1);
  EXPECT_EQ(status("s.split(/,/)", "s.split(/(,)/)"), 1);
  EXPECT_EQ(status("/(a)b/.test(s); RegExp.$1", "/a(b)/.test(s); RegExp.$1"), 1);
}

TEST_F(Sources, AreJudgedByWhatTheFileMakesOfAMatch) {
  const auto status = [&](const char* name, const std::string& code, const char* before,
                          const char* after) {
    Edited(name, Replaced(code, "REGEX", before), Replaced(code, "REGEX", after));
    return Shell("verify diff").status;
  };
  for (const char* code :
       {"split = re.compile('REGEX').split", "a, = re.match('REGEX', s).groups()",
        "m = re.match('REGEX', s); f(m.groups())"})
    EXPECT_EQ(status("a.py", std::string("import re\n") + code, "(a)b", "(a)(b)"), 1) << code;
  EXPECT_EQ(status("a.rb", "f(*/REGEX/.match(s).captures)", "(a)b", "(a)(b)"), 1);
  EXPECT_EQ(status("a.rb", "attr_reader :r\n@r = /REGEX/\n@r.match?(s)", "a+", "a"), 1);
  for (const char* code : {"bool(re.match('REGEX', s))", "[s for s in t if re.match('REGEX', s)]",
                           "any(re.match('REGEX', s) for s in t)"})
    EXPECT_EQ(status("a.py", std::string("import re\n") + code, "a+", "a"), 0) << code;
  for (const char* code : {"f if s && (s =~ /REGEX/)", "case s\nwhen /REGEX/ then f\nend"})
    EXPECT_EQ(status("a.rb", code, "a+", "a"), 0) << code;
}

TEST_F(Sources, FailOnOtherGroupsOfALongRegex) {
  const std::string date =
      R"(/^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)@?(Z|[+-]\d\d:\d\d)$/.exec(s))";
  Edited("a.js", Replaced(date, "@", R"((?:\.(\d{1,9})))"), Replaced(date, "@", R"((\.\d{1,9}))"));
  EXPECT_THAT(Shell("verify diff").output, HasSubstr("its groups take other text"));
}

TEST_F(Sources, HoldAPartOfAnotherPatternToAllItsMatches) {
  const std::string file = "const whole = (r) => RegExp(`^${r.source}$`); whole(/@/);";
  const auto edited = [&](const char* after) {
    return Edited("a.js", Replaced(file, "@", "(?:a|ab)+?"), Replaced(file, "@", after));
  };
  EXPECT_THAT(edited("a"), ElementsAre(testing::EndsWith("undecided")));
  EXPECT_THAT(edited(R"((?:ab??)+?)"), ElementsAre(testing::EndsWith("equivalent")));
  EXPECT_THAT(Shell("verify lint --rules dead-part a.js").output, Not(HasSubstr("error")));
}

TEST_F(Sources, ProveNothingOfACallThatTheProofDoesNotCover) {
  const char* from_one = "import re\nre.compile('{}').match(s, 1)";
  const auto python = [&](const char* pattern) {
    return fmt::format(fmt::runtime(from_one), pattern);
  };
  EXPECT_THAT(Edited("a.py", python("a"), python("^a")), ElementsAre("a ^a undecided"));
  EXPECT_THAT(Edited("a.py", python("a+"), python("aa*")), ElementsAre("a+ aa* equivalent"));
  EXPECT_THAT(Edited("a.rb", "StringScanner\ns.scan(/a/)", "StringScanner\ns.scan(/\\Aa/)"),
              ElementsAre("a \\Aa different"));
  const char* go = R"(package a; import "regexp"; func f() { r := regexp.MustCompile("a|ab"); )";
  EXPECT_THAT(
      Edited("a.go", go + std::string("r.Longest(); r.Find(s) }"), go + std::string("r.Find(s) }")),
      ElementsAre("- a|ab undecided"));
}

TEST_F(Sources, JudgeAnEditByTheCall) {
  EXPECT_THAT(Edited("a.js", "if (s.match(/a+/)) f()", "if (s.match(/a/)) f()"),
              ElementsAre("a+ a equivalent"));
  EXPECT_THAT(Edited("a.rb", "f if s =~ /a+/", "f if s =~ /a/"), ElementsAre("a+ a equivalent"));
  EXPECT_THAT(Edited("a.rb", "f $& if s =~ /a+/", "f $& if s =~ /a/"),
              ElementsAre("a+ a different"));
  EXPECT_THAT(Edited("a.py", "import re\nR = re.compile('a')\nR.search(s); R.match(t)",
                     "import re\nR = re.compile('a')\nR.search(s); R.fullmatch(t)"),
              ElementsAre("a a different"));
  EXPECT_THAT(Edited("a.js", "/a+/.test(s)", "/a/.test(s)"), ElementsAre("a+ a equivalent"));
  EXPECT_THAT(Edited("a.js", "/a+/.exec(s)", "/a/.exec(s)"), ElementsAre("a+ a different"));
  EXPECT_THAT(Edited("a.js", "s.replace(/a/g, '')", "s.replace(/a/, '')"),
              ElementsAre("a a different"));
  EXPECT_THAT(Edited("a.py", "import re\nre.match('a', s)", "import re\nre.search('a', s)"),
              ElementsAre("a a different"));
  EXPECT_THAT(Edited("a.py", "import re\nre.match(r'a\\Z', s)", "import re\nre.fullmatch('a', s)"),
              ElementsAre("a\\Z a equivalent"));
  EXPECT_THAT(Edited("a.py", "import re\nre.match('a$', s)", "import re\nre.fullmatch('a', s)"),
              ElementsAre("a$ a different"));
}

TEST_F(Sources, SayHowAnEditHasChangedARegex) {
  Edited("a.js", R"(/^\d+$/.exec(s); /^(a)(b)/.exec(t); /^(c+)+$/.exec(u))",
         R"(/^\w+$/.exec(s); /^(ab)()/.exec(t); /^(c+)$/.exec(u))");
  const ShellResult result = Shell("verify diff");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output,
              AllOf(HasSubstr("a.js:1:1: error: this regex no longer means the same: it is wider"),
                    HasSubstr("newly matches:  \"a\""), HasSubstr("its groups take other text"),
                    HasSubstr("was exponential, and is now linear")));
}

TEST_F(Sources, AcceptAnEditThatIsMeantButNotTheNextOne) {
  Edited("a.js", "/a/.test(s);\n", "/b/.test(s);\n");
  EXPECT_EQ(Shell("verify diff --accept a.js:2").status, 1);
  EXPECT_EQ(Shell("verify diff --accept a.js:1 && verify diff --accept-changes").status, 0);
  Write("a.js", "/b/.test(s); // nerode: accept\n");
  EXPECT_EQ(Shell("verify diff").status, 0);
  Commit();
  Write("a.js", "/c/.test(s); // nerode: accept\n");
  EXPECT_EQ(Shell("verify diff").status, 1);
  Write("a.js", "/^(b+)+$/.test(s);\n");
  EXPECT_EQ(Shell("verify diff --accept-changes").status, 1) << "it has become slow";
}

TEST_F(Sources, AreComparedInTheTreeTheIndexAndRevisionsWithoutAWrite) {
  Write("sub/a.js", "/a/.test(s);\n");
  Write("b.js", "const moved = /m+/;\n");
  Commit();
  Write("sub/a.js", "/b/.test(s);\nconst moved = /m+/;\n");
  Write("b.js", "");
  Commit();
  Write("sub/a.js", "/c/.test(s);\n");
  Shell("git add . && touch b.js");
  Write("sub/a.js", "/d/.test(s);\n");
  const std::string index = Content(".git/index");
  EXPECT_THAT(Json("diff").Each("left"), ElementsAre("c"));
  EXPECT_THAT(Json("diff --staged").Each("right"), ElementsAre("c"));
  EXPECT_THAT(Json("diff HEAD").Each("left"), ElementsAre("b"));
  EXPECT_THAT(Json("diff HEAD~...HEAD").Each("left"), ElementsAre("a"));
  EXPECT_THAT(Json("diff HEAD -- b.js").Each("left"), IsEmpty());
  EXPECT_THAT(Shell("cd sub && verify diff").output, testing::StartsWith("a.js:1:1: "));
  EXPECT_EQ(Content(".git/index"), index);
  Write("sub/a.js", "/d/.test(s);\n" + std::string(99, ';') + '\n');
  Commit();
  Shell("git mv sub/a.js c.js && sed -i s/d/e/ c.js");
  EXPECT_THAT(Json("diff HEAD").Each("right"), ElementsAre("e"));
}

TEST_F(Sources, AreNotCalledUnchangedWhereNothingWasCompared) {
  Write("old.py", "import re\nre.compile('a')\n");
  Write("new.py", "import re\nre.compile('b')\n");
  Commit();
  for (const char* words : {"old.py new.py", "'a*' 'b*'", "-- odl.py", "HEAD -- odl.py"})
    EXPECT_EQ(Shell(std::string("verify diff ") + words).status, 2) << words;
  EXPECT_EQ(Shell("git rm -q old.py && verify diff --cached -- old.py '*.py' ':!new.py'").status,
            0);
}

TEST_F(Sources, SayWhatToDoWithoutTheBase) {
  Write("a.js", "");
  EXPECT_THAT(Shell("verify diff").output, HasSubstr("diff works in a git repository"));
  Commit();
  Write("a.js", "1");
  Commit();
  const ShellResult result = Shell(
      "git clone -q --depth 1 \"file://$PWD\" shallow && cd shallow && verify diff HEAD~ HEAD");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.output, HasSubstr("git fetch --unshallow"));
}

TEST_F(Sources, AProofFromTheStartOfTheTextIsNoneFromAnOffset) {
  const auto verdict = [&](const std::string& name, const std::string& code, const char* before,
                           const char* after) {
    const std::string edit = Edited(name, fmt::format(fmt::runtime(code), before),
                                    fmt::format(fmt::runtime(code), after))
                                 .at(0);
    return edit.substr(edit.rfind(' ') + 1);
  };
  EXPECT_EQ(verdict("a.rb", "/{}/.match(s, 1)\n", "\\Ga", "\\Aa"), "undecided");
  EXPECT_EQ(verdict("a.js", "{}.test(s);", "/aa*/y", "/a+/y"), "equivalent");
  const std::string full = "import re\nre.compile('{}').fullmatch(s, 1)\n";
  EXPECT_EQ(verdict("a.py", full, "a", "a|(?<=x)ab"), "undecided");
  EXPECT_EQ(verdict("a.py", full, "a|ab", "ab|a"), "equivalent");
  // After an empty match, Python seeks a longer one from the same start.
  const std::string all = "import re\nre.compile('{}').findall(s, 1)\n";
  EXPECT_EQ(verdict("a.py", all, "xa||a", "xa||(?<!x)a"), "undecided");
  EXPECT_EQ(verdict("a.py", all, "a*a*", "a*"), "equivalent");
  EXPECT_EQ(verdict("a.py", "import re\nre.compile('^|,').{}(s, 1)", "search", "match"),
            "undecided");
  EXPECT_EQ(verdict("a.py", "import re\nre.compile('{}').search(s, 1)[1]", "^|(a)b", "^|a(b)"),
            "undecided");
  const std::string passed_on = "import re\nRULES = [re.compile(r'{}')]\n";
  EXPECT_EQ(verdict("a.py", passed_on, "\\w+", "\\b\\w+\\b"), "undecided");
  EXPECT_EQ(verdict("a.py", passed_on, "^\\w+", "^\\w\\w*"), "equivalent");
}

struct Edit {
  const char* name;
  const char* code;  // with @ for what is edited
  const char* before;
  const char* after;
  const char* verdict = "";
};

TEST_F(Sources, ShowEachEditThatChangesWhatTheProgramDoes) {
  for (
      const Edit& edit : std::vector<Edit>{
          {"a.js", "for (let n = 1; n < 9; n++) RegExp(`^#@$`).test(s);", "{${n}}", "",
           "undecided"},
          {"a.rb", "t = s\nt += '@'\nRegexp.new(t)", "a", "b", "undecided"},
          {"a.rb", "t = {}\nt[:k] = '@'\nRegexp.new(t[:k])", "a", "b", "undecided"},
          {"a.go",
           R"(package a; import "regexp"; func f(b B) { Fprintf(&b, "@"); regexp.Compile(b.String()) })",
           "a", "b", "undecided"},
          {"A.java", R"(class A { void f(String[] t) { t[0] = "@"; Pattern.matches(t[0], s); } })",
           "a", "b", "undecided"},
          {"a.ts", "class K { static MAX = @; } RegExp(`a{${K.MAX}}`);", "4", "5", "undecided"},
          {"a.js", "const L = {max: @}; RegExp(`a{${L.max}}`);", "4", "5", "undecided"},
          {"a.js", "const {p} = {p: '@'}; RegExp(p);", "a", "b", "undecided"},
          {"A.java", R"(class A { Pattern p = Pattern.compile("a.b", @); })", "2", "32",
           "undecided"},
          {"A.java", R"(class A { Pattern p = Pattern.compile("a.b", Pattern.@); })", "CANON_EQ",
           "LITERAL", "undecided"},
          {"A.java", R"(class A { void f() { String r = "@{" + n + "}"; s.trim().matches(r); } })",
           "a", "b", "undecided"},
          {"a.py", "import re\nR = re.compile('a@')\nif R.match(s): pass\ndef f(R=R): R.findall(s)",
           "+", "", "different"},
          {"a.py",
           "import re\nclass A:\n p = 'a'\n def f(self): re.match(self.p, s)\nclass B(A): p = '@'",
           "b", "c", "undecided"},
          {"a.py", "import re\nre.match('a', s, @)", "0 if x else re.I", "re.I if x else 0",
           "undecided"},
          {"a.py", "import re\nA, B = 1, @\nre.match(f'a{{{A},{B}}}', s)", "2", "3", "undecided"},
          {"a.rb", "Regexp.new(\n  '^' + @\n)", "Regexp.escape(x)", "x", "undecided"},
          {"a.rb", "K = [:get, :@]\nRegexp.new(K.join)", "post", "put", "undecided"},
          {"a.go", R"(package a; import "b/regexp"; var r = regexp.MustCompile("@"))", "a", "b",
           "undecided"},
          {"a.js", "export const LT = /</@;", "g", "", "different"},
          {"a.js", "s.replace(/ /@, '_');", "gy", "y", "different"},
          {"a.js", R"(export const SEP = /@\s*,\s*/;)", "", R"((?<!\s))", "different"},
          {"a.js", "const N = @; RegExp(`a{${N}}`).test(s);", "15", "10", "different"},
          {"a.js", "RegExp(w, '@').test(s);", "i", "", "undecided"},
          {"a.js", "const T = []; T.push('@'); RegExp(T.join('|'));", "a", "b", "undecided"},
          {"a.js", "const R = /a@/; R.test(s); f(R.source);", "+", "", "different"},
          {"a.py", "import re\nR = re.compile('a')\nR.fullmatch(s); R.@(t)", "fullmatch", "match",
           "different"},
          {"a.py", "import re\nR = re.compile('a')\nf(R); R.@(t)", "match", "search", "different"},
          {"a.py", "import re\nre.sub('a', '', s@)", "", ", 1", "different"},
          {"a.py", "import re\nre.@(w, s)", "fullmatch", "match", "undecided"},
          {"a.py", "import re\nre.match('a', s, 0 if x else re.@)", "I", "M", "undecided"},
          {"a.py", "import re\nT = [@]\nre.findall('|'.join(T), s)", "'<=', '<'", "'<', '<='",
           "undecided"},
          {"a.py", "import re\nclass K: P = '@'\nre.match(K.P, s)", "a", "b", "undecided"},
          {"a.py", "import re\nx.p = '@'\nre.match(x.p, s)", "a", "b", "undecided"},
          {"a.py", "import re\nT = []\nT.append('@')\nre.match(''.join(T), s)", "a", "b",
           "undecided"},
          {"a.rb", "N = @\n/a{#{N}}/.match?(s)", "15", "10", "different"},
          {"a.rb", "t = []\nt << '@'\nRegexp.new(t.join)", "a", "b", "undecided"},
          {"a.rb", "StringScanner\ns.match?(/@#/)", " *", "", "different"},
          {"a.go", R"(package a; import "regexp"; const n = @; var r = regexp.MustCompile(f(n)))",
           "15", "10", "undecided"},
          {"A.java",
           R"(class A { void f(StringBuilder b) { b.append("a").append("@"); Pattern.matches(b.toString(), s); } })",
           "a", "b", "undecided"},
          {"A.java",
           R"(class A { void f() { Matcher m = Pattern.compile("a@").matcher(s); if (m.reset(t).find()) m.group(); } })",
           "+", "", "different"},
          {"A.java",
           R"(class A { Matcher m = Pattern.compile("@ *, *").matcher(s); boolean f() { return m.find(); } })",
           "", "(?<! )", "different"}}) {
    EXPECT_THAT(Edited(edit.name, Replaced(edit.code, "@", edit.before),
                       Replaced(edit.code, "@", edit.after)),
                ElementsAre(testing::EndsWith(edit.verdict)))
        << edit.code;
  }
}

TEST_F(Sources, PairARegexThatHasMovedToAnotherFileByItsLine) {
  Write("a.js", "export const isPhone = (text) => /^[0-9]+$/.test(text);\n");
  Write("b.js", "f();\n");
  Commit();
  Write("a.js", "g();\n");
  Write("b.js", "f();\nexport const isPhone = (text) => /^[1-9]+$/.test(text);\n");
  EXPECT_THAT(Json("diff").Each("verdict"), ElementsAre("different"));
}

TEST_F(Sources, FailOnALostFlagThatAddsToTheMatch) {
  const auto status_of = [&](const std::string& before, const std::string& after) {
    Edited("a.js", before, after);
    return Json("diff").status;
  };
  EXPECT_EQ(status_of("/a/d.exec(s).indices;", "/a/.exec(s).indices;"), 1);
  EXPECT_EQ(status_of("/a/.exec(s);", "/a/d.exec(s);"), 0);
  EXPECT_EQ(status_of("/a/d.test(s);", "/a/.test(s);"), 0);
}

TEST_F(Sources, PassOverAnEditThatTouchesNoRegex) {
  for (
      const Edit& edit : std::vector<Edit>{
          {"a.js", "const R = /,/; @", "", "s.split(R);"},
          {"a.py", "import re\nre.match(x + @, s)", "'a'", "\"a\""},
          {"a.rb", "Regexp.new(x)@", " # teh", ".freeze # the"},
          {"a.go", R"(package a; import "regexp"; var r = regexp.MustCompile("^"@x))", "+", " + "},
          {"a.js", "RegExp(x, @);", "'g'", "\"g\""},
          {"a.js", "b.name = '@'; RegExp(a.name);", "x", "y"},
          {"a.py", "import re\nb.name = '@'\nre.match(a.name, s)", "x", "y"},
          {"a.py", "import re\nr = get(u, timeout=@)\nre.match(r.text, s)", "5", "10"},
          {"a.py", "import re\nre.match(w, s, @)", "re.I | re.M", "re.M | re.I"},
          {"a.py",
           "import re, string\nclass K:\n string = string.digits\n def f(self): "
           "re.match(self.string, @)",
           "s", "t"},
          {"A.java",
           R"(class A { Matcher m; void f() { @m = Pattern.compile("a").matcher(s); m.find(); } })",
           "Matcher ", ""}}) {
    EXPECT_THAT(Edited(edit.name, Replaced(edit.code, "@", edit.before),
                       Replaced(edit.code, "@", edit.after)),
                IsEmpty())
        << edit.code;
  }
}

}  // namespace
}  // namespace nerode
