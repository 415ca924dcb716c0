"""Runs the example commands of the README, the docs and --help.

Each command of a block marked `sh` or `console` must exit with 0, or as its
comment `# status N` says. In a `console` block it must also print just what is
shown, where a line `…` stands for any lines. Other blocks are not run. The
transcripts are of Debian 12's engines, and are passed over beside others.
"""

import re
import unittest
from textwrap import dedent

from common import ROOT, VERIFY, InScratch, has_re2_of_2022, write_script

# Shortens a campaign that does not say how many patterns it takes.
WRAPPER = f"""
words=("$@")
if [[ $1 == fuzz && $* != *--count* ]]; then
  for i in "${{!words[@]}}"; do
    if [[ ${{words[i]}} == --seconds ]]; then
      unset "words[i]" "words[i + 1]"
    fi
  done
  [[ $* == *--seed* || $* == *--shard* || $* == *--resume* ]] ||
    words+=(--seed 1)
  [[ $* == *lex* ]] && words+=(--count 2) || words+=(--count 60)
fi
exec "{VERIFY}" "${{words[@]}}"
"""
# The files that the examples speak of.
FIXTURES = r"""
printf 'a+\n(b|c)*\n' | tee mine.txt > patterns.txt
printf '\na|[Aa]\nA' > crash-1f2e
echo '{"pattern":"a|[Aa]","input":"A","expected":true}' > findings.jsonl
for name in scanner scan; do cp corpus/scanners/relop.l $name.l; done
printf 'lexer.c: scan.l\n\t$(LEX) -o $@ $<\n' > Makefile
for i in 0 1 2; do verify fuzz --shard $i/3 --out shard-$i; done
cp -r shard-0 stopped-run
echo 'export const isPhone = (text) => /^\+?[0-9]{7,15}$/.test(text);' \
  > phone.js
git init --quiet && git add phone.js
git -c user.name=docs -c user.email=docs@example.org commit --quiet -m Start
"""
PRELUDE = "pattern='a+b' text=aab old='a' new='a|b'\n"
AMOUNTS = re.compile(
    r'[\d.,]+ (µs|ms|s|inputs|flushes)\b|(?<="seconds":)[\d.e-]+')


def blocks_of(path):
    return re.findall(r"^ *```(\w*)\n(.*?)^ *```", path.read_text(),
                      re.M | re.S)


def commands_of(text):
    return re.split(r"(?<!\\)\n", text.strip())


def statuses_of(command):
    said = re.search(r"# status (\d)(?: or (\d))?", command)
    return [int(each) for each in said.groups() if each] if said else [0]


def steady(text):
    """Without what varies from run to run: times, and so columns."""
    return "".join(" ".join(AMOUNTS.sub("", line).split()) + "\n"
                   for line in text.splitlines())


class Examples(InScratch):
    def setUp(self):
        super().setUp()
        for name in ("bin/verify", "scripts/verify"):
            write_script(self.folder / name, WRAPPER)
        write_script(self.folder / "scripts/test", "")  # which is running
        for name in ("my-engine", "my-last-release"):
            write_script(self.folder / name, "verify serve re2")
        write_script(self.folder / "still-fails.sh", "[[ $1 == *+* ]]")
        for name in ("corpus", "reports/re2"):
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).symlink_to(ROOT / name)
        (self.folder / "my_engine.py").symlink_to(
            ROOT / "oracles/python/adapter.py")
        self.env["PATH"] = f"{self.folder}/bin:{self.env['PATH']}"
        self.call("bash", "-ec", FIXTURES)

    def run_example(self, command):
        done = self.run_to_end("bash", "-eo", "pipefail", "-c",
                               PRELUDE + command)
        self.assertIn(done.returncode, statuses_of(command),
                      f"{command}:\n{done.stdout[-3000:]}")
        return done.stdout

    def check_transcript(self, text):
        for part in re.split(r"^\$ ", text, flags=re.M)[1:]:
            command, shown = re.split(r"(?<!\\)\n", part, maxsplit=1)
            pattern = r"(.*\n)*".join(
                map(re.escape, re.split(r"^…\n", steady(shown), flags=re.M)))
            self.assertRegex(steady(self.run_example(command)),
                             rf"\A{pattern}\Z")

    def test_a_crash_or_other_output_fails(self):
        for transcript in ("$ kill -SEGV $$\n", "$ kill -SEGV $BASHPID | :\n",
                           "$ true  # status 1\n", "$ seq 3\n1\n3\n",
                           "$ seq 3\n3\n…\n1\n"):
            with self.subTest(transcript), self.assertRaises(AssertionError):
                self.check_transcript(transcript)
        self.check_transcript("$ seq 3; false  # status 1\n1\n…\n3\n")

    def test_the_docs(self):
        for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
            for language, text in blocks_of(page):
                with self.subTest(page=page.name, block=text[:60]):
                    if language == "sh":
                        for command in commands_of(text):
                            self.run_example(command)
                    elif language == "console":
                        if has_re2_of_2022():
                            self.check_transcript(text)
                    elif language == "python":
                        (self.folder / "mine.py").write_text(dedent(text))
                    elif language != "bash":
                        self.assertFalse(text.startswith("$ "))

    def test_the_help(self):
        main = self.call(VERIFY, "--help")
        listed = main.split("its own --help.\n")[1].split("Options:")[0]
        names = re.findall(r"^  (\w+)", listed, re.M)
        self.assertIn("completion", names)
        for name in ["", *names]:
            text = self.call(VERIFY, *name.split(), "--help")
            examples = text.split("Examples:\n")[1].split("\n\n")[0]
            for command in commands_of(examples):
                with self.subTest(command=command):
                    self.run_example(command)

    def test_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(),
                           flags=re.S)
            for path, anchor in re.findall(
                    r"\]\((?!http)([\w./-]*)#?([\w-]*)\)", prose):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, [
                            re.sub(r"[^\w -]", "", title).lower()
                            .replace(" ", "-") for title in re.findall(
                                r"^#+ (.*)", target.read_text(), re.M)])


if __name__ == "__main__":
    unittest.main()
