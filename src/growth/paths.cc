#include "growth/paths.h"

#include <algorithm>
#include <array>

#include "decide/alternating/searches.h"

namespace nerode::growth {

using alternating::Marker;
using alternating::Past;
using alternating::Piece;
using alternating::PieceId;
using alternating::Pieces;
using alternating::Point;

namespace {

PieceId Called(PieceId piece, const Pattern& pattern, Call call, Pieces& pieces) {
  switch (call) {
    case Call::kSearch:
      return FirstMatch(piece, pieces);
    case Call::kFull:
      return WholeText(piece, pieces);
    case Call::kAll:
      return EveryMatch(piece, pattern.reading.rules().semantics.empty_matches, pieces);
    case Call::kMatch:
      break;
  }
  return piece;
}

bool HasEndlessLoop(PieceId id, const Pieces& pieces) {
  const Piece& piece = pieces[id];
  return piece.max == kUnbounded || std::ranges::any_of(piece.parts, [&](PieceId part) {
           return HasEndlessLoop(part, pieces);
         });
}

}  // namespace

class Paths::GraphBuilder {
 public:
  // With no `wanted`, the graph is rough. Its pasts are then just the kinds of the last character.
  GraphBuilder(Paths& paths, const std::set<Symbol>* symbols, const std::set<Whereabouts>* wanted)
      : paths_(paths),
        outcomes_(paths.outcomes_),
        formulas_(outcomes_.formulas()),
        alphabet_(paths.alphabet()),
        wanted_(wanted) {
    graph_.rank_of_symbol.resize(alphabet_.size());
    for (const Symbol symbol : paths.symbols_) {
      graph_.rank_of_symbol[symbol] = static_cast<uint32_t>(symbols_.size());
      if (symbols == nullptr || symbols->contains(symbol)) symbols_.push_back(symbol);
    }
  }

  PathGraph Build() && {
    const Past start = is_rough() ? PastOf(CharKind::kEdge) : outcomes_.Start(/*has_marker=*/false);
    Add({outcomes_.threads().Start(paths_.root_)}, {start, Formula::kTrue});
    for (size_t next = 0; next < graph_.states.size(); ++next) Expand(IdAt<StateId>(next));
    return std::move(graph_);
  }

 private:
  static constexpr StateId kNoState{UINT32_MAX};
  static constexpr Whereabouts kMet = {Thread::kDone, Thread::kDone};

  bool is_rough() const { return wanted_ == nullptr; }
  Past PastOf(CharKind kind) const { return IdAt<Past>(Index(alphabet_.Canonical(kind))); }
  CharKind KindBefore(Past past) const {
    return is_rough() ? IdAt<CharKind>(Index(past)) : outcomes_.KindBefore(past);
  }
  bool Takes(const alternating::Step& read, Symbol symbol) const {
    return paths_.pieces_.sets()[SetId{read.value}].Contains(alphabet_.Example(symbol));
  }

  Point And(Point point, Formula condition) {
    if (condition == Formula::kFalse || !is_rough())
      point.claim = formulas_.And(point.claim, condition);
    return point;
  }

  Point Read(Point point, Symbol symbol) {
    if (!is_rough()) return outcomes_.Read(point, symbol, Marker::kElsewhere);
    return {PastOf(alphabet_.KindOfSymbol(symbol)),
            alternating::Constant(point.claim != Formula::kFalse)};
  }

  bool IsPossible(Point point) {
    return point.claim != Formula::kFalse && (is_rough() || paths_.RestFor(point));
  }

  // kNoState if no text leads there, or it is of no interest.
  StateId Add(Whereabouts whereabouts, Point point) {
    if (point.claim == Formula::kFalse) return kNoState;
    const auto [key, is_new] =
        keys_.Intern(std::array{Index(whereabouts.thread), Index(whereabouts.behind),
                                Index(point.past), Index(point.claim)});
    if (!is_new) return states_by_key_[key];
    paths_.budget_.Spend(32);
    const bool is_wanted = is_rough() || graph_.states.empty() || wanted_->contains(whereabouts);
    if (!is_wanted || !IsPossible(point)) return states_by_key_[states_by_key_.Add(kNoState)];
    points_.Add(point);
    const StateId id = graph_.states.Add({whereabouts, EndingOf(whereabouts, point)});
    states_by_key_.Add(id);
    return id;
  }

  // A look-behind's path counts once the path beside it comes to that look-behind.
  Point EndingOf(Whereabouts whereabouts, Point point) {
    if (whereabouts.behind == Thread::kFailed || whereabouts == kMet) return point;
    Formula meets = Formula::kFalse;
    for (const Move& move : paths_.moves_.From(whereabouts.thread)) {
      if (move.starts_look_behind && move.end == whereabouts.behind)
        meets = formulas_.Or(meets, formulas_.And(move.once, paths_.ClaimOf(move.assertion)));
    }
    const Point ending = And(point, meets);
    return IsPossible(ending) ? ending : Point{point.past, Formula::kFalse};
  }

  void Expand(StateId id) {
    const Whereabouts from = graph_.states[id].whereabouts;
    const Point point = points_[id];
    const Point ending = graph_.states[id].ending;
    const CharKind before = KindBefore(point.past);
    edges_.clear();
    for (const Move& move : paths_.moves_.From(from.thread)) {
      if (move.starts_look_behind) continue;
      const alternating::Step read = outcomes_.threads().StepOf(move.end);
      for (const Symbol symbol : SymbolsOf(read)) {
        paths_.budget_.Spend(4);
        const CharKind kind = alphabet_.KindOfSymbol(symbol);
        if (!alphabet_.MayFollow(before, kind) || !move.assertion.Holds(before, kind)) continue;
        const Point after = Read(point, symbol);
        for (const Formula condition : {move.once, move.twice}) {
          if (condition == Formula::kFalse || after.claim == Formula::kFalse) continue;
          AddEdges({symbol, kNoState, read.place, move.guess, move.is_noted},
                   {read.next, from.behind},
                   And(after, Read({point.past, condition}, symbol).claim));
        }
      }
    }
    if (from.behind != Thread::kFailed && ending.claim != Formula::kFalse) {
      for (const Symbol symbol : symbols_) {
        if (alphabet_.MayFollow(before, alphabet_.KindOfSymbol(symbol)))
          AddEdge({symbol, Add(kMet, Read(ending, symbol)), alternating::kNowhere});
      }
    }
    std::ranges::sort(edges_, {}, [&](const Edge& edge) {
      return std::tuple(graph_.rank_of_symbol[edge.symbol], edge.to, edge.place);
    });
    graph_.states[id].edges = edges_;
    edge_count_ += edges_.size();
    paths_.budget_.CheckMemory(outcomes_.bytes() + 4 * keys_.bytes() + edge_count_ * sizeof(Edge));
  }

  // The path in the pattern has read, and that in a look-behind is yet to.
  void AddEdges(Edge edge, Whereabouts to, Point point) {
    if (to.behind == Thread::kFailed) {
      edge.to = Add(to, point);
      AddEdge(edge);
    }
    for (const auto& [from, condition, read] : paths_.backward_moves_) {
      paths_.budget_.Spend(1);
      if ((to.behind != Thread::kFailed && to.behind != read.next) || !Takes(read, edge.symbol))
        continue;
      AddEdge({edge.symbol, Add({to.thread, from}, And(point, condition)), read.place, edge.guess});
    }
  }

  void AddEdge(const Edge& edge) {
    paths_.budget_.Spend(8);
    if (edge.to != kNoState) edges_.push_back(edge);
  }

  const std::vector<Symbol>& SymbolsOf(const alternating::Step& read) {
    const auto [slot, is_new] = symbols_of_set_.try_emplace(read.value);
    if (is_new)
      std::ranges::copy_if(symbols_, std::back_inserter(slot->second),
                           [&](Symbol symbol) { return Takes(read, symbol); });
    return slot->second;
  }

  enum class Key : uint32_t {};

  Paths& paths_;
  alternating::Outcomes& outcomes_;
  alternating::Formulas& formulas_;
  const Alphabet& alphabet_;
  const std::set<Whereabouts>* wanted_;
  std::vector<Symbol> symbols_;
  std::map<uint32_t, std::vector<Symbol>> symbols_of_set_;
  PathGraph graph_;
  IdVector<StateId, Point> points_;
  SequenceTable<Key, uint32_t> keys_;
  IdVector<Key, StateId> states_by_key_;
  std::vector<Edge> edges_;  // of the state that is being expanded
  size_t edge_count_ = 0;
};

Paths::Paths(const Pattern& pattern, Call call, const alternating::Tracing& tracing, Budget& budget)
    : budget_(budget),
      pieces_(pattern.regex.unit()),
      root_(Called(Import(pattern, tracing, pieces_, budget), pattern, call, pieces_)),
      outcomes_(pieces_, /*slot_count=*/0, budget),
      moves_(outcomes_, pieces_, budget),
      symbols_(alphabet().ByReadability()) {
  for (const PieceId body : pieces_.look_behinds()) {
    if (HasEndlessLoop(body, pieces_)) ListBackwardMoves(body);
  }
}

void Paths::ListBackwardMoves(PieceId body) {
  std::vector pending = {outcomes_.threads().Start(body)};
  for (std::set<Thread> seen; !pending.empty();) {
    const Thread from = pending.back();
    pending.pop_back();
    if (!seen.insert(from).second) continue;
    for (const Move& move : moves_.From(from)) {
      const alternating::Step read = outcomes_.threads().StepOf(move.end);
      if (move.starts_look_behind || !read.is_backward) continue;
      pending.push_back(read.next);
      for (const Formula condition : {move.once, move.twice}) {
        if (condition != Formula::kFalse)
          backward_moves_.push_back(
              {from, outcomes_.formulas().And(condition, ClaimOf(move.assertion)), read});
      }
    }
  }
}

Formula Paths::ClaimOf(Assertion assertion) {
  if (assertion == kAlways) return Formula::kTrue;
  return outcomes_.Succeeds(pieces_.Assert(assertion, KindSets(pieces_.kind_sets())));
}

PathGraph Paths::RoughGraph() { return GraphBuilder(*this, nullptr, nullptr).Build(); }

PathGraph Paths::ExactGraph(const std::set<Symbol>& symbols, const std::set<Whereabouts>& wanted) {
  return GraphBuilder(*this, &symbols, &wanted).Build();
}

std::optional<Word> Paths::RestFor(Point point) {
  if (outcomes_.Holds(point)) return Word();
  struct Visit {
    Point point;
    size_t parent = 0;
    Symbol symbol = 0;
  };
  std::vector<Visit> visits = {{point}};
  std::set<Point> seen = {point};
  for (size_t at = 0; at < visits.size(); ++at) {
    const Point from = visits[at].point;
    if (hopeless_.contains(from)) continue;
    budget_.CheckMemory(outcomes_.bytes());
    for (const Symbol symbol : symbols_) {
      if (!outcomes_.MayRead(from.past, symbol)) continue;
      const Point next = outcomes_.Read(from, symbol, Marker::kElsewhere);
      if (next.claim == Formula::kFalse || !seen.insert(next).second) continue;
      visits.push_back({next, at, symbol});
      if (!outcomes_.Holds(next)) continue;
      Word rest;
      for (size_t back = visits.size() - 1; back > 0; back = visits[back].parent)
        rest.push_back(visits[back].symbol);
      std::ranges::reverse(rest);
      return rest;
    }
  }
  hopeless_.merge(seen);
  return std::nullopt;
}

}  // namespace nerode::growth
