// The syntax tree; its nullable, firstpos, lastpos and followpos; and the DFA that is built of
// those.
#include <fmt/format.h>

#include <map>
#include <set>

#include "automata/followpos.h"
#include "explain/pattern_study.h"
#include "support/escape.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

constexpr size_t kMostTreeNodes = 20'000;

std::string LabelOfRepeat(const Node& node) {
  const std::string counts = Ast::Repeat({}, node.min, node.max).text;
  return node.greedy ? counts : counts + " lazy";
}

std::string LabelOfNode(const PatternStudy& study, NodeId id) {
  const Node& node = study.pattern.regex[id];
  switch (node.kind) {
    case NodeKind::kChars: {
      const std::string name =
          NameOfClass(study.pattern.regex.sets()[node.set], study.alphabet.unit());
      const bool is_like_operator = name == "•" || (name.size() == 1 && IsAmong(name[0], "|*+?#"));
      return is_like_operator ? fmt::format("'{}'", name) : name;
    }
    case NodeKind::kAssert:
      return "ε at " + study.NameOf(node.assertion);
    case NodeKind::kConcat:
      return "•";
    case NodeKind::kAlternate:
      return "|";
    case NodeKind::kRepeat:
      return LabelOfRepeat(node);
    case NodeKind::kGroup:
      return fmt::format("group {}", node.group);
    case NodeKind::kLook:
      return fmt::format("ε if {}{} by", node.negated ? "not " : "",
                         node.direction == Direction::kAhead ? "followed" : "preceded");
    case NodeKind::kAtomic:
      return "first match of";
    case NodeKind::kReference:
      return fmt::format("text of group {}", node.group);
    case NodeKind::kIsSet:
      return fmt::format("ε if group {} is set", node.group);
    case NodeKind::kConditional:
      return "if, then, else";
    case NodeKind::kKeep:
      return "ε, and the match starts here";
    case NodeKind::kSearchStart:
      return "ε at the search's start";
    case NodeKind::kEmpty:
      break;
  }
  return "ε";
}

// A tree that is written out, each node after its children.
struct Branching {
  struct Fork {
    std::string label;
    std::vector<size_t> children;
    std::vector<std::string> facts = {};
  };

  // The last `count` nodes without a parent become its children.
  void Add(std::string label, size_t count) {
    const auto first = orphans.end() - static_cast<ptrdiff_t>(count);
    forks.push_back({std::move(label), {first, orphans.end()}});
    orphans.erase(first, orphans.end());
    orphans.push_back(forks.size() - 1);
    if (forks.size() > kMostTreeNodes) throw GaveUp(Limit::kAbility, "more than 20,000 nodes");
  }

  // A line for each node, and a vertex with the label that `label_of` gives.
  void Show(Grid& grid, Diagram& diagram, size_t limit,
            const std::function<std::string(const Fork&)>& label_of) const {
    struct Pending {
      size_t fork;
      std::optional<size_t> parent;
      std::string indent;
      bool is_last;
    };
    for (std::vector<Pending> stack = {{forks.size() - 1, std::nullopt, "", true}};
         !stack.empty();) {
      const auto [index, parent, indent, is_last] = stack.back();
      stack.pop_back();
      const Fork& fork = forks[index];
      const size_t vertex = diagram.Add({label_of(fork)});
      if (parent) diagram.edges.push_back({*parent, vertex, ""});
      std::string deeper;
      if (grid.HasRoom(limit)) {
        grid.lines.push_back({fork.facts});
        std::vector<std::string>& cells = grid.lines.back().cells;
        cells.insert(cells.begin(), fmt::format("{}{}{}", indent,
                                                !parent   ? ""
                                                : is_last ? "└─ "
                                                          : "├─ ",
                                                fork.label));
        deeper = indent + (!parent ? "" : is_last ? "   " : "│  ");
      }
      for (size_t i = fork.children.size(); i-- > 0;)
        stack.push_back({fork.children[i], vertex, deeper, i + 1 == fork.children.size()});
    }
  }

  std::vector<Fork> forks;
  std::vector<size_t> orphans;
};

void WriteOut(const PatternStudy& study, NodeId id, Branching& tree) {
  const std::span<const NodeId> children = study.pattern.regex.children(id);
  for (const NodeId child : children) WriteOut(study, child, tree);
  tree.Add(LabelOfNode(study, id), children.size());
}

class PositionLesson {
 public:
  explicit PositionLesson(PatternStudy& study)
      : study_(study), regex_(study.pattern.regex), budget_(study.NewBudget()) {}

  void ShowPositions(Section& section) {
    section.prose = {
        "The end marker # is appended, and the leaves are numbered. A node's firstpos and lastpos "
        "are the positions that can "
        "start and end its strings; in the diagram they stand to its left and right.",
        "At a •, the lastpos of the left is followed by the firstpos of the right. At a * or +, "
        "the lastpos is followed by the "
        "node's own firstpos."};
    if (!regex_.assertions().empty())
      section.prose.emplace_back(
          "Past an assertion, a position is in a set only where that holds.");
    Branching tree;
    std::vector<PositionSummary> summaries;
    const Positions& positions = positions_.emplace(
        FindPositions(regex_, budget_, [&](NodeId id, const PositionSummary& summary) {
          const Node& node = regex_[id];
          const size_t copies = node.max == kUnbounded ? std::max(node.min, 1U) : node.max;
          tree.Add(LabelOfNode(study_, id),
                   node.kind == NodeKind::kRepeat ? copies : node.child_count);
          summaries.push_back(summary);
          if (node.kind == NodeKind::kChars) leaves_.push_back(tree.forks.size() - 1);
        }));
    MemberLister lister(positions.sets);
    for (size_t i = 0; i < summaries.size(); ++i) {
      const auto [nullable, firstpos, lastpos] = summaries[i];
      tree.forks[i].facts = {"",
                             nullable == kAlways  ? "yes"
                             : nullable == kNever ? "no"
                                                  : "in places",
                             Show(lister, firstpos), Show(lister, lastpos)};
    }
    const std::string end = ShowNumbers(std::array{positions.end_marker()}, 1);
    leaves_.push_back(tree.forks.size());
    tree.Add("#", 0);
    tree.forks.back().facts = {"", "no", end, end};
    tree.Add("•", 2);
    tree.forks.back().facts = {"", "no", Show(lister, positions.firstpos), end};

    Grid follow = {"followpos", {"Position", "Symbol", "followpos"}};
    for (const PositionId position : positions.table.ids()) {
      Branching::Fork& leaf = tree.forks[leaves_[Index(position)]];
      leaf.facts[0] = std::to_string(Index(position) + 1);
      if (follow.HasRoom(study_.options.limit))
        follow.lines.push_back(
            {{leaf.facts[0], leaf.label, Show(lister, positions.table[position].followpos)}});
    }
    section.grids = {{"Nodes", {"Node", "Position", "nullable", "firstpos", "lastpos"}}, follow};
    tree.Show(section.grids[0], section.diagram.emplace(Diagram{"positions", true}),
              study_.options.limit, [](const Branching::Fork& fork) {
                return fmt::format("{}  {}  {}", Shortened(fork.facts[2], 24), fork.label,
                                   Shortened(fork.facts[3], 24));
              });
  }

  void ShowDfa(Section& section) {
    if (!positions_) throw GaveUp(Limit::kAbility, "the positions are not known");
    section.prose = {
        "A state is a set of positions, and the first is the root's firstpos. A symbol leads to "
        "the union of "
        "followpos over the positions that have it. A state accepts if it holds the position of "
        "#."};
    if (HasFamilies(*positions_))
      section.prose.emplace_back(
          "Of a position's copies in a counted repeat, only the earliest is followed: it can do "
          "all that the others can.");
    // The construction may come to one set in two ways.
    std::map<std::map<PositionId, uint32_t>, StateId> firsts = {{{}, kDead}};
    IdVector<StateId, StateId> first_alike(1, kDead);
    IdVector<StateId, std::string> contents(1);
    Dfa dfa = BuildFollowposDfa(
        *positions_, study_.alphabet, budget_,
        [&](StateId state, std::span<const MemberLister::Member> members) {
          std::map<PositionId, uint32_t> kinds;
          std::set<PositionId> set;
          for (const auto [position, after] : members) {
            kinds[position] |= after.bits();
            set.insert(position);
          }
          budget_.Spend(100 * members.size());
          first_alike.Add(firsts.try_emplace(std::move(kinds), state).first->second);
          contents.Add(ShowNumbers(set, 1));
        });
    for (const StateId state : dfa.states()) {
      for (Symbol symbol = 0; symbol < dfa.symbol_count(); ++symbol)
        dfa.SetNext(state, symbol, first_alike[dfa.Next(state, symbol)]);
    }
    const NamedDfa& direct =
        study_.direct.emplace("direct", dfa, study_.symbols, first_alike[dfa.Start()]);
    section.diagram = direct.Draw(study_.symbols);
    section.grids = {
        direct.Tabulate(study_.symbols, study_.options.limit, "Positions",
                        [&](StateId state) { return contents[direct.originals[state]]; })};
  }

 private:
  static bool HasFamilies(const Positions& positions) {
    for (const PositionId position : positions.table.ids()) {
      if (positions.table[position].family != position) return true;
    }
    return false;
  }

  std::string Show(MemberLister& lister, PositionSet set) {
    std::set<PositionId> members;
    for (const CharKind before : kCharKinds) {
      if (before != study_.alphabet.Canonical(before)) continue;
      for (const MemberLister::Member member : lister.List({&set, 1}, before, budget_))
        members.insert(member.position);
    }
    budget_.Spend(30 * members.size());
    return ShowNumbers(members, 1);
  }

  PatternStudy& study_;
  const Regex& regex_;
  Budget budget_;
  std::optional<Positions> positions_;
  std::vector<size_t> leaves_;  // of each position, its place in the tree
};

}  // namespace

void AddTreeSection(PatternStudy& study) {
  study.AddSection("tree", "Syntax tree", [&](Section& section) {
    section.prose = {
        study.pattern.regex.is_regular()
            ? "A • is a concatenation. Groups and definitions have left only their shape."
            : "A • is a concatenation."};
    Branching tree;
    WriteOut(study, study.pattern.regex.root(), tree);
    Grid grid;
    tree.Show(grid, section.diagram.emplace(Diagram{"tree", true}), study.options.limit,
              [](const Branching::Fork& fork) { return fork.label; });
    section.grids = {grid};
  });
}

void AddPositionSections(PatternStudy& study) {
  PositionLesson lesson(study);
  study.AddSection("positions", "nullable, firstpos, lastpos and followpos",
                   [&](Section& section) { lesson.ShowPositions(section); });
  study.AddSection("direct", "The DFA straight from followpos",
                   [&](Section& section) { lesson.ShowDfa(section); });
}

}  // namespace nerode
