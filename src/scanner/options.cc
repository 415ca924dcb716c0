#include "scanner/options.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/ascii.h"
#include "support/bad_input.h"
#include "support/fields.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

constexpr std::string_view kOnAtFirst =
    "default input interactive line unistd unput warn yywrap yy_push_state yy_pop_state "
    "yy_top_state "
    "yy_scan_buffer yy_scan_bytes yy_scan_string yyalloc yyrealloc yyfree yyget_debug yyset_debug "
    "yyget_extra yyset_extra yyget_leng yyget_text yyget_lineno yyset_lineno yyget_column "
    "yyset_column yyget_in yyset_in yyget_out yyset_out yyget_lval yyset_lval yyget_lloc "
    "yyset_lloc";
constexpr std::string_view kOffAtFirst =
    "7bit always-interactive array backup bison-bridge bison-locations c++ caseless debug fast "
    "lex-compat "
    "main never-interactive perf-report posix-compat read reentrant reject stack stdinit stdout "
    "verbose yylineno yymore";
// They choose among flex's tables, and ours are our own.
constexpr std::string_view kWithoutEffect =
    "align ansi-definitions ansi-prototypes ecs hex meta-ecs";
// These are seen in the rules, or say which files and functions there are, and how loud flex is.
constexpr std::string_view kNotAtRunTime =
    "caseless default posix-compat reject yymore backup backup-file header-file line outfile "
    "perf-report stdout unistd verbose warn input unput stack yy_push_state yy_pop_state "
    "yy_top_state yy_scan_buffer yy_scan_bytes yy_scan_string";
constexpr std::string_view kWithText = "backup-file extra-type header-file outfile prefix yyclass";

struct Synonym {
  std::string_view spelling;
  std::string_view name;
  bool is_opposite = false;
};
constexpr std::array<Synonym, 10> kSynonyms = {{{"8bit", "7bit", true},
                                                {"batch", "interactive", true},
                                                {"case-insensitive", "caseless"},
                                                {"caseful", "caseless", true},
                                                {"case-sensitive", "caseless", true},
                                                {"full", "fast"},
                                                {"header", "header-file"},
                                                {"pointer", "array", true},
                                                {"posix", "posix-compat"},
                                                {"lex", "lex-compat"}}};

bool IsListed(std::string_view name, std::string_view list) {
  return std::ranges::count(SplitFields(list, " "), name) > 0;
}

bool IsCName(std::string_view text) {
  return !text.empty() && !IsAsciiDigit(text[0]) && std::ranges::all_of(text, IsAsciiWord);
}

}  // namespace

ScannerOptions::ScannerOptions() {
  for (const std::string_view name : SplitFields(kOnAtFirst, " ")) on_.emplace(name);
}

void ScannerOptions::Set(std::string_view spelling, const std::optional<std::string>& value) {
  std::string name = AsciiLower(spelling);
  bool is_on = true;
  for (; name.starts_with("no"); is_on = !is_on) name.erase(0, 2);
  if (const auto* synonym = std::ranges::find(kSynonyms, name, &Synonym::spelling);
      synonym != kSynonyms.end()) {
    name = synonym->name;
    is_on = is_on != synonym->is_opposite;
  }

  if (IsListed(name, "skel tables-file tables-verify trace")) {
    if (is_on) throw BadInput(fmt::format("the option {} is not supported", name));
  } else if (IsListed(name, kWithText)) {
    if (!value) throw BadInput(fmt::format(R"({0} needs a value, as in {0}="…")", name));
    if (name == "prefix" && !IsCName(*value))
      throw BadInput(fmt::format("the prefix '{:.40}' cannot start a name in C", *value));
    texts_[name] = *value;
  } else if (value && IsListed(name, fmt::format("{} {}", kOnAtFirst, kOffAtFirst))) {
    throw BadInput(fmt::format("the option {} takes no value", name));
  } else if (IsListed(name, kOnAtFirst) || IsListed(name, kOffAtFirst)) {
    Switch(name, is_on);
  } else if (!IsListed(name, kWithoutEffect)) {
    throw BadInput(fmt::format("unknown option '{:.40}'", spelling));
  }
}

void ScannerOptions::Switch(std::string_view name, bool is_on) {
  if (!is_on) {
    on_.erase(std::string(name));
    return;
  }
  on_.emplace(name);
  if (name == "main") Switch("yywrap", false);
  if (name == "bison-locations") Switch("bison-bridge", true);
  if (name == "lex-compat") on_.insert({"array", "yylineno"});
}

std::vector<std::string> ScannerOptions::RunTimeDifferencesFrom(const ScannerOptions& other) const {
  std::vector<std::string> names;
  std::ranges::set_symmetric_difference(on_, other.on_, std::back_inserter(names));
  for (const std::string_view name : SplitFields(kWithText, " ")) {
    if (Text(name) != other.Text(name)) names.emplace_back(name);
  }
  std::erase_if(names, [](const std::string& name) {
    return IsListed(name, kNotAtRunTime) || name.starts_with("yyget_") ||
           name.starts_with("yyset_");
  });
  return names;
}

std::optional<std::string> ScannerOptions::Text(std::string_view name) const {
  const auto found = texts_.find(name);
  return found == texts_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace nerode
