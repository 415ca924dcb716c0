#include "cli/lex_arguments.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "support/bad_input.h"

namespace nerode {
namespace {

// Boost's parser cannot take -Cem, nor a long option that only %option knows.
constexpr std::array<std::pair<char, std::string_view>, 23> kLexLetterOptions = {{
    {'+', "c++"},       {'7', "7bit"},        {'8', "8bit"},        {'B', "batch"},
    {'F', "fast"},      {'I', "interactive"}, {'L', "noline"},      {'P', "prefix"},
    {'R', "reentrant"}, {'S', "skel"},        {'T', "trace"},       {'X', "posix"},
    {'b', "backup"},    {'d', "debug"},       {'f', "full"},        {'i', "caseless"},
    {'l', "lex"},       {'o', "outfile"},     {'p', "perf-report"}, {'s', "nodefault"},
    {'t', "stdout"},    {'v', "verbose"},     {'w', "nowarn"},
}};

std::string TakeLexValue(std::string_view option, std::string_view attached,
                         std::span<const std::string>& rest) {
  if (!attached.empty()) return std::string(attached);
  if (rest.empty()) throw BadInput(fmt::format("{} needs a value; see --help", option));
  return std::exchange(rest, rest.subspan(1)).front();
}

}  // namespace

LexArguments::LexArguments(std::span<const std::string> words) {
  if (std::getenv("POSIXLY_CORRECT") != nullptr) options.Set("posix");
  while (!words.empty()) {
    const std::string_view word = std::exchange(words, words.subspan(1)).front();
    if (word == "--") break;
    if (word.starts_with("--")) {
      TakeLong(word.substr(2), words);
    } else if (word.starts_with('-') && word != "-") {
      TakeShort(word.substr(1), words);
    } else {
      files.emplace_back(word);
    }
  }
  files.insert(files.end(), words.begin(), words.end());
}

void LexArguments::TakeLong(std::string_view word, std::span<const std::string>& rest) {
  const std::string_view name = word.substr(0, word.find('='));
  if (word == "direct" || word == "table") {
    back_end = word == "direct" ? BackEnd::kDirect : BackEnd::kTable;
  } else if (word == "header" || word == "header-file") {
    options.Set(name, "lex.yy.h");
  } else if (name != word || name == "outfile" || name == "prefix" || name == "backup-file") {
    options.Set(name, TakeLexValue(fmt::format("--{}", name),
                                   word.substr(std::min(name.size() + 1, word.size())), rest));
  } else if (name == "spec") {
    throw BadInput("lex takes its file as flex does, without --spec");
  } else {
    options.Set(name);
  }
}

void LexArguments::TakeShort(std::string_view letters, std::span<const std::string>& rest) {
  while (!letters.empty()) {
    const char letter = std::exchange(letters, letters.substr(1)).front();
    const std::string spelled = {'-', letter};
    if (letter == 'c' || letter == 'n') continue;  // POSIX's, and without effect
    if (letter == 'C') {
      if (letters.find_first_not_of("aefFmr") != std::string_view::npos)
        throw BadInput("-C takes letters out of aefFmr");
      if (letters.find_first_of("fF") != std::string_view::npos) options.Set("fast");
      if (letters.find('r') != std::string_view::npos) options.Set("read");
      return;
    }
    if (letter == 'D') {
      std::string definition = TakeLexValue(spelled, letters, rest);
      if (definition.find('=') == std::string::npos) definition += "=1";
      definition[definition.find('=')] = ' ';
      macros.push_back({"#define " + definition});
      return;
    }
    const auto* known =
        std::ranges::find(kLexLetterOptions, letter, &std::pair<char, std::string_view>::first);
    if (known == kLexLetterOptions.end())
      throw BadInput(fmt::format("unknown option '{}'; see --help", spelled));
    if (letter == 'o' || letter == 'P')
      return options.Set(known->second, TakeLexValue(spelled, letters, rest));
    options.Set(known->second);
  }
}

}  // namespace nerode
