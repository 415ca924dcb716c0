#include "growth/paths.h"

#include <algorithm>
#include <array>
#include <map>

#include "decide/alternating/searches.h"
#include "regex/shapes.h"

namespace nerode::growth {

using alternating::Marker;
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
      return SuccessiveAttempts(piece, pattern.reading.rules().semantics.empty_matches,
                                IsSticky(pattern.regex), pieces);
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
  GraphBuilder(Paths& paths, const Focus& focus)
      : paths_(paths),
        outcomes_(paths.outcomes_),
        formulas_(outcomes_.formulas()),
        alphabet_(paths.alphabet()),
        focus_(focus) {
    graph_.rank_of_symbol.resize(alphabet_.size());
    for (uint32_t rank = 0; rank < alphabet_.size(); ++rank)
      graph_.rank_of_symbol[paths.symbols_[rank]] = rank;
  }

  PathGraph Build() && {
    Add({{outcomes_.threads().Start(paths_.root_)},
         {outcomes_.Start(/*has_marker=*/false), Formula::kTrue}});
    for (size_t next = 0; next < graph_.states.size(); ++next) Expand(IdAt<StateId>(next));
    return std::move(graph_);
  }

 private:
  enum class KeyId : uint32_t {};

  struct Key {
    Whereabouts whereabouts;
    Point point;
    PumpedTexts::State text = {};
  };

  static constexpr StateId kNoState{UINT32_MAX};
  static constexpr Whereabouts kMet = {Thread::kDone, Fate::kOpen, Thread::kDone};

  bool Takes(const alternating::Step& read, Symbol symbol) const {
    return paths_.pieces_.sets()[SetId{read.value}].Contains(alphabet_.Example(symbol));
  }
  Point And(Point point, Formula condition) {
    return {point.past, formulas_.And(point.claim, condition)};
  }
  Point Read(Point point, Symbol symbol) {
    return outcomes_.Read(point, symbol, Marker::kElsewhere);
  }
  bool IsPossible(Point point) { return point.claim != Formula::kFalse && paths_.RestFor(point); }

  // Nothing if no text of interest goes on like that.
  std::optional<PumpedTexts::State> TextAfter(const Key& from, Symbol symbol) const {
    if (!outcomes_.MayRead(from.point.past, symbol)) return std::nullopt;
    return focus_.texts == nullptr ? from.text : focus_.texts->Read(from.text, symbol);
  }

  Formula Weakened(Formula claim) {
    if (IsConstant(claim) || focus_.reach == kUnbounded) return claim;
    if (const auto known = weakened_.find(claim); known != weakened_.end()) return known->second;
    const Descent descent(depth_);
    paths_.budget_.Spend(16);
    const auto [variable, low, high] = formulas_[claim];
    const bool is_kept =
        outcomes_.threads().DistanceOf(alternating::Outcomes::ThreadOf(variable)) < focus_.reach;
    graph_.has_forgotten |= !is_kept;
    const Formula no = Weakened(low);
    const Formula yes = Weakened(high);
    return weakened_[claim] =
               is_kept ? formulas_.If(formulas_.Of(variable), yes, no) : formulas_.Or(yes, no);
  }

  // kNoState if no text leads there, or it is of no interest.
  StateId Add(Key key) {
    if (key.point.claim == Formula::kFalse) return kNoState;
    key.point.claim = Weakened(key.point.claim);
    const auto [thread, fate, behind] = key.whereabouts;
    const auto [id, is_new] =
        key_ids_.Intern(std::array{Index(thread), Index(behind), Index(key.point.past),
                                   Index(key.point.claim), Index(key.text)},
                        Index(fate));
    if (!is_new) return states_by_key_[id];
    paths_.budget_.Spend(32);
    states_by_key_.Add(kNoState);
    if (focus_.places != nullptr && !keys_.empty() && !focus_.places->contains(key.whereabouts))
      return kNoState;
    if (fate == Fate::kFails) key.point = And(key.point, formulas_.Not(outcomes_.Succeeds(thread)));
    if (!keys_.empty() && !IsPossible(key.point)) return kNoState;
    keys_.Add(key);
    return states_by_key_[id] = graph_.states.Add({key.whereabouts, EndingOf(key)});
  }

  // A look-behind's path counts once the path beside it comes to that look-behind.
  Point EndingOf(const Key& key) {
    const Whereabouts& whereabouts = key.whereabouts;
    if (whereabouts.behind == Thread::kFailed || whereabouts == kMet) return key.point;
    Formula meets = Formula::kFalse;
    for (const Move& move : paths_.moves_.From(whereabouts.thread)) {
      if (move.kind == Move::Kind::kToLookBehind && move.end == whereabouts.behind)
        meets = formulas_.Or(meets, formulas_.And(move.once, paths_.ClaimOf(move.assertion)));
    }
    const Point ending = And(key.point, meets);
    return IsPossible(ending) ? ending : Point{ending.past, Formula::kFalse};
  }

  void Expand(StateId id) {
    const Key from = keys_[id];
    edges_.clear();
    uint32_t path = 0;
    for (const Move& move : paths_.moves_.From(from.whereabouts.thread)) {
      for (const Formula condition : {move.once, move.twice}) {
        if (move.kind != Move::Kind::kToLookBehind && condition != Formula::kFalse)
          AddMove(from, move, condition, ++path);
      }
    }
    if (const State state = graph_.states[id]; !state.is_forward() && state.is_final()) {
      for (const Symbol symbol : paths_.symbols_) {
        if (const std::optional<PumpedTexts::State> text = TextAfter(from, symbol))
          AddEdge({symbol, kNoState, alternating::kNowhere},
                  {kMet, Read(state.ending, symbol), *text});
      }
    }
    std::ranges::sort(edges_, {}, [&](const Edge& edge) {
      return std::tuple(graph_.rank_of_symbol[edge.symbol], edge.to, edge.path);
    });
    graph_.states[id].edges = edges_;
    edge_count_ += edges_.size();
    paths_.budget_.CheckMemory(outcomes_.bytes() + 4 * key_ids_.bytes() +
                               edge_count_ * sizeof(Edge));
  }

  void AddMove(const Key& from, const Move& move, Formula condition, uint32_t path) {
    const alternating::Step read = outcomes_.threads().StepOf(move.end);
    const Fate fate = move.kind == Move::Kind::kInLookAhead ? Fate::kOpen : from.whereabouts.fate;
    for (const Symbol symbol : SymbolsOf(read)) {
      paths_.budget_.Spend(4);
      const std::optional<PumpedTexts::State> text = TextAfter(from, symbol);
      if (!text || !move.assertion.Holds(outcomes_.KindBefore(from.point.past),
                                         alphabet_.KindOfSymbol(symbol)))
        continue;
      const Point after = Read(from.point, symbol);
      if (after.claim == Formula::kFalse) continue;
      const Formula is_taken = Read({from.point.past, condition}, symbol).claim;
      const Edge edge = {symbol,
                         kNoState,
                         read.place,
                         path,
                         move.guess,
                         move.is_noted,
                         is_taken == Formula::kTrue};
      Key to = {{read.next, fate, from.whereabouts.behind}, And(after, is_taken), *text};
      AddBackwardReads(edge, to);
      to.whereabouts.fate = Fate::kFails;
      if (fate == Fate::kSucceeds) AddBackwardReads(edge, to);
    }
  }

  // The path in the pattern has read, and that in a look-behind is yet to. One may begin here.
  void AddBackwardReads(Edge edge, const Key& to) {
    const Thread behind = to.whereabouts.behind;
    if (behind == Thread::kFailed) AddEdge(edge, to);
    for (const auto& [from, condition, read] : paths_.backward_moves_) {
      paths_.budget_.Spend(1);
      if ((behind != Thread::kFailed && behind != read.next) || !Takes(read, edge.symbol)) continue;
      edge.place = read.place;
      AddEdge(
          edge,
          {{to.whereabouts.thread, to.whereabouts.fate, from}, And(to.point, condition), to.text});
    }
  }

  void AddEdge(Edge edge, const Key& to) {
    paths_.budget_.Spend(8);
    edge.to = Add(to);
    if (edge.to != kNoState) edges_.push_back(edge);
  }

  const std::vector<Symbol>& SymbolsOf(const alternating::Step& read) {
    const auto [slot, is_new] = symbols_of_set_.try_emplace(read.value);
    if (is_new)
      std::ranges::copy_if(paths_.symbols_, std::back_inserter(slot->second),
                           [&](Symbol symbol) { return Takes(read, symbol); });
    return slot->second;
  }

  Paths& paths_;
  alternating::Outcomes& outcomes_;
  alternating::Formulas& formulas_;
  const Alphabet& alphabet_;
  const Focus& focus_;
  std::map<uint32_t, std::vector<Symbol>> symbols_of_set_;
  tsl::robin_map<Formula, Formula> weakened_;
  uint32_t depth_ = 0;
  PathGraph graph_;
  IdVector<StateId, Key> keys_;
  SequenceTable<KeyId, uint32_t> key_ids_;
  IdVector<KeyId, StateId> states_by_key_;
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
      if (move.kind != Move::Kind::kPlain || !read.is_backward) continue;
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

PathGraph Paths::Graph(const Focus& focus) { return GraphBuilder(*this, focus).Build(); }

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
