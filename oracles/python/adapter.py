"""Python's re module behind the engine protocol of docs/protocol.md."""

import json
import platform
import re
import sys
import unicodedata
import warnings
from typing import Any, AnyStr

FLAGS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL}
FEATURES = ["look-ahead", "look-behind", "back-reference", "conditional"]
if sys.version_info >= (3, 11):
    FEATURES += ["atomic", "possessive"]


def answer(
    regex: re.Pattern[AnyStr], op: str, text: AnyStr, at: int
) -> object:
    if op == "all":
        return [match.span() for match in regex.finditer(text)] or None
    call = {"full": regex.fullmatch, "match": regex.match}.get(op)
    match = call(text) if call else regex.search(text, at)
    if match is None:
        return None
    spans = map(match.span, range(regex.groups + 1))
    return [None if span == (-1, -1) else span for span in spans]


def reply(request: dict[str, Any]) -> object:
    pattern, op, texts = request["pattern"], request["op"], request["inputs"]
    modes = request.get("modes", [])
    flags: int = sum(FLAGS[letter] for letter in request["flags"])
    if "anchored" in modes:
        op = "match"
    if "ascii" in modes:
        flags |= re.ASCII
    try:
        if "latin1" in modes:
            pattern = pattern.encode("latin-1")
            texts = [text.encode("latin-1") for text in texts]
        regex = re.compile(pattern, flags)
    except UnicodeEncodeError:
        return {"gave_up": "a character is no byte"}
    except OverflowError as error:
        return {"gave_up": str(error)}
    except RecursionError:
        return {"gave_up": "nested deeper than Python's recursion limit"}
    except (re.error, ValueError) as error:
        return {"rejected": str(error)}
    at = 1 if "offset" in modes else 0  # Past the end counts as the end.
    try:
        return {"answers": [answer(regex, op, text, at) for text in texts]}
    except (RuntimeError, SystemError) as error:
        return {"internal_error": str(error)}


def main() -> None:
    warnings.simplefilter("ignore")  # of [[a]] and [a--b], which may change
    hello = {
        "name": "python",
        "version": platform.python_version(),
        "dialect": "python",
        "unicode": unicodedata.unidata_version,
        "offsets": "codepoints",
        "modes": ["ascii", "latin1", "offset", "anchored"],
        "features": FEATURES,
        "pipelining": True,
    }
    print(json.dumps(hello), flush=True)
    for line in sys.stdin.buffer:
        print(json.dumps(reply(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
