#include "scanner/emit/direct_code.h"

#include <fmt/format.h>

#include <algorithm>

#include "scanner/read/c_tokens.h"
#include "support/escape.h"

namespace nerode {
namespace {

constexpr const char* kAdvance = "yy_c = YY_SC_TO_UI(*++yy_cp);";

std::string ByteInC(size_t byte) {
  const bool is_plain = byte >= ' ' && byte <= '~' && byte != '\'' && byte != '\\';
  return is_plain ? fmt::format("'{}'", static_cast<char>(byte)) : std::to_string(byte);
}

std::string MembersOf(const std::bitset<256>& bytes) {
  std::string members;
  for (size_t byte = 1; byte < bytes.size(); ++byte) {
    if (bytes[byte]) members += static_cast<char>(byte);
  }
  return members;
}

// One for each range of bytes.
std::vector<std::string> BlockTestsFor(const std::bitset<256>& bytes) {
  std::vector<std::string> tests;
  for (size_t first = 1; first < bytes.size(); ++first) {
    if (!bytes[first] || bytes[first - 1]) continue;
    size_t last = first;
    while (last + 1 < bytes.size() && bytes[last + 1]) ++last;
    tests.push_back(fmt::format("(yy_block - {} <= {})", first, last - first));
  }
  return tests;
}

bool MayDefineMacros(const Code& code) {
  const std::vector<std::string_view> tokens = CTokens(code.text);
  return std::ranges::adjacent_find(tokens, [](std::string_view first, std::string_view second) {
           return first == "#" && (second == "define" || second == "include");
         }) != tokens.end();
}

IdVector<RuleId, bool> FindRulesWithCode(const Spec& spec) {
  // The skeleton has looked for YY_USER_ACTION and its like before the rules section begins.
  const bool may_all_have = std::ranges::any_of(spec.locals, MayDefineMacros) ||
                            std::ranges::any_of(spec.clauses, MayDefineMacros, &Clause::code);
  IdVector<RuleId, bool> has_code(spec.rules.size());
  bool has_any = false;
  for (size_t index = spec.clauses.size(); index-- > 0;) {
    const Clause& clause = spec.clauses[index];
    if (!clause.rule && clause.ends.empty()) continue;
    if (!clause.shares_next) {
      has_any = std::ranges::any_of(CTokens(clause.code.text), [](std::string_view token) {
        return token != "{" && token != "}" && token != ";";
      });
    }
    if (clause.rule) has_code[*clause.rule] = has_any || may_all_have;
  }
  return has_code;
}

}  // namespace

std::string GiveBackContext(const Spec& spec, const ContextSplit& split) {
  using Kind = ContextSplit::Kind;
  if (split.kind == Kind::kNone) return {};
  if (split.kind == Kind::kFixedContext) return fmt::format("yy_cp -= {};", split.length);
  if (split.kind == Kind::kFixedToken) return fmt::format("yy_cp = yy_bp + {};", split.length);
  return fmt::format("yy_cp = yy_find_context(yy_bp, yy_cp, {}, {}{});", Index(split.token),
                     Index(split.reversed_context),
                     spec.options.Has("reentrant") ? ", yyscanner" : "");
}

DirectCode::DirectCode(const Spec& spec, const ScannerDfa& dfa, size_t most_states)
    : spec_(spec),
      dfa_(dfa),
      most_states_(most_states),
      may_jump_(!spec.options.Has("reject") && !spec.options.Has("debug")),
      facts_(FindTreeFacts(spec.trees)),
      has_code_(FindRulesWithCode(spec)) {
  AddStarts();
  for (size_t done = 0; done < queue_.size();) AddState(queue_[done++]);
  for (const RuleId rule : stops_) AddStop(rule);
  if (std::ranges::any_of(stops_, [&](RuleId rule) { return IsSkipped(rule); }))
    text_.insert(0, "#ifdef YY_EMPTY_ACTIONS_DO_NOTHING\nyy_next_token:\n#endif\n");
  text_ += R"(yy_back_up:
    if (!yy_c) goto yy_carefully;
    yy_cp = yy_mark;
    goto yy_matched;
yy_carefully:)";
}

void DirectCode::AddSets(CText& out) const {
  if (sets_.empty()) return;
  std::vector<uint32_t> bits((sets_.size() + 7) / 8 * 256);
  for (size_t set = 0; set < sets_.size(); ++set) {
    for (size_t byte = 0; byte < 256; ++byte)
      bits[set / 8 * 256 + byte] |= sets_[set][byte] ? 1U << set % 8 : 0;
  }
  out.AddArray("yy_sets", bits);
}

// Without NUL, and the edge with the most bytes last.
std::vector<DirectCode::Edge> DirectCode::EdgesOf(StateId state) const {
  std::vector<Edge> edges;
  for (size_t byte = 1; byte < 256; ++byte) {
    const StateId target = dfa_.Next(state, static_cast<char>(byte));
    if (target == kDead) continue;
    const auto edge = std::ranges::find(edges, target, &Edge::target);
    (edge != edges.end() ? *edge : edges.emplace_back(Edge{target, {}})).bytes.set(byte);
  }
  std::ranges::sort(edges, {},
                    [](const Edge& edge) { return std::pair(edge.bytes.count(), edge.target); });
  return edges;
}

// A start state has code of its own, since it accepts nothing before the first byte.
void DirectCode::AddStarts() {
  text_ += "    yy_bp = yy_cp;\n    yy_mark = yy_cp + 1;\n    yy_act = YY_NUM_RULES;\n";
  std::set<StateId> others;
  for (const Start start : spec_.Starts()) others.insert(dfa_.StartOf(start));
  const StateId usual = dfa_.StartOf({kInitial, /*is_line_start=*/false});
  others.erase(usual);
  if (!others.empty()) {
    text_ +=
        fmt::format("    if (YY_START_STATE != {}) switch (YY_START_STATE) {{\n", Index(usual));
    for (const StateId state : others)
      text_ += fmt::format("      case {0}: goto yy_start_{0};\n", Index(state));
    text_ += "      default: break;\n    }\n";
  }
  AddBranches(EdgesOf(usual), "goto yy_back_up;");
  for (const StateId state : others) {
    text_ += fmt::format("yy_start_{}:\n", Index(state));
    AddBranches(EdgesOf(state), "goto yy_back_up;");
  }
}

void DirectCode::AddState(StateId state) {
  text_ += fmt::format("yy_state_{}:\n", Index(state));
  std::vector<Edge> edges = EdgesOf(state);
  const auto loop = std::ranges::find(edges, state, &Edge::target);
  if (loop == edges.end()) {
    text_ += fmt::format("    {}\n", kAdvance);
  } else {
    AddLoop(loop->bytes);
    edges.erase(loop);
  }
  const std::optional<RuleId> rule = dfa_.WinnerAt(state);
  if (!rule) return AddBranches(std::move(edges), "goto yy_back_up;");
  if (std::ranges::any_of(edges, [&](const Edge& edge) { return !dfa_.Accepts(edge.target); }))
    text_ += fmt::format("    yy_mark = yy_cp;\n    yy_act = {};\n", NumberOf(rule));
  stops_.insert(*rule);
  AddBranches(std::move(edges), fmt::format("goto yy_stop_{};", NumberOf(rule)));
}

// Comments and strings are long, and end at few bytes. The C library looks at many bytes at once.
// Words are short, but where one ends is a branch that the processor cannot foresee; comparing a
// block of bytes finds the end without one.
void DirectCode::AddLoop(const Bytes& bytes) {
  constexpr size_t kMostEnds = 4;
  constexpr size_t kLeastLetters = 26;
  constexpr size_t kMostRanges = 6;
  if (const std::string ends = MembersOf(~bytes); ends.size() <= kMostEnds) {
    text_ += fmt::format("    yy_cp += strcspn(yy_cp + 1, {});\n    {}\n", CString(ends), kAdvance);
    return;
  }
  const std::vector<std::string> tests = BlockTestsFor(bytes);
  if (bytes.count() >= kLeastLetters && tests.size() <= kMostRanges)
    text_ += fmt::format("    YY_PASS_OVER({})\n", fmt::join(tests, " | "));
  text_ += fmt::format("    do {} while ({});\n", kAdvance, TestFor(bytes));
}

void DirectCode::AddBranches(std::vector<Edge> edges, const std::string& otherwise) {
  constexpr size_t kMostTests = 4;
  constexpr size_t kCasesPerLine = 8;
  // A wide edge is one test, but many cases.
  const size_t cases =
      edges.size() <= kMostTests ? 0
      : edges.size() < 4 * kMostTests && edges.back().bytes.count() > 2 * kMostTests
          ? edges.size() - 1
          : edges.size();
  if (cases > 0) text_ += "    switch (yy_c) {\n";
  for (const Edge& edge : std::span(edges).first(cases)) {
    size_t count = 0;
    for (const char byte : MembersOf(edge.bytes)) {
      text_ += count == 0 ? "      " : count % kCasesPerLine == 0 ? "\n      " : " ";
      text_ += fmt::format("case {}:", ByteInC(static_cast<uint8_t>(byte)));
      ++count;
    }
    text_ += fmt::format(" {}\n", JumpTo(edge.target));
  }
  if (cases > 0) text_ += "      default: break;\n    }\n";
  for (const Edge& edge : std::span(edges).subspan(cases))
    text_ += fmt::format("    if ({}) {}\n", TestFor(edge.bytes), JumpTo(edge.target));
  text_ += fmt::format("    {}\n", otherwise);
}

void DirectCode::AddStop(RuleId id) {
  const uint32_t number = NumberOf(id);
  text_ +=
      fmt::format("yy_stop_{0}:\n    if (!yy_c) goto yy_carefully;\n    yy_act = {0};\n", number);
  if (!may_jump_) {
    text_ += "    goto yy_matched;\n";
    return;
  }
  const Rule& rule = spec_.rules[id];
  if (rule.context) text_ += fmt::format("    {}\n", GiveBackContext(spec_, dfa_.SplitOf(id)));
  if (spec_.options.Has("yylineno") && facts_[rule.token].may_hold_newline) {
    text_ += fmt::format("    yy_count_lines(yy_bp, yy_cp, 1{});\n",
                         spec_.options.Has("reentrant") ? ", yyscanner" : "");
  }
  if (IsSkipped(id)) {
    text_ += fmt::format("#ifdef YY_EMPTY_ACTIONS_DO_NOTHING\n{}    goto yy_next_token;\n#endif\n",
                         spec_.HasLineStartRule() ? "    YY_AT_BOL() = yy_cp[-1] == '\\n';\n" : "");
  }
  text_ += fmt::format("    YY_DO_BEFORE_ACTION;\n    goto yy_action_{};\n", number);
}

std::string DirectCode::JumpTo(StateId state) {
  if (!queued_.contains(state) && queue_.size() == most_states_) return "goto yy_carefully;";
  if (queued_.insert(state).second) queue_.push_back(state);
  return fmt::format("goto yy_state_{};", Index(state));
}

std::string DirectCode::TestFor(const Bytes& bytes) {
  const std::string members = MembersOf(bytes);
  const size_t first = static_cast<uint8_t>(members.front());
  const size_t last = static_cast<uint8_t>(members.back());
  if (first == last) return "yy_c == " + ByteInC(first);
  if (last - first < members.size())
    return fmt::format("yy_c - {} <= {}", ByteInC(first), last - first);
  if (members.size() == 2)
    return fmt::format("yy_c == {} || yy_c == {}", ByteInC(first), ByteInC(last));
  const size_t set = std::ranges::find(sets_, bytes) - sets_.begin();
  if (set == sets_.size()) sets_.push_back(bytes);
  return fmt::format("yy_sets[{} + yy_c] & {}", set / 8 * 256, 1U << set % 8);
}

// Then nobody can tell whether yytext was set for it.
bool DirectCode::IsSkipped(RuleId id) const {
  return may_jump_ && !has_code_[id] && !spec_.rules[id].context && !spec_.options.Has("yymore");
}

}  // namespace nerode
