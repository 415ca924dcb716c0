#include "scanner/emit/refusals.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "scanner/read/c_tokens.h"
#include "support/fields.h"

namespace nerode {
namespace {

// Our skeleton lacks these, or means something else by them.
constexpr std::string_view kFlexInternals =
    "yy_n_chars yy_current_state yy_next_state yy_state_type yy_last_accepting_state "
    "yy_last_accepting_cpos yy_accept yy_acclist yy_base yy_chk yy_def yy_ec yy_meta yy_nxt "
    "yy_transition yy_rule_can_match_eol yy_state_buf yy_state_ptr yy_full_lp yy_full_match "
    "yy_full_state yy_lp yy_looking_for_trail_begin yy_amount_of_matched_text yy_more_offset "
    "yy_prev_more_offset yy_find_action yy_get_next_buffer yy_get_previous_state yy_try_NUL_trans "
    "yy_init_globals yy_flex_strlen yy_flex_strncpy YY_CHAR YY_END_OF_BUFFER YY_LESS_LINENO "
    "YY_LINENO_REWIND_TO YY_RESTORE_YY_MORE_OFFSET YY_STATE_BUF_SIZE YY_TRAILING_MASK "
    "YY_TRAILING_HEAD_MASK EOB_ACT_CONTINUE_SCAN EOB_ACT_END_OF_FILE EOB_ACT_LAST_MATCH";

class InternalsFinder {
 public:
  explicit InternalsFinder(const std::string& file) : file_(file) {
    for (const std::string_view name : SplitFields(kFlexInternals, " ")) names_.insert(name);
  }

  // What stands under an #if is left to the compiler, since it may never be compiled.
  void Check(const Code& code) {
    const std::vector<std::string_view> tokens = CTokens(code.text);
    const auto before = [&](size_t at, size_t back) { return at < back ? "" : tokens[at - back]; };
    for (size_t at = 0; at < tokens.size(); ++at) {
      const std::string_view token = tokens[at];
      if (before(at, 1) == "#")
        open_ifs_ += token.starts_with("if") ? 1 : token == "endif" ? -1 : 0;
      if (before(at, 1) == "define") names_.erase(token);
      const bool is_member =
          before(at, 1) == "." ||
          (before(at, 1) == ">" && before(at, 3) != "yyg" && before(at, 2) == "-");
      if (open_ifs_ > 0 || is_member || !names_.contains(token)) continue;
      throw BadInput(fmt::format(
          "{}:{}: {} is an internal of flex's scanners, which ours do not have{}", file_,
          code.line + std::count(code.text.data(), &token.front(), '\n'), token,
          token == "yy_n_chars" ? "; YY_CURRENT_BUFFER->yy_n_chars is the same number" : ""));
    }
  }

 private:
  const std::string& file_;
  std::set<std::string_view> names_;
  int open_ifs_ = 0;
};

}  // namespace

void RefuseWhatCannotBeEmitted(const Spec& spec) {
  if (spec.options.Has("c++") || spec.options.Text("yyclass")) {
    throw BadInput(fmt::format(
        "{}: C++ scanner classes are not supported; without the option c++, the C compiles as C++",
        spec.name));
  }
  if (const std::string doubts = DescribeDoubts(spec); !doubts.empty())
    throw BadInput(fmt::format("{}: no scanner in C would be right: {}", spec.name, doubts));
  for (const Rule& rule : spec.rules) {
    if (rule.unknowns.form.empty()) continue;
    throw BadInput(fmt::format("{}: {} ({}) has an action, which a scanner in C cannot run",
                               spec.name, rule.text, rule.Place()));
  }
  InternalsFinder finder(spec.name);
  for (const std::vector<Code>* codes : {&spec.top, &spec.prologue, &spec.locals}) {
    for (const Code& code : *codes) finder.Check(code);
  }
  for (const Clause& clause : spec.clauses) finder.Check(clause.code);
  finder.Check(spec.epilogue);
}

}  // namespace nerode
