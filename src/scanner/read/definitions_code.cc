#include "scanner/read/definitions_code.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/escape.h"

namespace nerode {
namespace {

constexpr std::string_view kLookUp = R"(
struct yy_reserved_word { const char *yy_text; int yy_length; int yy_token; };

static int yy_look_up(const struct yy_reserved_word *yy_words, int yy_count, const char *yy_text,
                      int yy_length, int yy_otherwise) {
  while (yy_count > 0) {
    const struct yy_reserved_word *yy_middle = yy_words + yy_count / 2;
    int yy_order = 0, yy_i;
    for (yy_i = 0; !yy_order && yy_i < yy_length && yy_i < yy_middle->yy_length; ++yy_i)
      yy_order = YY_FOLD((unsigned char) yy_text[yy_i]) - (unsigned char) yy_middle->yy_text[yy_i];
    if (!yy_order) yy_order = yy_length - yy_middle->yy_length;
    if (!yy_order) return yy_middle->yy_token;
    if (yy_order > 0) yy_words = yy_middle + 1;
    yy_count = yy_order > 0 ? (yy_count - 1) / 2 : yy_count / 2;
  }
  return yy_otherwise;
}
)";

// An implicit token's name is its literal. In C it is numbered, as ANTLR numbers it.
std::string ConstantOf(const Spec& spec, RuleId id) {
  const std::string& token = spec.rules[id].effect.token;
  return token.starts_with('\'') ? fmt::format("TOKEN_T__{}", Index(id)) : "TOKEN_" + token;
}

// The numbers start where Bison's do.
std::string TokenEnum(const Spec& spec) {
  std::string text =
      "#ifndef YY_TOKENS_DECLARED\n#define YY_TOKENS_DECLARED\nenum {\n  TOKEN_UNMATCHED = 257";
  std::set<std::string> listed = {"TOKEN_UNMATCHED"};
  const auto list = [&](const std::string& constant) {
    if (listed.insert(constant).second) text += ",\n  " + constant;
  };
  for (const RuleId id : spec.rules.ids()) {
    if (spec.rules[id].effect.may_return) list(ConstantOf(spec, id));
    for (const auto& [word, reserved] : spec.rules[id].reserved) list("TOKEN_" + reserved.token);
  }
  return text + "\n};\n#endif\n";
}

std::string ReservedTable(const Rule& rule) {
  std::string text =
      fmt::format("static const struct yy_reserved_word yy_{}_words[] = {{\n", rule.text);
  for (const auto& [word, reserved] : rule.reserved)
    text += fmt::format("  {{{}, {}, TOKEN_{}}},\n", CString(word), word.size(), reserved.token);
  return text + "};\n";
}

std::string ActionOf(const Spec& spec, RuleId id) {
  const Rule& rule = spec.rules[id];
  using Kind = Effect::Move::Kind;
  const bool is_reentrant = spec.options.Has("reentrant");
  std::string code;
  for (const auto [kind, target] : rule.effect.moves) {
    const std::string name = spec.MacroOf(target);
    code += kind == Kind::kBegin ? fmt::format("BEGIN({}); ", name)
            : kind == Kind::kPush
                ? fmt::format("yy_push_state({}{}); ", name, is_reentrant ? ", yyscanner" : "")
                : fmt::format("yy_pop_state({}); ", is_reentrant ? "yyscanner" : "");
  }
  if (rule.is_continued) return code + "yymore();";
  if (rule.is_skipped) return code;
  if (rule.effect.token == "EOF") return code + "yyterminate();";
  if (rule.reserved.empty()) return code + fmt::format("return {};", ConstantOf(spec, id));
  return code + fmt::format("return yy_look_up(yy_{}_words, {}, yytext, yyleng, TOKEN_{});",
                            rule.text, rule.reserved.size(), rule.effect.token);
}

}  // namespace

void AddLexCode(Spec& spec) {
  spec.options.Set("noyywrap");
  spec.options.Set("stack");
  if (std::ranges::any_of(spec.rules, &Rule::is_continued)) spec.options.Set("yymore");
  spec.top = {{TokenEnum(spec)}};
  spec.prologue = {{"#define ECHO return TOKEN_UNMATCHED\n"}};
  if (std::ranges::any_of(spec.rules, [](const Rule& rule) { return !rule.reserved.empty(); })) {
    const char* fold =
        spec.options.Has("caseless") ? "((c) >= 'A' && (c) <= 'Z' ? (c) + 32 : (c))" : "(c)";
    spec.prologue.push_back({fmt::format("#define YY_FOLD(c) {}\n{}", fold, kLookUp)});
  }

  for (const RuleId id : spec.rules.ids()) {
    const Rule& rule = spec.rules[id];
    if (!rule.reserved.empty()) spec.prologue.push_back({ReservedTable(rule)});
    spec.clauses.push_back({{ActionOf(spec, id)}, id});
  }
}

}  // namespace nerode
