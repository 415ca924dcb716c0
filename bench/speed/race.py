"""Times verify beside its peers, and prints the ratios."""

import argparse
import shlex
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from typing import Optional

from growth import show_growth
from measure import (Command, Cost, geometric_mean, measure, print_table,
                     random_words)

BRICS: Command = ["java", "-XX:+UseSerialGC", "-cp",
                  "/usr/share/java/automaton.jar",
                  Path(__file__).with_name("BricsBuilder.java")]
ORACLES = shlex.quote(str(Path(__file__).parents[2] / "oracles"))
ADAPTERS = {"Python": f"/usr/bin/python3 -I {ORACLES}/python/adapter.py",
            "Node": f"node --expose-gc {ORACLES}/node/adapter.js"}
SECONDS_FOR_A_PEER = 120
OUT_OF_TIME = 124


def show_campaign(build: Path, scratch: Path) -> None:
    seed, count = "1", 20_000
    fuzz: Command = [build / "verify", "fuzz", "--seed", seed, "--count",
                     str(count), "--out", scratch / "run", "--jobs"]
    # The machine's speed drifts, so runs take turns; the middle pair counts.
    pairs = [[measure([*fuzz, jobs]).seconds for jobs in "12"]
             for _ in range(7)]
    one, two = sorted(pairs, key=lambda pair: pair[0] / pair[1])[3]
    alone = float(
        measure([build / "bench/bench_re2_alone", seed, str(count)]).output)
    print_table("A campaign against RE2", [
        ["Who", "Patterns a second", "Ratio"],
        ["RE2 alone", f"{count / alone:,.0f}", ""],
        ["One job", f"{count / one:,.0f}", f"{alone / one:.2f} of RE2 alone"],
        ["Two jobs", f"{count / two:,.0f}", f"{one / two:.2f} of one job"]])


def requests_of_worker(logs: Path) -> bytes:
    """Each copy of an adapter has a log, named after its parent and itself."""
    by_parent: dict[str, bytes] = defaultdict(bytes)
    for log in sorted(logs.iterdir()):
        text = log.read_bytes()
        # A copy that was ended may have been given half a line.
        by_parent[log.name.split("-")[0]] += text[:text.rfind(b"\n") + 1]
    return max(by_parent.values(), key=len)


def show_protocol(build: Path, scratch: Path) -> None:
    count = 10_000
    rows = [["Adapter", "Alone: patterns a second", "In a campaign", "Ratio"]]
    for name, adapter in ADAPTERS.items():
        requests = scratch / name
        requests.mkdir()
        fuzz: Command = [build / "verify", "fuzz", "--seed", "1", "--count",
                         str(count), "--jobs", "1", "--out", scratch / "run",
                         "--oracle-command"]
        folder = shlex.quote(str(requests))
        measure([*fuzz, f"tee {folder}/$PPID-$$ | {adapter}"])
        log = scratch / f"{name}.jsonl"
        log.write_bytes(requests_of_worker(requests))
        alone = measure(["sh", "-c", f'{adapter} < "$0" > /dev/null', log])
        whole = measure([*fuzz, adapter])
        rows.append([name, f"{count / alone.seconds:,.0f}",
                     f"{count / whole.seconds:,.0f}",
                     f"{alone.seconds / whole.seconds:.2f}"])
    print_table("A campaign through the protocol", rows)


def show_matching(build: Path, scratch: Path) -> None:
    megabytes = 100
    output = measure([build / "bench/bench_matching", str(megabytes)]).output
    lines = [line.split("\t") for line in output.splitlines()]
    for op in ("full", "search"):
        times = {name: [float(seconds) for seconds in rest]
                 for name, its_op, *rest in lines if its_op == op}
        means = [geometric_mean(row[0] / row[ours] for row in times.values())
                 for ours in (1, 2)]
        print_table(f"Matching, {op}: speed as a multiple of RE2's", [
            ["Pattern", "RE2, MB/s", "`lazy`", "`minimal`"],
            *([name, f"{megabytes / re2:,.0f}", f"{re2 / lazy:.2f}",
               f"{re2 / minimal:.2f}"]
              for name, (re2, lazy, minimal) in times.items()),
            ["geometric mean", "", *(f"{mean:.2f}" for mean in means)]])


def build_with(tool: str, build: Path, scratch: Path) -> Optional[Cost]:
    """Nothing if it takes too long."""
    program = BRICS if "brics" in tool else [build / "bench/bench_building"]
    try:
        return measure(["timeout", str(SECONDS_FOR_A_PEER), *program, tool,
                        scratch / tool])
    except RuntimeError as error:
        if f"exited with {OUT_OF_TIME}" not in str(error):
            raise
        return None


def race_builders(build: Path, scratch: Path, title: str,
                  texts: dict[str, str]) -> None:
    def seconds_of(cost: Cost) -> float:
        return float(cost.output.split()[-1])

    best: dict[str, Cost] = {}
    for tool, text in texts.items():
        (scratch / tool).write_text(text)
        if cost := build_with(tool, build, scratch):
            best[tool] = cost
    # The quick ones take turns, since the machine's speed drifts.
    for tool in 20 * [tool for tool in best if seconds_of(best[tool]) < 1]:
        if cost := build_with(tool, build, scratch):
            best[tool] = min(best[tool], cost, key=seconds_of)

    rows = [["Tool", "States", "Seconds", "Times ours", "Peak MB"]]
    for tool in texts:
        cost = best.get(tool)
        rows.append([
            tool, f"{int(cost.output.split()[-2]):,}",
            f"{seconds_of(cost):.3f}",
            f"{seconds_of(cost) / seconds_of(best['nerode']):,.1f}",
            f"{cost.megabytes:.0f}"
        ] if cost else [tool, "", f"over {SECONDS_FOR_A_PEER}", "", ""])
    print_table(title, rows)


def show_building(build: Path, scratch: Path) -> None:
    pattern = "(a|b)*a(a|b){16}"
    race_builders(build, scratch, f"The minimal DFA of `{pattern}`", {
        **dict.fromkeys(["nerode", "brics", "libfa"], pattern),
        "foma": "[a|b]* a [a|b]^16"})
    words = random_words(10_000)
    race_builders(build, scratch, "The minimal DFA of 10,000 keywords", {
        **dict.fromkeys(["nerode", "brics", "libfa"], "|".join(words)),
        "foma": "|".join(f"{{{word}}}" for word in words),
        **dict.fromkeys(["brics-list", "foma-list"], "\n".join(words))})


def show_start(build: Path, scratch: Path) -> None:
    commands: dict[str, Command] = {
        "python3 -c pass": ["/usr/bin/python3", "-c", "pass"],
        "verify --regex": [build / "verify", "--regex", "(a|b)*abb"],
        "verify --version": [build / "verify", "--version"]}
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(200):
        for name, command in commands.items():
            start = time.perf_counter()
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
            times[name].append(time.perf_counter() - start)
    medians = {name: statistics.median(runs) for name, runs in times.items()}
    print_table("A whole process", [
        ["Command", "Milliseconds", "Times Python's"],
        *([f"`{name}`", f"{1000 * seconds:.1f}",
           f"{seconds / medians['python3 -c pass']:.2f}"]
          for name, seconds in medians.items())])


PARTS = {"campaign": show_campaign, "protocol": show_protocol,
         "matching": show_matching, "building": show_building,
         "start": show_start, "growth": show_growth}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    options = parser.parse_args()
    for part in options.only:
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[part](options.build, Path(scratch))


if __name__ == "__main__":
    main()
