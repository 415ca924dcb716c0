#include "report/sarif.h"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "support/ascii.h"
#include "support/version.h"

namespace nerode {
namespace {

constexpr auto kSarifRules = std::to_array<std::pair<const char*, const char*>>({
    {"slow", "A text can make this regex take more than linear time."},
    {"overflow", "A long text makes this regex overflow the stack."},
    {"never-matches", "This regex matches no text."},
    {"dead-part", "No match goes through this part of the regex."},
    {"changed", "This regex no longer means the same."},
    {"undecided", "A question about this regex could not be settled."},
    {"refused", "This regex cannot be read."},
});

JsonOut With(std::string_view key, JsonOut value) {
  return JsonOut::Object().Add(key, std::move(value));
}
JsonOut ArrayOfOne(JsonOut item) { return JsonOut::Array().Add(std::move(item)); }

// In a message, braces are placeholders (3.11.5), and [text](target) is a link (3.11.6).
JsonOut MessageOf(const Notice& notice) {
  const std::string plain = notice.message + '\n' + ShowDetails(notice, {});
  std::string text;
  for (size_t i = 0; i + 1 < plain.size(); ++i) {
    if (plain[i] == '{' || plain[i] == '}') text += plain[i];
    if (plain.compare(i, 2, "](") == 0) text += '\\';
    text += plain[i];
  }
  return With("text", text);
}

std::string UriOf(std::string_view path) {
  std::string uri;
  for (const char byte : path) {
    const auto code = static_cast<uint8_t>(byte);
    uri += IsAsciiAlphanumeric(code) || IsAmong(byte, "/-._~") ? std::string{byte}
                                                               : fmt::format("%{:02X}", code);
  }
  return uri;
}

JsonOut EntryOf(const Notice& notice, std::string_view level) {
  JsonOut entry = With("level", level).Add("message", MessageOf(notice));
  const Place& place = notice.place;
  if (place.file.empty()) return entry;
  JsonOut location = With("artifactLocation", With("uri", UriOf(place.file)));
  if (place.line > 0)
    location.Add(
        "region",
        With("startLine", place.line).Add("startColumn", std::max<size_t>(place.column, 1)));
  return entry.Add("locations", ArrayOfOne(With("physicalLocation", location)));
}

}  // namespace

JsonOut NoticesToSarif(std::span<const Notice> notices) {
  JsonOut results = JsonOut::Array();
  JsonOut notifications = JsonOut::Array();
  for (const Notice& notice : notices) {
    if (notice.level == Notice::Level::kNotChecked) notifications.Add(EntryOf(notice, "note"));
    if (notice.level >= Notice::Level::kNotChecked) continue;
    JsonOut result = EntryOf(notice, notice.level == Notice::Level::kError ? "error" : "warning")
                         .Add("ruleId", notice.rule);
    if (notice.acceptance != Notice::Acceptance::kNone)
      result.Add("suppressions",
                 ArrayOfOne(With("kind", notice.acceptance == Notice::Acceptance::kByComment
                                             ? "inSource"
                                             : "external")));
    results.Add(result);
  }
  const JsonOut rules = JsonOut::Array(kSarifRules, [](const auto& rule) {
    return With("id", rule.first).Add("shortDescription", With("text", rule.second));
  });
  JsonOut run = With(
      "tool", With("driver", With("name", "Nerode").Add("version", Version()).Add("rules", rules)));
  run.Add("columnKind", "unicodeCodePoints").Add("results", results);
  run.Add("invocations",
          ArrayOfOne(
              With("executionSuccessful", true).Add("toolExecutionNotifications", notifications)));
  return With("version", "2.1.0").Add("runs", ArrayOfOne(run));
}

}  // namespace nerode
