// A pcre2test script, as PCRE2's maintainers ask for. It prints no offsets, but the text of a group
// and the text after it say as much.
#include "oracles/pcre2/oracle.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "oracles/command_reproducer.h"
#include "oracles/literals.h"
#include "oracles/pcre2/family.h"
#include "support/escape.h"

namespace nerode {
namespace {

// Characters as pcre2test prints them, and those in `also_escaped` in hex too.
std::string Pcre2TestText(std::string_view bytes, TextUnit unit,
                          std::string_view also_escaped = "") {
  std::string text;
  for (const uint32_t code : Decode(bytes, unit)) {
    const auto byte = static_cast<char>(code);
    if (code >= ' ' && code <= '~' && also_escaped.find(byte) == std::string_view::npos) {
      text += byte;
    } else if (!unit.is_byte()) {
      text += fmt::format("\\x{{{:02x}}}", code);
    } else {
      text += fmt::format("\\x{:02x}", code);
    }
  }
  return text;
}

// With its delimiters, and in hex unless it can stand on a line as it is.
std::string Pcre2TestPattern(const std::string& bytes, TextUnit unit) {
  const bool is_ascii = std::ranges::all_of(bytes, [](uint8_t byte) { return byte < 0x80; });
  if ((is_ascii || !unit.is_byte()) && Printable(bytes) == bytes && !bytes.ends_with('\\')) {
    for (const char delimiter : std::string_view("/!%@~")) {
      if (bytes.find(delimiter) == std::string::npos) return delimiter + bytes + delimiter;
    }
  }
  std::string hex;
  for (const uint8_t byte : bytes) hex += fmt::format(" {:02x}", byte);
  return fmt::format("/{} /hex,", hex);
}

std::string Pcre2TestModifiers(Pcre2Method method, const Case& failed, Detail detail) {
  const Source& source = failed.source;
  std::string modifiers = "newline=lf,bsr=unicode";
  if (!source.unit.is_byte()) modifiers += ",utf";
  if (source.HasFlag('i')) modifiers += ",caseless";
  if (source.HasFlag('m')) modifiers += ",multiline";
  if (source.HasFlag('s')) modifiers += ",dotall";
  if (source.modes.Has(Mode::kUcp)) modifiers += ",ucp";
  if (source.modes.Has(Mode::kLenient) && !source.unit.is_byte()) modifiers += ",match_invalid_utf";
  if (source.modes.Has(Mode::kUnoptimized))
    modifiers += ",no_start_optimize,no_auto_possess,no_dotstar_anchor";
  if (method == Pcre2Method::kJit) modifiers += ",jit=1,jitfast";
  if (source.modes.Has(Mode::kDollarEnd)) modifiers += ",dollar_endonly";
  if (source.modes.Has(Mode::kSticky) || failed.question.tries_one_start())
    modifiers += ",anchored";
  if (failed.question.op == Op::kFull) modifiers += ",endanchored";
  if (failed.question.op == Op::kAll) modifiers += ",global";
  if (detail == Detail::kSpan) modifiers += ",aftertext";
  if (detail == Detail::kGroups) modifiers += ",allaftertext,allcaptures";
  return modifiers;
}

std::string Pcre2TestSubject(Pcre2Method method, const Case& failed, std::string_view input) {
  const TextUnit unit = failed.source.unit;
  // It has room for 15 pairs by default; 0 asks for as many as the pattern needs.
  std::string modifiers = method == Pcre2Method::kDfa ? "dfa,ovector=1" : "ovector=0";
  if (failed.question.offset) {
    modifiers += fmt::format(",offset={}", StartOf(failed.question, input, unit));
  }
  return fmt::format("    {}\\={}\n", Pcre2TestText(input, unit, " \\"), modifiers);
}

std::string Pcre2TestExpected(const Case& failed, Detail detail) {
  if (!failed.expected.matched) return "No match\n";
  if (detail == Detail::kWhether) return "Match\n";
  const std::string_view input = failed.input;
  const auto text = [&](size_t start, size_t end) {
    return Pcre2TestText(input.substr(std::min(start, input.size()), end - start),
                         failed.source.unit);
  };
  std::string lines;
  size_t group = 0;
  for (const Span span : Limited(failed.expected, detail, failed.question.op).spans) {
    lines += span.is_set() ? fmt::format("{0:2}: {1}\n{0:2}+ {2}\n", group,
                                         text(span.start, span.end), text(span.end, input.size()))
                           : fmt::format("{:2}: <unset>\n", group);
    if (failed.question.op != Op::kAll) ++group;
  }
  return lines;
}

// The command of sed that prints the lines of a match.
std::string_view Pcre2TestFilter(Detail detail) {
  if (detail == Detail::kWhether) return "/^ 0:/ { s/.*/Match/p; q; }";
  return detail == Detail::kSpan ? "/^ 0[:+]/p" : "/^ ?[0-9]+[:+]/p";
}

}  // namespace

std::optional<Reproducer> Pcre2TestScript(Pcre2Method method, const Sighting& sighting) {
  const Case& failed = sighting.failed;
  const Source& source = failed.source;
  const std::optional<std::string> pattern = source.unit.FromUtf8(source.text);
  if (!pattern) return std::nullopt;
  const Detail detail = std::min(DetailExpected(failed),
                                 method == Pcre2Method::kDfa ? Detail::kSpan : Detail::kGroups);
  std::string history;
  for (const std::string& input : failed.history)
    history += Pcre2TestSubject(method, failed, input);
  // No line of either document can be END, so the shell reads none of the user's text.
  return ShellReproducer(fmt::format(
      R"sh(script() {{ cat <<'END'
{pattern}{modifiers}
{history}\= The subject at fault:
{subject}END
}}

expected() {{ cat <<'END'
{expected}END
}}

command -v pcre2test > /dev/null || {{ echo 'pcre2test is missing' >&2; exit 2; }}
output=$(script | timeout -k 1 {seconds} pcre2test -q)
status=$?
actual=$(printf '%s\n' "$output" |
  LC_ALL=C sed -nE '/^(Failed|\*\*)/p; 1,/^\\= /d; /^No match/p; {filter}')
[ $status = 0 ] || actual="pcre2test crashed or hung (status $status)"
printf 'expected:\n%s\nactual:\n%s\n' "$(expected)" "$actual"
[ "$actual" = "$(expected)" ]
)sh",
      fmt::arg("pattern", Pcre2TestPattern(*pattern, source.unit)),
      fmt::arg("modifiers", Pcre2TestModifiers(method, failed, detail)),
      fmt::arg("history", history),
      fmt::arg("subject", Pcre2TestSubject(method, failed, failed.input)),
      fmt::arg("expected", Pcre2TestExpected(failed, detail)),
      fmt::arg("seconds", kReproducerSeconds), fmt::arg("filter", Pcre2TestFilter(detail))));
}

std::optional<Reproducer> Pcre2Reproducer(const Sighting& sighting) {
  return Pcre2TestScript(Pcre2Method::kInterpreter, sighting);
}

}  // namespace nerode
