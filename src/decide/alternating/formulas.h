// Boolean functions as reduced ordered binary decision diagrams. Equal functions have equal ids, so
// a search over formulas knows at once when it has met one before. An operation costs at most the
// product of its operands' sizes.
#pragma once

#include <cstdint>
#include <vector>

#include "support/budget.h"
#include "support/descent.h"
#include "support/id.h"
#include "support/sequence_table.h"

namespace nerode::alternating {

enum class Formula : uint32_t { kFalse, kTrue };
enum class Variable : uint64_t {};  // the lower ones are tested first

constexpr Formula Constant(bool value) { return value ? Formula::kTrue : Formula::kFalse; }
constexpr bool IsConstant(Formula formula) { return formula <= Formula::kTrue; }

class Formulas {
 public:
  // `variable` ? `high` : `low`.
  struct Fork {
    bool operator==(const Fork&) const = default;

    Variable variable;
    Formula low;
    Formula high;
  };

  explicit Formulas(Budget& budget);

  Formula Of(Variable variable) { return Intern({variable, Formula::kFalse, Formula::kTrue}); }
  Formula If(Formula test, Formula yes, Formula no);
  Formula Not(Formula a) { return If(a, Formula::kFalse, Formula::kTrue); }
  Formula And(Formula a, Formula b) { return If(a, b, Formula::kFalse); }
  Formula Or(Formula a, Formula b) { return If(a, Formula::kTrue, b); }
  Formula Xor(Formula a, Formula b) { return If(a, Not(b), b); }

  Fork operator[](Formula formula) const { return forks_[formula]; }
  size_t bytes() const { return forks_.size() * 96; }

 private:
  struct ForkHash {
    size_t operator()(const Fork& fork) const {
      return HashStep(HashStep(0, static_cast<uint64_t>(fork.variable)),
                      uint64_t{Index(fork.low)} << 32 | Index(fork.high));
    }
  };
  struct Remembered {
    Formula test = Formula::kFalse;  // which no call that gets as far has
    Formula yes = {};
    Formula no = {};
    Formula result = {};
  };

  Formula Intern(Fork fork);
  Remembered& SlotFor(Formula test, Formula yes, Formula no);

  Budget& budget_;
  IdVector<Formula, Fork> forks_;
  tsl::robin_map<Fork, Formula, ForkHash> ids_;
  std::vector<Remembered> cache_;  // a power of two of them; a new result drives out an old one
  uint32_t depth_ = 0;
};

}  // namespace nerode::alternating
