#include "dialect/language.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/bad_input.h"
#include "support/wording.h"

namespace nerode {
namespace {

using Letter = Language::Letter;

constexpr Letter kIgnoreCaseLetter = {'i', {Flag::kIgnoreCase}};
constexpr Letter kMultiLineLetter = {'m', {Flag::kMultiLine}};
constexpr Letter kDotAllLetter = {'s', {Flag::kDotAll}};
constexpr Letter kVerboseLetter = {'x', {}, "x"};

std::vector<Letter> WithUsualLetters(std::vector<Letter> letters) {
  letters.insert(letters.begin(), {kIgnoreCaseLetter, kMultiLineLetter, kDotAllLetter});
  return letters;
}

// From the documentation of re, ECMA-262's RegExpInitialize, java.util.regex.Pattern,
// regexp/syntax, Ruby's Regexp, the crate regex, perlre and perlop, and PHP's "Pattern Modifiers".
std::vector<Language> MakeLanguages() {
  using enum Language::Id;
  return {{.id = kPython,
           .name = "python",
           .title = "Python",
           .engine = "python",
           .letters = WithUsualLetters({kVerboseLetter, {'a', {}, "a"}, {'u'}}),
           .exclusive = "au",
           .unsupported = "L",
           .choices = {"", "a"},
           .index_unit = TextUnit::kCodePoint},
          {.id = kJavaScript,
           .name = "js",
           .title = "JavaScript",
           .engine = "node",
           .letters = WithUsualLetters({{.letter = 'u', .off = {Mode::kUtf16}},
                                        {.letter = 'v', .on = {Mode::kSets}, .off = {Mode::kUtf16}},
                                        {.letter = 'y', .on = {Mode::kSticky}},
                                        {.letter = 'd', .adds = "indices"},
                                        {'g'}}),
           .exclusive = "uv",
           .modes = {Mode::kUtf16},
           .choices = {"", "u"},
           .literal_starts = {"/"},
           .index_unit = TextUnit::kUtf16,
           .assumed = "the flag u"},
          {.id = kJava,
           .name = "java",
           .title = "Java",
           .engine = "java",
           .letters =
               WithUsualLetters({kVerboseLetter, {'u', {}, "u"}, {'U', {}, "Uu"}, {'d', {}, "d"}}),
           .off_inside = "u",
           .choices = {"", "u", "U", "d", "ud", "Ud"},
           .index_unit = TextUnit::kUtf16,
           .assumed = "UNICODE_CASE"},
          {.id = kGo,
           .name = "go",
           .title = "Go",
           .engine = "go",
           .letters = WithUsualLetters({{'U', {}, "U"}}),
           .has_flags_only_inside = true},
          {.id = kRuby,
           .name = "ruby",
           .title = "Ruby",
           .engine = "ruby",
           .letters = {kIgnoreCaseLetter,
                       {'m', {Flag::kDotAll}},
                       kVerboseLetter,
                       {.letter = 'n', .on = {Mode::kLatin1}},
                       {'o'},
                       {'u'}},
           .exclusive = "nu",
           .unsupported = "es",
           .literal_starts = {"/", "%r"},
           .index_unit = TextUnit::kCodePoint,
           .assumed = "--flags s for Ruby's m"},
          {.id = kRust,
           .name = "rust",
           .title = "Rust",
           .engine = "rust",
           .letters = WithUsualLetters({kVerboseLetter, {'U', {}, "U"}, {'R', {}, "R"}, {'u'}}),
           .has_flags_only_inside = true},
          {.id = kPerl,
           .name = "perl",
           .title = "Perl",
           .engine = "perl",
           .letters = WithUsualLetters(
               {kVerboseLetter, {'n', {}, "n"}, {'a', {}, "a"}, {'u'}, {'g'}, {'c'}, {'o'}, {'p'}}),
           .exclusive = "au",
           .unsupported = "dl",
           .choices = {"u", "a"},
           .literal_starts = {"/", "qr/", "qr{", "qr'", "m{"},
           .index_unit = TextUnit::kCodePoint,
           .assumed = "the flag u"},
          {.id = kPhp,
           .name = "php",
           .title = "PHP",
           .engine = "pcre2",
           .letters = WithUsualLetters({kVerboseLetter,
                                        {'n', {}, "n"},
                                        {'U', {}, "U"},
                                        {.letter = 'u', .on = {Mode::kUcp}, .off = {Mode::kLatin1}},
                                        {.letter = 'A', .on = {Mode::kSticky}},
                                        {.letter = 'D', .on = {Mode::kDollarEnd}},
                                        {'S'},
                                        {'X'}}),
           .unsupported = "Jr",
           .modes = {Mode::kLatin1},
           .choices = {"", "u"},
           .literal_starts = {"/", "~", "#", "%", "@", "!"},
           .assumed = "UTF without UCP"}};
}

const Letter& LetterIn(const Language& language, char letter, std::string_view letters) {
  const auto found = std::ranges::find(language.letters, letter, &Letter::letter);
  // Perl's xx and aa are flags of their own.
  const bool is_doubled = std::ranges::count(letters, letter) > 1;
  if (is_doubled || IsAmong(letter, language.unsupported)) {
    throw BadInput(
        fmt::format("in the flags '{:.40}', {}", letters,
                    is_doubled ? "one that is given twice is not supported"
                               : fmt::format("{}'s {} is not supported", language.title, letter)));
  }
  if (found != language.letters.end()) return *found;
  std::vector<std::string> known;
  known.reserve(language.letters.size());
  for (const Letter& other : language.letters) known.emplace_back(1, other.letter);
  throw BadInput(fmt::format("unknown flag in '{:.40}': those of {} are {}", letters,
                             language.title, Listed(known)));
}

std::string OpeningOf(std::string on, std::string off) {
  const std::string given = on;
  std::erase_if(on, [&](char letter) { return IsAmong(letter, off); });
  std::erase_if(off, [&](char letter) { return IsAmong(letter, given); });
  if (on.empty() && off.empty()) return "";
  return fmt::format("(?{}{}{})", on, off.empty() ? "" : "-", off);
}

}  // namespace

Call CallNamed(std::string_view name) {
  if (const std::optional<Call> call = FindId<Call>(kCallNames, name)) return *call;
  throw BadInput(fmt::format("unknown call '{:.40}': choose search, match, full or all", name));
}

std::span<const Language> Languages() {
  static const std::vector<Language> languages = MakeLanguages();
  return languages;
}

const Language* FindLanguage(std::string_view name) {
  const auto found =
      std::ranges::find(Languages(), name.substr(0, name.find('@')), &Language::name);
  return found == Languages().end() ? nullptr : &*found;
}

const Language* LanguageOfEngine(std::string_view engine) {
  const auto found = std::ranges::find(Languages(), engine, &Language::engine);
  return found == Languages().end() ? nullptr : &*found;
}

const Language& LanguageNamed(std::string_view name) {
  if (const Language* language = FindLanguage(name)) return *language;
  std::vector<std::string> names;
  for (const Language& language : Languages()) names.emplace_back(language.name);
  throw BadInput(fmt::format("unknown language '{:.40}': choose {}", name, Listed(names, "or")));
}

std::string SyntaxOfLanguage(std::string_view name) {
  const Language& language = LanguageNamed(name);
  return std::string(language.engine).append(name.substr(language.name.size()));
}

bool Usage::TakesBytesOfUtf8() const {
  if (reading.language == nullptr || !reading.unit.is_byte()) return false;
  return reading.language->modes.Has(Mode::kLatin1) ||
         std::ranges::any_of(reading.language->letters,
                             [](const Letter& letter) { return letter.on.Has(Mode::kLatin1); });
}

std::string Usage::EngineText(std::string_view text) const {
  return opening + (TakesBytesOfUtf8() ? Latin1ToUtf8(text) : std::string(text));
}

std::string Usage::TextOf(std::string_view engine_text) const {
  engine_text.remove_prefix(opening.size());
  return TakesBytesOfUtf8() ? Encode(Decode(engine_text), TextUnit::kByte)
                            : std::string(engine_text);
}

size_t Usage::OffsetIn(std::string_view text, size_t engine_offset) const {
  const size_t offset = engine_offset - std::min(engine_offset, opening.size());
  if (!TakesBytesOfUtf8()) return offset;
  return Decode(Latin1ToUtf8(text).substr(0, offset)).size();
}

Usage UsageIn(const Language& language, const Dialect& dialect, std::string_view letters) {
  Reading reading = {.dialect = &dialect, .language = &language};
  Modes modes = language.modes;
  std::string inside;
  for (const char given : letters) {
    const Letter& letter = LetterIn(language, given, letters);
    reading.flags = reading.flags | letter.flags;
    modes = (modes | letter.on) - letter.off;
    inside += letter.inside;
  }
  const auto is_given = [&](char letter) { return IsAmong(letter, letters); };
  if (std::ranges::count_if(language.exclusive, is_given) > 1) {
    throw BadInput(fmt::format("the flags {} and {} exclude each other", language.exclusive[0],
                               language.exclusive[1]));
  }
  reading.unit = UnitOf(modes);
  reading.modes = modes - kModesOfUnits;
  return {reading, std::string(letters), OpeningOf(inside, std::string(language.off_inside))};
}

}  // namespace nerode
