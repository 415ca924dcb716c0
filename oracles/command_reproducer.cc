#include "oracles/command_reproducer.h"
#include "support/escape.h"

#include <fmt/format.h>

#include <vector>

#include "oracles/literals.h"

namespace nerode {
namespace {

JsonOut RequestToReproduce(const Case& failed) {
  const Source& source = failed.source;
  std::vector<std::string> inputs = failed.history;
  inputs.push_back(failed.input);
  JsonOut json = JsonOut::Object();
  json.Add("pattern", source.text).Add("flags", source.flags);
  const std::vector<std::string> modes = NamesOf(ModesOf(failed));
  if (!modes.empty()) json.Add("modes", JsonOut::Array(modes));
  json.Add("op", NameOf(failed.question.op));
  return json.Add("inputs", JsonOut::Array(inputs, [&](const std::string& input) {
                    return JsonOut::Text(input, source.unit);
                  }));
}

// Shell patterns for the answers that are Compatible with $expected.
std::string_view SoundAnswerPatterns(const Case& failed) {
  if (!failed.expected.matched) return "null | false | '[]'";
  const Detail detail = DetailExpected(failed);
  if (detail == Detail::kWhether) return "true | '[['*";
  if (failed.question.op == Op::kAll) return R"("$expected" | true)";
  return detail == Detail::kSpan ? R"("$expected" | "${expected%?},"* | true)"
                                 : R"("$expected" | "${expected%%]*}]]" | true)";
}

}  // namespace

Reproducer ShellReproducer(const std::string& body) {
  return {"reproduce.sh", "sh", "sh reproduce.sh", "#!/bin/sh\n" + body};
}

Reproducer CommandReproducer(const Sighting& sighting, const std::string& command) {
  const Case& failed = sighting.failed;
  const auto expected = [&](CountedIn offsets) {
    return ToJson(ExpectedIn(failed, offsets)).str();
  };
  std::string other_units;
  if (expected(CountedIn::kCodePoints) != expected(CountedIn::kBytes)) {
    other_units = fmt::format(R"(case $reply in
  *'"offsets":"codepoints"'*) expected='{}' ;;
  *'"offsets":"utf16"'*) expected='{}' ;;
esac
)",
                              expected(CountedIn::kCodePoints), expected(CountedIn::kUtf16));
  }
  return ShellReproducer(fmt::format(
      R"sh(# Run this in the folder where the engine's command works.
engine={command}
request={request}
expected='{expected}'

reply=$(printf '%s\n' "$request" | timeout -k 1 {seconds} sh -c "$engine" | tr -d ' \t\r')
[ -n "$reply" ] || {{ echo 'the engine did not start' >&2; exit 2; }}
{other_units}# The answer for the last input.
answer='null|true|false|\[(\[[0-9]+,[0-9]+\]|null|,)*\]'
actual=$(printf '%s\n' "$reply" | sed -nE '2s/.*"answers":\[(.*,)?('"$answer"')\](\}}|,").*/\2/p')
echo "expected: $expected"
echo "actual:   ${{actual:-no answer: it rejected the pattern, crashed or hung}}"
case $actual in
  {sound}) exit 0 ;;
esac
exit 1
)sh",
      fmt::arg("command", ShellWord(command)),
      fmt::arg("request", ShellWord(RequestToReproduce(failed).str())),
      fmt::arg("expected", expected(CountedIn::kBytes)), fmt::arg("seconds", kReproducerSeconds),
      fmt::arg("other_units", other_units), fmt::arg("sound", SoundAnswerPatterns(failed))));
}

}  // namespace nerode
