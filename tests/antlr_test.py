"""Our tokens are ANTLR's: on small grammars, and on random ones.

NERODE_GRAMMARS may name a folder of grammars with `examples` beside them, such
as a checkout of antlr/grammars-v4. NERODE_ANTLR may name the class path of
another ANTLR than Debian's, and NERODE_TEST_GRAMMARS a number of random ones.
"""

import itertools
import json
import os
import random
import subprocess
import sys
import unittest
from collections import Counter
from pathlib import Path

from common import ROOT, VERIFY, InScratch

DEBIAN_JARS = ("antlr4", "antlr4-runtime", "antlr3-runtime", "stringtemplate4")
CLASS_PATH = os.environ.get(
    "NERODE_ANTLR", ":".join(f"/usr/share/java/{j}.jar" for j in DEBIAN_JARS))
REFUSED, UNDECIDED = 2, 3

# A grammar's rules, and then the characters of its texts.
SMALL = [
    ("s: A '+' 'ab' '-'; A: [a-b]+; MINUS: '-'; P: '+' 'a';", "ab+-"),
    ("s: x['z'] <assoc=right> | 'b'; x[char c]: 'a' {f('y');}; W: .;", "abyz"),
    ("C: '#' ~[\\n]* ('\\n' | EOF); X: [a#]+;", "#a\n"),
    ("C: '<' .*? ('>' | EOF); L: '<'; X: .;", "<>a"),
    ("C: '(' (C | .)*? ')'; X: .;", "()a"),
    ("C: '(' (~[()] | C)* ')'; D: 'a' D?;", "()a"),
    ("T: [ab] (.+? | [ab])+ [ab]+?; X: .;", "abé"),
    ("W: [\\p{Lu}] [\\p{Letter}\\p{Nd}]*; G: [\\p{Greek}]; X: [\\P{L}];",
     "Éβa٣"),
    ("A: 'a' -> skip, type(B); B: 'b' -> type(A), skip;"
     "C: 'c' -> channel(HIDDEN), type(A);", "abc"),
    ("E: '\\uD83D\\uDE00'; X: ~'a';", "😀a"),
]
WITH_MODES = [
    ("Q: 'q' -> more, pushMode(S); A: 'a'; mode S; STR: 'q' -> popMode;"
     "OPEN: EOF -> popMode; ANY: . -> more;", "qa"),
    ("O: 'a' -> pushMode(M); C: 'c'; mode M; B: 'b'; BACK: -> popMode, skip;",
     "abc"),
    ("O: 'a' -> mode(M); C: 'c'; mode M; B: 'b'* -> mode(DEFAULT_MODE);",
     "abc"),
]
IGNORING_CASE = [
    ("options { caseInsensitive = true; } A: [A-z]; B: [!-C]; K: 'é';", "_bÉ"),
    ("options { caseInsensitive = true; } A: [0-C]+; B: ~'d'; U: .;", "bBdD"),
    ("K options { caseInsensitive = true; }: 'k' F; fragment F: 'f'; X: .;",
     "KkFf"),
]


def texts_over(letters, length):
    return ["".join(text) for n in range(1, length + 1)
            for text in itertools.product(letters, repeat=n)]


def random_expression(rng, names, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["'a'", "'b'", "'ab'", "[ab]", "~'a'", ".", "'é'",
                           *names])
    left, right = (random_expression(rng, names, depth - 1) for _ in "lr")
    repeat = rng.choice(["*", "+", "?", "*?", "+?", "??"])
    return rng.choice([f"{left} {right}", f"({left} | {right})",
                       f"({left}){repeat} {right}",
                       f"{left} ({right}){repeat}"])


def random_rules(rng):
    end = rng.choice(["", "", " ('b' | EOF)"])
    return (f"A: {random_expression(rng, ['F'], 3)}{end};"
            f"B: {random_expression(rng, ['F'], 2)};"
            f"fragment F: 'b' {random_expression(rng, ['F'], 1)}; X: .;")


def antlr_tokens(jobs):
    """For each text of each job, its tokens; None if ANTLR refuses."""
    lines = "".join("\t".join(map(str, [grammar, *texts])) + "\n"
                    for grammar, texts in jobs)
    output = subprocess.run(
        ["java", "-Xss64m", "-cp", CLASS_PATH,
         ROOT / "tests/AntlrTokens.java"],
        input=lines, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
        text=True, check=True).stdout
    return [None if line == "refused" else
            [word if word == "error" else tuple(
                bytes.fromhex(part).decode() for part in word.split(":"))
             for word in line.split()]
            for line in output.splitlines()]


def our_tokens(grammar, text):
    """They end with the first error. Nothing if they are only a guess."""
    run = subprocess.run(
        [VERIFY, "scan", "--json", "--bytes", "--spec", grammar, text],
        capture_output=True)
    if run.returncode == REFUSED:
        return ["refused"]
    if run.returncode == UNDECIDED or b"that is assumed" in run.stderr:
        return None
    tokens = []
    for line in run.stdout.splitlines():
        token = json.loads(line)
        if token["rule"] == 0:
            return [*tokens, "error"]
        tokens.append((token["name"], token["text"]))
    return [*tokens, "error"] if b"empty stack" in run.stderr else tokens


def compare(jobs):
    """Yields each grammar and text, with ANTLR's tokens and ours."""
    pairs = [(grammar, text) for grammar, texts in jobs for text in texts]
    for (grammar, text), theirs in zip(pairs, antlr_tokens(jobs), strict=True):
        yield grammar, text, theirs, (
            None if theirs is None else our_tokens(grammar, text))


class Tokens(InScratch):
    def job(self, name, header, rules, texts):
        grammar = self.folder / f"{name}.g4"
        grammar.write_text(f"{header} {name};\n{rules}\n")
        paths = [self.folder / f"{name}-{i}.txt" for i in range(len(texts))]
        for path, text in zip(paths, texts):
            path.write_text(text)
        return grammar, paths

    def jobs(self, cases):
        rng = random.Random(1)
        return [self.job(
            f"G{i}", "grammar" if rules[0] == "s" else "lexer grammar", rules,
            texts_over(letters, 2) + rng.sample(texts_over(letters, 7), 40))
            for i, (rules, letters) in enumerate(cases)]

    def count_equal(self, jobs):
        equal = 0
        for grammar, text, theirs, ours in compare(jobs):
            if ours is not None:
                self.assertEqual(ours, theirs, (grammar.read_text(),
                                                text.read_text()))
                equal += 1
        return equal

    def assert_all_equal(self, jobs):
        self.assertEqual(self.count_equal(jobs),
                         sum(len(texts) for _, texts in jobs))

    def test_small_grammars(self):
        self.assert_all_equal(self.jobs(SMALL + WITH_MODES))

    @unittest.skipUnless("NERODE_ANTLR" in os.environ,
                         "caseInsensitive needs ANTLR 4.10")
    def test_ignoring_case(self):
        self.assert_all_equal(self.jobs(IGNORING_CASE))

    def test_imports(self):
        self.job("Low", "lexer grammar", "A: 'x'; C: 'c' F; D: .;", [])
        self.job("Middle", "lexer grammar",
                 "import Low; B: [bc]; fragment F: 'b';", [])
        self.assert_all_equal([self.job(
            "Top", "grammar", "import Middle; s: 'cc' A; A: 'a';",
            texts_over("abcx", 3))])

    def test_random_grammars(self):
        rng = random.Random(7)
        count = int(os.environ.get("NERODE_TEST_GRAMMARS", 60))
        texts = texts_over("abé", 7)
        jobs = [self.job(f"R{i}", "lexer grammar", random_rules(rng),
                         rng.sample(texts, 8)) for i in range(count)]
        self.assertGreater(self.count_equal(jobs), 4 * count)

    @unittest.skipUnless("NERODE_GRAMMARS" in os.environ, "no grammars named")
    def test_published_grammars(self):
        jobs = []
        grammars = Path(os.environ["NERODE_GRAMMARS"]).rglob("*.g4")
        for grammar in sorted(grammars):
            if "parser grammar" in grammar.read_text(errors="replace"):
                continue
            examples = sorted(grammar.parent.glob("examples/**/*"))
            texts = [path for path in examples if is_small_text(path)][:10]
            if texts and "examples" not in grammar.parts:
                jobs.append((grammar, texts))
        files, outcomes = Counter(), {}
        for grammar, text, theirs, ours in compare(jobs):
            outcome = ("refused by ANTLR" if theirs is None else
                       "undecided" if ours is None else
                       "refused" if ours == ["refused"] else
                       "different" if ours != theirs else
                       "equal up to an error" if "error" in ours else "equal")
            files[outcome] += 1
            outcomes.setdefault(grammar, set()).add(outcome)
            with self.subTest(text=str(text), grammar=grammar.name):
                pairs = itertools.zip_longest(ours or [], theirs or [])
                self.assertNotEqual(outcome, "different", next(
                    (pair for pair in pairs if pair[0] != pair[1]), None))
        grammars = Counter(" and ".join(sorted(o)) for o in outcomes.values())
        print(f"\nfiles: {dict(files)}\ngrammars: {dict(grammars)}",
              file=sys.stderr)
        self.assertGreater(files["equal"], 0)


def is_small_text(path):
    if not path.is_file() or path.suffix in (".tree", ".errors"):
        return False
    try:
        return 0 < len(path.read_bytes().decode()) < 100_000
    except UnicodeDecodeError:
        return False


if __name__ == "__main__":
    unittest.main()
