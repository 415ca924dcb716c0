"""How time and memory grow when a job is ten times as large."""

import json
import shutil
from pathlib import Path
from typing import Callable

from measure import Command, measure, print_table, random_words


def long_input(verify: Path, folder: Path, size: int) -> Command:
    case = {"pattern": "(a|b)*abb", "input": "ab" * (size // 2) + "b",
            "expected": True}
    (folder / "cases").write_text(json.dumps(case))
    return [verify, "replay", "--jobs", "1", folder / "cases"]


def large_pattern(verify: Path, folder: Path, size: int) -> Command:
    (folder / "patterns").write_text("|".join(random_words(size)))
    return [verify, "--jobs", "1", "--patterns", folder / "patterns"]


def batch(verify: Path, folder: Path, size: int) -> Command:
    (folder / "patterns").write_text("\n".join(
        f"{word}(a|b)+" for word in random_words(size)))
    return [verify, "--jobs", "1", "--patterns", folder / "patterns"]


def one_run(verify: Path, folder: Path, shard: str) -> Path:
    measure([verify, "fuzz", "--seed", "1", "--count", "1000000", "--seconds",
             "1", "--shard", shard, "--out", folder / "model"])
    return folder / "model"


def many_findings(verify: Path, folder: Path, size: int) -> Command:
    run = one_run(verify, folder, "0/1")
    model = json.loads((run / "findings.jsonl").read_text().split("\n")[0])
    findings = [{**model, "pattern": word, "signature": word, "known": None,
                 "traits": {"cures": [], "needs": [], "syntax": [word]}}
                for word in random_words(size)]
    (run / "findings.jsonl").write_text("\n".join(map(json.dumps, findings)))
    return [verify, "report", run, "--out", folder / "merged"]


def many_shards(verify: Path, folder: Path, size: int) -> Command:
    run = one_run(verify, folder, f"0/{size}")
    summary = json.loads((run / "summary.json").read_text())
    shards = [folder / str(index) for index in range(size)]
    for index, shard in enumerate(shards):
        summary["shards"][0]["index"] = index
        shard.mkdir()
        (shard / "summary.json").write_text(json.dumps(summary))
        shutil.copy(run / "findings.jsonl", shard)
    return [verify, "report", *shards, "--out", folder / "merged"]


def input_to_look_around(verify: Path, folder: Path, size: int) -> Command:
    case = {"pattern": r"(?<!b)(?:(?!c)[ab])*(?<=abb)", "syntax": "pcre2",
            "input": "ab" * (size // 2) + "b", "expected": True}
    (folder / "cases").write_text(json.dumps(case))
    return [verify, "replay", "--jobs", "1", "--oracle", "none",
            folder / "cases"]


def words_that_look_around(verify: Path, folder: Path, size: int) -> Command:
    words = "|".join(random_words(size))
    return [verify, "equiv", "--syntax", "pcre2", "--by", "span", "--oracle",
            "none", rf"(?<!\w)(?:{words})(?!\w)", rf"\b(?:{words})\b"]


def write_program(folder: Path, size: int, digit: str) -> None:
    (folder / "program.py").write_text("import re\n" + "".join(
        f're.compile(r"{word}-({digit}+)")\n' for word in random_words(size)))


def regexes_to_lint(verify: Path, folder: Path, size: int) -> Command:
    write_program(folder, size, "[0-9]")
    return [verify, "lint", "--jobs", "1", folder / "program.py"]


def words_to_lint(verify: Path, folder: Path, size: int) -> Command:
    return [verify, "lint", "--lang", "js", "--regex",
            rf"\b(?:{'|'.join(random_words(size))})\s*="]


def edits_to_diff(verify: Path, folder: Path, size: int) -> Command:
    git: Command = ["git", "-C", folder, "-c", "user.name=bench", "-c",
                    "user.email=bench@example.org"]
    write_program(folder, size, "[0-9]")
    for words in (["init"], ["add", "."], ["commit", "-m", "Begin"]):
        measure([*git, *words])
    write_program(folder, size, "[1-9]")
    return ["env", "-C", folder, verify.resolve(), "diff", "--jobs", "1"]


JOBS: dict[str, tuple[Callable[[Path, Path, int], Command], int]] = {
    "Bytes of an input, for `replay`": (long_input, 20_000),
    "Keywords in a pattern, for `--patterns`": (large_pattern, 300),
    "Patterns in a batch": (batch, 100),
    "Bytes of an input, with look-around": (input_to_look_around, 20_000),
    "Keywords in look-around, for `equiv`": (words_that_look_around, 100),
    "Regexes in a file, for `lint`": (regexes_to_lint, 200),
    "Keywords in a pattern, for `lint`": (words_to_lint, 300),
    "Edited regexes, for `diff`": (edits_to_diff, 100),
    "Findings in a report": (many_findings, 300),
    "Shards to merge": (many_shards, 100)}


def show_growth(build: Path, scratch: Path) -> None:
    rows = [["Size", "From", "Processor seconds", "Peak MB"]]
    for name, (prepare, size) in JOBS.items():
        costs = []
        for scale in (1, 10):
            folder = scratch / f"{prepare.__name__}-{scale}"
            folder.mkdir()
            costs.append(
                measure(prepare(build / "verify", folder, scale * size)))
        small, large = costs
        rows.append([name, f"{size:,}",
                     f"{small.cpu_seconds:.2f} to {large.cpu_seconds:.2f}",
                     f"{small.megabytes:.0f} to {large.megabytes:.0f}"])
    print_table("At ten times the size", rows)
