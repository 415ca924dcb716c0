"""Times verify lint and recheck on a file of JavaScript patterns.

A line has pattern and flags. Prints each pattern on which the two disagree,
and exits with 1 if recheck's answer to one came from its automata.
"""

import argparse
import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

WORKER = Path(__file__).with_name("recheck_worker.js")

Record = dict[str, Any]


def run(command: list[str], lines: str) -> tuple[list[Record], float]:
    """What it prints, and its processor time."""
    before = os.times()
    output = subprocess.run(command, input=lines.encode(),
                            stdout=subprocess.PIPE).stdout
    after = os.times()
    seconds = (after.children_user + after.children_system
               - before.children_user - before.children_system)
    return [json.loads(line) for line in output.splitlines()], seconds


def print_row(name: str, records: list[Record], seconds: float,
              peer_seconds: float) -> None:
    counts = Counter(record["growth"] for record in records)
    # A fuzzer that has found nothing has decided nothing.
    guesses = sum(record["growth"] == "linear"
                  and record.get("checker") == "fuzz" for record in records)
    print(f"| {name} | {len(records) - counts['undecided'] - guesses}",
          f"| {guesses}",
          f"| {counts['polynomial'] + counts['exponential']}",
          f"| {sum(bool(record.get('fix')) for record in records)}",
          f"| {seconds:.2f} | 1/{peer_seconds / seconds:.0f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", type=Path)
    parser.add_argument("--verify", required=True)
    parser.add_argument("--seconds", default="2", help="the cap for one")
    options = parser.parse_args()
    lines = options.patterns.read_text()
    theirs, _ = run(["node", str(WORKER), options.seconds], lines)
    peer_seconds = theirs.pop()["seconds"]
    lint = [options.verify, "lint", "--json", "--jobs", "1", "--lang", "js",
            "--timeout", options.seconds, "--oracle", "none",
            "--patterns", str(options.patterns)]

    print("| Tool | Decided | Guessed linear | Slow | Repaired | Seconds",
          "| To recheck's |")
    print("| --- " * 7 + "|")
    print_row("recheck", theirs, peer_seconds, peer_seconds)
    ours, seconds = run([*lint, "--rules", "slow", "--no-repair"], "")
    print_row("Growth alone", ours, seconds, peer_seconds)
    print_row("All rules, and repairs", *run(lint, ""), peer_seconds)

    disputes = [(our, their) for our, their in zip(ours, theirs)
                if our["growth"] != their["growth"]
                and "undecided" not in (our["growth"], their["growth"])]
    for our, their in disputes:
        print(json.dumps({"pattern": our["pattern"], "ours": our["growth"],
                          "slow_text": our["slow_text"], "recheck": their}))
    sys.exit(any(their["checker"] == "automaton" for _, their in disputes))


if __name__ == "__main__":
    main()
