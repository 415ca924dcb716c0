#include "oracles/node/oracle.h"
#include "oracles/script.h"

namespace nerode {
namespace {

constexpr std::string_view kNodeScript = R"script(const pattern = @pattern@;
const text = @input@;
const expected = "@expected@"; // Offsets count UTF-16 units.
?unoptimized // V8 does this itself once a process holds much code.
?unoptimized require("v8").setFlagsFromString("--no-regexp-optimization");

function ask(regex, text) {
?all   const spans = [...text.matchAll(regex)].map((m) => [m.index, m.index + m[0].length]);
?!all ?!offset   regex.lastIndex = 0;
?offset ?!utf16   regex.lastIndex = [...text][0]?.length ?? 0;
?offset ?utf16   regex.lastIndex = Math.min(text.length, 1);
?!all ?groups   const spans = regex.exec(text)?.indices ?? [];
?!all ?!groups   const spans = regex.exec(text)?.indices.slice(0, 1) ?? [];
?whether   return spans.length > 0 ? "match" : "no match";
?!whether   return spans.map((span) => span?.join("..") ?? "-").join(" ") || "no match";
}

?dies if (process.argv[2] !== "child") { // The child does the work.
?dies   const options = { stdio: "inherit", timeout: @seconds@ * 1000 };
?dies   const child = require("child_process").spawnSync(process.execPath, [__filename, "child"], options);
?dies   if (child.signal) console.log("actual:  ", child.error ? "a hang" : child.signal);
?dies   process.exit(child.status === 0 ? 0 : 1);
?dies }
console.log("expected:", expected);
let actual;
try {
?search ?!offset   const regex = new RegExp(pattern, "d@unicode@@options@");
?search ?offset   const regex = new RegExp(pattern, "dg@unicode@@options@");
?all   const regex = new RegExp(pattern, "g@unicode@@options@");
?full ?!m   const regex = new RegExp(`^(?:${pattern})$`, "d@unicode@@options@");
?full ?m   const regex = new RegExp(`(?:${pattern})(?![\\s\\S])`, "d@unicode@@options@");
?history   for (const earlier of [@history@]) ask(regex, earlier);
  actual = ask(regex, text);
} catch (error) {
  actual = JSON.stringify(String(error));
}
console.log("actual:  ", actual);
process.exitCode = actual === expected ? 0 : 1;
)script";

}  // namespace

std::optional<Reproducer> NodeReproducer(const Sighting& sighting) {
  const Script script = {.file = "reproduce.js",
                         .language = "js",
                         .command = "node reproduce.js",
                         .quoting = Language::Id::kJavaScript,
                         .offsets = CountedIn::kUtf16,
                         .modes = {Mode::kOffset, Mode::kUnoptimized, Mode::kUtf16, Mode::kSets,
                                   Mode::kSticky, Mode::kAnchored},
                         .options = {{"i", "i"}, {"m", "m"}, {"s", "s"}, {"y", "y"}},
                         .text = kNodeScript};
  const Case& failed = sighting.failed;
  const Modes modes = ModesOf(failed);
  ScriptValues values = {{"unicode", modes.Has(Mode::kUtf16)  ? ""
                                     : modes.Has(Mode::kSets) ? "v"
                                                              : "u"}};
  if (modes.Meets({Mode::kSticky, Mode::kAnchored}) ||
      (failed.question.op == Op::kFull && failed.source.HasFlag('m')))
    values["y"] = "yes";
  return FillIn(script, sighting, values);
}

}  // namespace nerode
