#include "oracles/python/oracle.h"
#include "oracles/script.h"

namespace nerode {
namespace {

constexpr std::string_view kPythonScript = R"script(?dies import os
import re
?dies import signal
import sys

pattern = @pattern@
text = @input@
expected = "@expected@"  # Offsets count characters.


def ask(regex, text):
?all     spans = [match.span() for match in regex.finditer(text)]
?full     match = regex.fullmatch(text)
?search ?!offset ?!anchored     match = regex.search(text)
?anchored     match = regex.match(text)
?search ?offset     match = regex.search(text, 1)
?!all ?groups     spans = match.regs if match else []
?!all ?!groups     spans = [match.span()] if match else []
?whether     return "match" if spans else "no match"
?!whether     shown = " ".join(f"{a}..{b}" if a >= 0 else "-" for a, b in spans)
?!whether     return shown or "no match"


print("expected:", expected, flush=True)
?dies if os.fork():  # The child does the work.
?dies     status = os.wait()[1]
?dies     if os.WIFSIGNALED(status):
?dies         print("actual:  ", signal.strsignal(os.WTERMSIG(status)))
?dies     sys.exit(status != 0)
?dies signal.alarm(@seconds@)
try:
?options     regex = re.compile(pattern, @options@)
?!options     regex = re.compile(pattern)
?history     for earlier in [@history@]:
?history         ask(regex, earlier)
    actual = ask(regex, text)
except Exception as error:
    actual = ascii(error)
print("actual:  ", actual)
sys.exit(actual != expected)
)script";

}  // namespace

std::optional<Reproducer> PythonReproducer(const Sighting& sighting) {
  const Source& source = sighting.failed.source;
  ScriptValues values;
  if (source.unit.is_byte()) {
    const std::optional<std::string> bytes =
        IsUtf8(source.text) ? source.unit.FromUtf8(source.text) : std::nullopt;
    if (!bytes) return std::nullopt;
    values["pattern"] = Literal(*bytes, Language::Id::kPython, TextUnit::kByte);
  }
  const Script script = {.file = "reproduce.py",
                         .language = "python",
                         .command = "python3 reproduce.py",
                         .quoting = Language::Id::kPython,
                         .offsets = CountedIn::kCodePoints,
                         .modes = {Mode::kAscii, Mode::kLatin1, Mode::kOffset, Mode::kAnchored},
                         .options = {{"i", "re.IGNORECASE"},
                                     {"m", "re.MULTILINE"},
                                     {"s", "re.DOTALL"},
                                     {"ascii", "re.ASCII"}},
                         .between_options = " | ",
                         .text = kPythonScript};
  return FillIn(script, sighting, values);
}

}  // namespace nerode
