#include "sources/finder.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "sources/finder_programs.h"
#include "support/ascii.h"
#include "support/bad_input.h"
#include "support/child_process.h"
#include "support/fields.h"
#include "support/json.h"
#include "support/scratch_folder.h"

namespace nerode {
namespace {

// Those that the language's library has.
std::vector<Call> PossibleCalls(const Language& language) {
  if (language.id == Language::Id::kPython || language.id == Language::Id::kJava)
    return {Call::kSearch, Call::kMatch, Call::kFull, Call::kAll};
  return {Call::kSearch, Call::kAll};
}

Calls CallsFrom(const std::vector<std::string>& uses, const Language& language,
                std::string_view flags) {
  const auto has = [&](std::string_view use) { return std::ranges::count(uses, use) > 0; };
  Calls calls = {.only_tests = !has("part") && !has("result"),
                 .shows_groups = has("groups"),
                 .is_a_part = has("part")};
  for (const std::string& use : uses) {
    const bool is_test = use.ends_with('?');
    if (const std::optional<Call> call =
            FindId<Call>(kCallNames, use.substr(0, use.size() - is_test))) {
      calls.sites.push_back(*call);
      calls.only_tests &= is_test;
    }
  }
  calls.are_known = !calls.sites.empty() && !has("unknown");
  calls.only_tests &= calls.are_known;
  const bool is_js = language.id == Language::Id::kJavaScript;
  const bool is_global = is_js && IsAmong('g', flags);
  if (is_js && !calls.are_known) calls.by_flag = is_global ? Call::kAll : Call::kSearch;
  std::ranges::sort(calls.sites);
  calls.list = calls.are_known ? calls.sites : PossibleCalls(language);
  if (has("again")) calls.list.push_back(Call::kAll);
  calls.list.erase(std::unique(calls.list.begin(), calls.list.end()), calls.list.end());
  const bool takes_offsets = is_js ? is_global : language.id != Language::Id::kGo;
  calls.may_start_anywhere =
      has("offset") || (is_js && IsAmong('y', flags)) || (!calls.are_known && takes_offsets);
  return calls;
}

SourceSpan LineAbove(SourceSpan lines, const SourceFile& file) {
  const std::string_view before = file.TextOf({0, lines.begin});
  const size_t end =
      before.size() - (before.ends_with("\r\n") ? 2 : std::min<size_t>(before.size(), 1));
  return file.LinesAround({end, end});
}

size_t CommentIn(std::string_view text) {
  return std::min({text.find('#'), text.find("//"), text.find("/*"), text.size()});
}

// Behind it or alone on the line above. A call that opens on that line counts as its start.
std::string AcceptanceOf(SourceSpan span, const SourceFile& file) {
  const SourceSpan lines = file.LinesAround(span);
  std::vector<std::string_view> texts = {file.TextOf({span.end, lines.end})};
  SourceSpan above = LineAbove(lines, file);
  if (const std::string_view text = file.TextOf(above);
      Trimmed(text.substr(0, CommentIn(text))).ends_with('(')) {
    texts.push_back(text);
    above = LineAbove(above, file);
  }
  if (CommentIn(Trimmed(file.TextOf(above))) == 0) texts.push_back(file.TextOf(above));
  for (const std::string_view text : texts) {
    const size_t at = text.find(kAcceptingComment, CommentIn(text));
    if (at != std::string_view::npos) return std::string(Trimmed(text.substr(at)));
  }
  return "";
}

std::string ContextOf(SourceSpan span, const SourceFile& file) {
  // A minified file is one line, and only what is near tells anything.
  constexpr size_t kNear = 200;
  const SourceSpan lines = file.LinesAround(span);
  const SourceSpan before = {std::max(lines.begin, span.begin - std::min(span.begin, kNear)),
                             span.begin};
  const SourceSpan after = {span.end, std::min(lines.end, span.end + kNear)};
  return fmt::format("{}\n{}", Trimmed(file.TextOf(before)), Trimmed(file.TextOf(after)));
}

std::string ContextOfUse(const std::string& name, SourceSpan span, const SourceFile& file) {
  if (name.empty()) return ContextOf(span, file);
  const std::string& text = file.text();
  const auto is_word = [&](size_t at) { return IsAsciiWord(text[at]); };
  for (size_t at = text.find(name, span.end); at != std::string::npos;
       at = text.find(name, at + 1)) {
    if (!is_word(at - 1) && !is_word(at + name.size()))
      return ContextOf({at, at + name.size()}, file);
  }
  return "";
}

SourceSpan SpanIn(const Json& json, const SourceFile& file) {
  const size_t end = std::min<size_t>(json["end"].AsCount(), file.text().size());
  return {std::min<size_t>(json["start"].AsCount(), end), end};
}

FoundRegex RegexFrom(const Json& json, const SourceFile& file) {
  const SourceSpan span = SpanIn(json, file);
  const std::vector<std::string> uses = json.Strings("uses");
  FoundRegex regex = {
      .place = file.PlaceOf(span.begin),
      .language = &file.language(),
      .source = std::string(file.TextOf(span)),
      .pattern = {},
      .why_not = json.StringOr("why_not", json.Find("pieces") ? "" : "it is built at run time"),
      .ingredients = json.Strings("ingredients"),
      .form = json.StringOr("form", file.TextOf(span)),
      .pieces = {},
      .flags = json.StringOr("flags", ""),
      .modes = json.Strings("modes"),
      .calls = CallsFrom(uses, file.language(), json.StringOr("flags", "")),
      .is_only_a_part = !uses.empty() && std::ranges::count(uses, "part") == std::ssize(uses),
      .name = json["name"].AsString(),
      .scope = json["scope"].AsString(),
      .context = ContextOf(span, file),
      .context_of_use = ContextOfUse(json["name"].AsString(), span, file),
      .acceptance = AcceptanceOf(span, file)};
  std::ranges::sort(regex.flags);
  regex.flags.erase(std::unique(regex.flags.begin(), regex.flags.end()), regex.flags.end());
  if (!regex.why_not.empty()) return regex;
  std::string pattern;
  for (const Json& piece : json["pieces"].AsArray()) {
    regex.pieces.push_back({piece["text"].AsString(), piece.Find("start")
                                                          ? std::optional(SpanIn(piece, file))
                                                          : std::nullopt});
    pattern += regex.pieces.back().text;
  }
  // A constant from elsewhere in the file may have brought the stray byte along.
  const bool is_whole_in_span = std::ranges::all_of(
      regex.pieces, [](const auto& piece) { return piece.inside_quotes.has_value(); });
  if (IsAmong('?', pattern) && file.HasStrayByteIn(is_whole_in_span || regex.pieces.size() == 1
                                                       ? span
                                                       : SourceSpan{0, file.text().size()})) {
    regex.why_not = "the file is not UTF-8 here; save it as UTF-8";
  } else {
    regex.pattern = std::move(pattern);
  }
  return regex;
}

}  // namespace

struct Finders::Worker {
  explicit Worker(const std::string& command) : process(command) {}

  ScratchFolder folder;
  ChildProcess process;
};

Finders::Finders(double timeout_seconds) : timeout_seconds_(timeout_seconds) {}
Finders::~Finders() = default;

std::string Finders::Ask(const SourceFile& file) const {
  const Language& language = file.language();
  const auto note_as_missing = [&](std::string_view cause) {
    return missing_[&language] = fmt::format(
               "the parser of {} is missing (in Debian: apt install {}): {}", language.title,
               PackagesOfParser(language), Trimmed(cause.substr(0, cause.find('\n'))));
  };
  std::unique_ptr<Worker> worker;
  {
    const std::scoped_lock lock(mutex_);
    if (missing_.contains(&language)) throw BadInput(missing_.at(&language));
    if (auto idle = idle_.extract(&language)) worker = std::move(idle.mapped());
    try {
      if (worker == nullptr) worker = std::make_unique<Worker>(FinderCommand(language));
    } catch (const BadInput& error) {
      throw BadInput(note_as_missing(error.what()));
    }
  }
  // The parser of JavaScript goes by the extension.
  const std::string path = worker->folder.Write(
      "source" + std::filesystem::path(file.name()).extension().string(), file.text());
  worker->process.Write(path + '\n');
  ChildProcess::Reply reply = worker->process.ReadLine(timeout_seconds_, size_t{256} << 20);
  const std::scoped_lock lock(mutex_);
  if (reply.outcome == ChildProcess::Outcome::kLine) {
    idle_.emplace(&language, std::move(worker));
    return std::move(reply.text);
  }
  if (reply.outcome != ChildProcess::Outcome::kEnded)
    throw BadInput("its parser did not finish within the timeout");
  const Ending ending = worker->process.Finish();
  if (ending.IsExitWith(127)) throw BadInput(note_as_missing(worker->process.stderr_tail()));
  throw BadInput(
      fmt::format("its parser {}: {:.300}", Describe(ending), worker->process.stderr_tail()));
}

FileRegexes Finders::Find(const SourceFile& file) const {
  FileRegexes found;
  try {
    const Json reply = Json::ParseObject(Ask(file));
    if (const std::optional<Json> error = reply.Find("error")) {
      const bool is_utf8 = !file.HasStrayByteIn({0, file.text().size()});
      found.fault = {{file.name(), reply["line"].AsCount()},
                     fmt::format("it does not parse{}: {}", is_utf8 ? "" : ", and is not UTF-8",
                                 error->AsString())};
    }
    if (const std::optional<Json> regexes = reply.Find("regexes")) {
      for (const Json& json : regexes->AsArray()) found.regexes.push_back(RegexFrom(json, file));
    }
  } catch (const BadInput& error) {
    found.fault = {{file.name()}, error.what()};
  }
  std::ranges::sort(found.regexes, {}, [](const FoundRegex& regex) {
    return std::tie(regex.place, regex.flags, regex.scope, regex.name, regex.calls.list);
  });
  return found;
}

}  // namespace nerode
