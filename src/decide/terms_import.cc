// From a tree of meaning to a term.
#include <algorithm>
#include <optional>

#include "automata/thompson.h"
#include "decide/terms.h"

namespace nerode {

class Terms::Importer {
 public:
  Importer(Terms& terms, const Regex& regex)
      : terms_(terms), regex_(regex), atoms_(regex.sets().size()) {
    for (const Assertion& assertion : regex.assertions()) {
      adopted_.push_back(Adopt(assertion, regex.kind_sets(), terms.kind_sets_));
    }
    terms.assertions_.insert(terms.assertions_.end(), adopted_.begin(), adopted_.end());
  }

  // The node, followed by `rest`.
  Term Import(NodeId id, Term rest) {
    const Node& node = regex_[id];
    const std::span<const NodeId> children = regex_.children(id);
    switch (RegularKindOf(node)) {
      case RegularKind::kEmpty:
        break;
      case RegularKind::kChars:
        if (regex_.sets()[node.set].empty()) return kEmptyLanguage;
        return terms_.Prepend({AtomOf(node.set)}, rest);
      case RegularKind::kAssert:
        return terms_.Prepend({AtomOf(node.assertion)}, rest);
      case RegularKind::kConcat:
      case RegularKind::kGroup:
        for (size_t i = children.size(); i-- > 0;) rest = Import(children[i], rest);
        break;
      case RegularKind::kAlternate:
        return terms_.Append(ImportChoice(children), rest);
      case RegularKind::kRepeat:
        return terms_.Append(ImportRepeat(id), rest);
    }
    return rest;
  }

 private:
  Term ImportChoice(std::span<const NodeId> children) {
    std::vector<Term> branches;
    branches.reserve(children.size());
    for (const NodeId child : children) branches.push_back(Import(child, kEmptyString));
    return terms_.Choice(std::move(branches));
  }

  Term ImportRepeat(NodeId id) {
    const Node& node = regex_[id];
    const NodeId body = regex_.child(id);
    if (terms_.priority_ == Priority::kKept && node.max == kUnbounded && regex_[body].nullable) {
      return terms_.Prepend({terms_.InLoop(StartOfLoop(id))}, kEmptyString);
    }
    return terms_.Repeat(Import(body, kEmptyString), node.min, node.max, node.greedy);
  }

  NfaStateId StartOfLoop(NodeId id) {
    const size_t offset = terms_.loops_.size();
    const auto [known, is_new] =
        terms_.loop_starts_.try_emplace(StructureOf(regex_, id), IdAt<NfaStateId>(offset));
    if (!is_new) return known->second;
    const Nfa nfa = BuildThompson(regex_, id, Groups::kIgnored, terms_.budget_);
    for (NfaState state : nfa.states) {
      state.next = IdAt<NfaStateId>(offset + Index(state.next));
      state.other = IdAt<NfaStateId>(offset + Index(state.other));
      if (state.kind == NfaState::Kind::kChars) state.set = SetId{terms_[AtomOf(state.set)].value};
      if (state.kind == NfaState::Kind::kAssert) state.assertion = Adopted(state.assertion);
      terms_.loops_.Add(state);
    }
    return known->second;
  }

  Assertion Adopted(Assertion assertion) const {
    return adopted_[std::ranges::find(regex_.assertions(), assertion) -
                    regex_.assertions().begin()];
  }

  AtomId AtomOf(Assertion assertion) {
    const auto index =
        std::ranges::find(terms_.assertions_, Adopted(assertion)) - terms_.assertions_.begin();
    return terms_.Intern({Atom::Kind::kAssert, static_cast<uint32_t>(index)});
  }

  AtomId AtomOf(SetId set) {
    if (!atoms_[set]) atoms_[set] = terms_.Chars(regex_.sets()[set]);
    return *atoms_[set];
  }

  Terms& terms_;
  const Regex& regex_;
  IdVector<SetId, std::optional<AtomId>> atoms_;
  std::vector<Assertion> adopted_;  // the tree's assertions, in the kinds of terms_
};

Term Terms::Import(const Regex& regex) {
  return Importer(*this, regex).Import(regex.root(), kEmptyString);
}

}  // namespace nerode
