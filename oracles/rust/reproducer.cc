#include <fmt/format.h>

#include "oracles/rust/oracle.h"
#include "oracles/script.h"

namespace nerode {
namespace {

constexpr std::string_view kRustScript = R"script(?!latin1 use regex::{Regex, RegexBuilder};
?latin1 use regex::bytes::{Regex, RegexBuilder};

const PATTERN: &str = @pattern@;
const TEXT: @type@ = @input@;
const EXPECTED: &str = "@expected@"; // Offsets count bytes.

fn ask(regex: &Regex, text: @type@) -> String {
?all     let found = regex.find_iter(text);
?!all     let mut groups = regex.capture_locations();
?search ?!offset     let start = 0;
?offset ?!latin1     let start = text.chars().next().map_or(0, char::len_utf8);
?offset ?latin1     let start = text.len().min(1);
?search     let found = regex.captures_read_at(&mut groups, text, start).into_iter();
?full ?!groups     regex.captures_read(&mut groups, text);
?full ?groups     let captured = regex.captures_read(&mut groups, text);
?full     let found = regex.find(text).into_iter();
?!groups     let spans: Vec<_> = found.map(|m| format!("{:?}", m.range())).collect();
?groups     let mut spans: Vec<_> = found.map(|m| format!("{:?}", m.range())).collect();
?search ?groups     if !spans.is_empty() {
?full ?groups     if captured.map_or(false, |m| spans == [format!("{:?}", m.range())]) {
?groups         let show = |i| groups.get(i).map_or("-".into(), |(a, b)| format!("{a}..{b}"));
?groups         spans.extend((1..groups.len()).map(show));
?groups     }
?whether     if spans.is_empty() { "no match" } else { "match" }.into()
?!whether     if spans.is_empty() { "no match".into() } else { spans.join(" ") }
}

fn run() -> Result<String, regex::Error> {
    let compile = |pattern: &str| RegexBuilder::new(pattern)@options@.build();
?!wrapped     let regex = compile(PATTERN)?;
?wrapped ?!comment     let regex = compile(&format!("\\A(?:{PATTERN})@ending@"))?;
?wrapped ?comment     let regex = compile(&format!("\\A(?:{PATTERN})@ending@"))
?wrapped ?comment         .or_else(|_| compile(&format!("\\A(?:{PATTERN}\n)@ending@")))?; // It ends in a comment.
?history     let history: &[@type@] = &[@history@];
?history     for earlier in history {
?history         ask(&regex, earlier);
?history     }
    Ok(ask(&regex, TEXT))
}

fn main() {
    println!("expected: {EXPECTED}");
?!dies     let outcome = run();
?dies     let (sender, receiver) = std::sync::mpsc::channel();
?dies     std::thread::spawn(move || sender.send(run()));
?dies     let outcome = receiver.recv_timeout(std::time::Duration::from_secs(@seconds@));
?dies     let outcome = outcome.unwrap_or_else(|_| Ok("a panic or a hang".into()));
    let actual = outcome.unwrap_or_else(|error| format!("{:?}", error.to_string()));
    println!("actual:   {actual}");
    std::process::exit((actual != EXPECTED).into());
}
)script";

// Without its last two options, it takes the newest crate from crates.io.
constexpr std::string_view kRustCommand =
    R"(printf '%s\n' 'package = { name = "reproduce", version = "0.0.0", edition = "2021" }' )"
    R"('bin = [{ name = "reproduce", path = "reproduce.rs" }]' 'dependencies.regex = "1"' )"
    R"('workspace = {}' > Cargo.toml && cargo run --quiet )"
    R"(--config 'source.crates-io.replace-with="debian"' )"
    R"(--config 'source.debian.directory="/usr/share/cargo/registry"')";

// As with_byte_escapes in adapter.rs.
std::optional<std::string> WithRustByteEscapes(std::string_view pattern) {
  if (!IsUtf8(pattern)) return std::nullopt;
  std::string spelled;
  bool is_escaped = false;
  for (const uint32_t code : Decode(pattern)) {
    if (code > (is_escaped ? 0x7FU : 0xFFU)) return std::nullopt;
    spelled +=
        code > 0x7F ? fmt::format("\\x{:02X}", code) : std::string(1, static_cast<char>(code));
    is_escaped = code == '\\' && !is_escaped;
  }
  return spelled;
}

}  // namespace

std::optional<Reproducer> RustReproducer(const Sighting& sighting) {
  const Source& source = sighting.failed.source;
  const bool is_bytes = source.unit.is_byte();
  ScriptValues values = {{"type", is_bytes ? "&[u8]" : "&str"},
                         {"ending", sighting.failed.question.anchored ? "" : R"(\\z)"},
                         {"comment", source.text.find('#') != std::string::npos ? "yes" : ""}};
  if (is_bytes) {
    const std::optional<std::string> pattern = WithRustByteEscapes(source.text);
    if (!pattern) return std::nullopt;
    values["pattern"] = Literal(*pattern, Language::Id::kRust);
  }
  const Script script = {.file = "reproduce.rs",
                         .language = "rust",
                         .command = kRustCommand,
                         .quoting = Language::Id::kRust,
                         .offsets = CountedIn::kBytes,
                         .modes = {Mode::kLatin1, Mode::kOffset, Mode::kAnchored},
                         .options = {{"latin1", ".unicode(false)"},
                                     {"i", ".case_insensitive(true)"},
                                     {"m", ".multi_line(true)"},
                                     {"s", ".dot_matches_new_line(true)"}},
                         .text = kRustScript};
  return FillIn(script, sighting, values);
}

}  // namespace nerode
