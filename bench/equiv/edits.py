"""Times verify equiv and refa on a file of edits to real patterns.

A line has left, right, left_flags, right_flags, and lang: js or python.
Exits with 1 if the verdicts on a JavaScript pair disagree.
"""

import argparse
import json
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

WORKER = Path(__file__).with_name("refa_worker.js")


@dataclass(frozen=True)
class Outcome:
    verdict: str
    seconds: float


def pair_of(line: str) -> dict[str, str]:
    edit = json.loads(line)
    pair = {"id": edit["id"], "lang": edit["lang"]}
    for side in "left", "right":
        pair[side] = edit[side]
        pair[f"{side}_flags"] = edit[f"{side}_flags"]
    return pair


def decided(line: str) -> Optional[Outcome]:
    record = json.loads(line or "{}")
    if record.get("verdict") not in ("equivalent", "different"):
        return None
    return Outcome(record["verdict"], record["seconds"])


def ask_refa(pair: dict[str, str], seconds: float) -> Optional[Outcome]:
    try:
        return decided(subprocess.run(
            ["node", WORKER], input=json.dumps(pair), text=True,
            capture_output=True, timeout=seconds).stdout)
    except subprocess.TimeoutExpired:
        return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edits", type=Path)
    parser.add_argument("--verify", required=True)
    parser.add_argument("--seconds", type=float, default=5,
                        help="the cap for a pair")
    options = parser.parse_args()
    pairs = [pair_of(line) for line in options.edits.read_text().splitlines()]
    lines = subprocess.run(
        [options.verify, "equiv", "--pairs", "-", "--json", "--jobs", "1",
         "--by", "whole", "--oracle", "none",
         "--timeout", str(options.seconds)],
        input="\n".join(map(json.dumps, pairs)), text=True,
        capture_output=True).stdout.splitlines()

    read = [(pair, decided(line)) for pair, line in zip(pairs, lines)
            if json.loads(line)["verdict"] != "refused"]
    both = [(pair, ours, theirs) for pair, ours in read
            if ours and (theirs := ask_refa(pair, options.seconds))]
    print(f"Of {len(pairs)} pairs we read {len(read)} and decide",
          f"{sum(ours is not None for _, ours in read)};",
          f"refa decides {len(both)} of those.")
    total = (sum(theirs.seconds for _, _, theirs in both)
             / sum(ours.seconds for _, ours, _ in both))
    mean = statistics.geometric_mean(
        theirs.seconds / ours.seconds for _, ours, theirs in both)
    print(f"Its time over ours: {total:.1f} in total,",
          f"{mean:.1f} by geometric mean.")
    disputed = [pair["id"] for pair, ours, theirs in both
                if pair["lang"] == "js" and ours.verdict != theirs.verdict]
    if disputed:
        sys.exit(f"The verdicts disagree on {', '.join(disputed)}.")


if __name__ == "__main__":
    main()
