// The search for a shortest text on which a claim holds, breadth-first over what the claim comes to
// after each prefix. There are finitely many formulas, so it ends; if it finds no text, there is
// none.
#pragma once

#include <optional>
#include <vector>

#include "decide/alternating/outcomes.h"
#include "decide/alternating/text_filter.h"
#include "decide/witness_search.h"

namespace nerode::alternating {

enum class PointSetId : uint32_t { kEmpty };

// Claims with the marker in every place at once.
class PointSets {
 public:
  explicit PointSets(Outcomes& outcomes) : outcomes_(outcomes) { sets_.Intern({}); }

  PointSetId Start(const std::vector<Formula>& claims);
  PointSetId Read(PointSetId set, Symbol symbol);
  bool AnyHolds(PointSetId set);
  size_t bytes() const { return sets_.bytes(); }

 private:
  std::vector<Point> PointsOf(PointSetId set) const;
  PointSetId Intern(std::vector<Point> points);

  Outcomes& outcomes_;
  SequenceTable<PointSetId, uint64_t> sets_;
};

class TextSearch {
 public:
  struct Wish {
    std::vector<Formula> any_of;        // holds, with the marker somewhere
    std::vector<Formula> none_of = {};  // holds, wherever the marker is
    bool has_marker = false;            // in `any_of`
    bool is_anywhere = false;  // `any_of` may be made at any position, and not just the first
  };

  TextSearch(Outcomes& outcomes, TextFilter& filter, Wish wish, Budget& budget);

  bool is_over() const { return witness_ || next_ == visits_.size(); }
  const std::optional<Word>& witness() const { return witness_; }
  // No witness is shorter than this.
  uint64_t bound() const { return bound_; }

  void Advance();

 private:
  enum class Visit : uint32_t {};

  struct Record {
    Point point;  // of `any_of`
    PointSetId unwanted;
    bool is_waiting;  // `any_of` has not been made yet
    Visit parent;
    Symbol symbol;
    uint32_t depth;
    TextFilter::State filtered = {};
  };

  void Reach(const Record& record);

  Outcomes& outcomes_;
  TextFilter& filter_;
  Wish wish_;
  Budget& budget_;
  std::vector<Symbol> symbols_;  // the most readable first
  PointSets sets_;
  SequenceTable<Visit, uint32_t> ids_;
  IdVector<Visit, Record> visits_;
  size_t next_ = 0;
  uint64_t bound_ = 0;
  std::optional<Word> witness_;
};

// Whether one of `claims` holds on `word`, with the marker somewhere.
bool AnyHoldsOn(const Word& word, const std::vector<Formula>& claims, Outcomes& outcomes);

}  // namespace nerode::alternating
