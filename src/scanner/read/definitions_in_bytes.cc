#include "scanner/read/definitions_in_bytes.h"

#include <algorithm>
#include <map>
#include <utility>

#include "regex/units.h"
#include "support/budget.h"

namespace nerode {
namespace {

class ByteTrees {
 public:
  explicit ByteTrees(const Regex& characters) : characters_(characters) {}

  // `is_iteration`: each match of the tree is a whole turn of a loop.
  NodeId Add(NodeId id, bool is_iteration = false) {
    const Node& node = characters_[id];
    if (node.kind == NodeKind::kChars) return AddSet(node.set, is_iteration && HasAllWide(id));
    if (const auto known = trees_.find({id, is_iteration}); known != trees_.end())
      return known->second;
    TimeLimit::Check();
    const bool are_parts_iterations = node.kind == NodeKind::kRepeat
                                          ? node.max == kUnbounded
                                          : is_iteration && node.kind == NodeKind::kAlternate;
    std::vector<NodeId> parts;
    for (const NodeId child : characters_.children(id))
      parts.push_back(Add(child, are_parts_iterations));
    return trees_[{id, is_iteration}] = builder_.Copy(characters_, id, parts);
  }

  // An edge into a state that loops on all wide characters leaves the other bytes to that loop.
  void Rewrite(RuleAutomaton& automaton) {
    std::vector<bool> loops;
    loops.reserve(automaton.states.size());
    for (const RuleAutomaton::State& state : automaton.states) {
      loops.push_back(std::ranges::any_of(state.edges, [&](RuleAutomaton::Edge edge) {
        return edge.to == loops.size() && HasAllWide(edge.character);
      }));
    }
    for (RuleAutomaton::State& state : automaton.states) {
      for (auto& [character, to] : state.edges) character = Add(character, loops[to]);
    }
  }

  Regex Finish() && {
    const NodeId root = builder_.Empty();
    return std::move(builder_).Finish(root);
  }

 private:
  bool HasAllWide(NodeId chars) const {
    return (SplitCharacters(TextUnit::kByte) - characters_.sets()[characters_[chars].set]).empty();
  }

  NodeId AddSet(SetId set, bool takes_any_wide_byte) {
    const auto [entry, is_new] = sets_.try_emplace({set, takes_any_wide_byte});
    const CharSet& codes = characters_.sets()[set];
    if (is_new) {
      entry->second =
          takes_any_wide_byte ? builder_.Chars(codes) : AddTrie(RunsOf(codes, TextUnit::kByte), 0);
    }
    return entry->second;
  }

  // Runs that start alike share their start, which keeps the closures of \p{L} small.
  NodeId AddTrie(std::span<const UnitRun> runs, size_t place) {
    std::vector<NodeId> branches;
    CharSet last_bytes;
    while (!runs.empty()) {
      const CharSet& bytes = runs[0][place];
      const size_t alike =
          std::ranges::find_if(runs, [&](const UnitRun& run) { return run[place] != bytes; }) -
          runs.begin();
      if (runs[0].size() == place + 1) {
        last_bytes = last_bytes | bytes;
      } else {
        const NodeId rest = AddTrie(runs.first(alike), place + 1);
        branches.push_back(builder_.Concat(std::array{builder_.Chars(bytes), rest}));
      }
      runs = runs.subspan(alike);
    }
    if (!last_bytes.empty()) branches.insert(branches.begin(), builder_.Chars(last_bytes));
    return builder_.Alternate(branches);
  }

  const Regex& characters_;
  RegexBuilder builder_{TextUnit::kByte};
  std::map<std::pair<NodeId, bool>, NodeId> trees_;
  std::map<std::pair<SetId, bool>, NodeId> sets_;
};

}  // namespace

Spec InBytes(Spec over_characters) {
  Spec spec = over_characters;
  spec.over_characters = std::make_shared<Spec>(std::move(over_characters));
  ByteTrees trees(spec.over_characters->trees);
  for (const RuleId id : spec.rules.ids()) {
    Rule& rule = spec.rules[id];
    rule.token = trees.Add(rule.token);
    // A last resort looks at any one character, and its first byte will do.
    rule.whole = trees.Add(rule.whole, /*is_iteration=*/rule.is_last_resort);
    if (rule.context) rule.context = rule.whole;
    if (rule.automaton) trees.Rewrite(*rule.automaton);
    for (auto& [text, word] : rule.reserved) word.tree = trees.Add(word.tree);
  }
  spec.trees = std::move(trees).Finish();
  return spec;
}

}  // namespace nerode
