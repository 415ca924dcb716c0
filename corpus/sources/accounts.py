"""An example for verify lint, with one slow regex and one dead branch."""

import re

NAME = re.compile(r"^([A-Za-z]+ ?)+$")


def is_name(text: str) -> bool:
    return NAME.match(text) is not None


def unit_of(size: str) -> str:
    found = re.search(r"k|kB|MB", size)
    return found[0] if found else ""


def has_prefix(prefix: str, text: str) -> bool:
    return re.match(prefix + "-", text) is not None
