// The one interface behind which our own matchers and outside engines stand.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "automata/automaton.h"
#include "automata/marked_automaton.h"
#include "engines/answer.h"
#include "engines/tolerance.h"
#include "regex/pattern.h"
#include "support/budget.h"
#include "support/child_process.h"

namespace nerode {

// A compiled pattern with its scratch space, for one thread.
class Matcher {
 public:
  struct Size {
    size_t count;
    std::string_view unit = "state";
  };

  struct Table {
    const Dfa* dfa = nullptr;  // over Alphabet(pattern.regex)
    bool is_minimal = false;   // and numbered as MinimizeHopcroft promises
  };

  virtual ~Matcher() = default;

  virtual Detail Tells(Question question) const = 0;
  // `input` is valid in the pattern's unit of text, and Tells(question) is not kNothing. May throw
  // GaveUp, and is still usable afterwards.
  virtual Answer Match(Question question, std::string_view input, Budget& budget) = 0;
  // Appends the answer for each input in turn, until one throws.
  virtual void MatchEach(Question question, std::span<const std::string> inputs,
                         std::vector<Answer>& answers, Budget& budget) {
    for (const std::string& input : inputs) answers.push_back(Match(question, input, budget));
  }
  // Notice of a later MatchEach, so that an engine in another process can work while we do. It
  // binds nobody, but pays only if the calls come in the order of their notices.
  virtual void Expect(Question, std::span<const std::string> /*inputs*/, Budget&) {}
  virtual Size size() const = 0;

  // The automaton that Match runs, if it is deterministic and so open to proof.
  virtual Automaton* automaton() { return nullptr; }
  // In its place, for a pattern that looks around.
  virtual MarkedAutomaton* marked_automaton() { return nullptr; }
  // The same as a table, if all of it is built in advance.
  virtual Table table() const { return {}; }
  // How much of an answer the engine's rules settle. Only that is held against other engines.
  virtual Detail Ruled(Question) const { return Detail::kGroups; }
  // Why that is not all of it, for this pattern.
  virtual Caveat caveat() const { return {}; }
};

// For engines to which a batch of inputs comes more naturally than one.
class BatchMatcher : public Matcher {
 public:
  Answer Match(Question question, std::string_view input, Budget& budget) final {
    const std::string copy(input);
    std::vector<Answer> answers;
    MatchEach(question, {&copy, 1}, answers, budget);
    return std::move(answers.front());
  }
  void MatchEach(Question question, std::span<const std::string> inputs,
                 std::vector<Answer>& answers, Budget& budget) override = 0;
};

// What an automaton tells that knows which strings match, but not which match is preferred.
constexpr Detail DetailWithoutPriority(Question question) {
  if (question.op == Op::kAll) return Detail::kNothing;
  return question.op == Op::kSearch && question.longest ? Detail::kSpan : Detail::kWhether;
}

// An engine takes the pattern for bad syntax. what() is its own message.
class Rejected : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// An engine in another process died, or did not answer in time. Matching throws this once it has
// appended the answers for all inputs before the one at fault. what() says how it ended.
class EngineFailure : public std::runtime_error {
 public:
  enum class Kind : uint8_t { kCrash, kHang };

  EngineFailure(Kind kind, const std::string& what, Ending ending = {})
      : std::runtime_error(what), kind_(kind), ending_(ending) {}

  Ending ending() const { return ending_; }  // of a crash
  Kind kind() const { return kind_; }

 private:
  Kind kind_;
  Ending ending_;
};

// An engine says that it has failed, and not for a limit. That counts as a crash.
inline EngineFailure InternalError(const std::string& message) {
  return {EngineFailure::Kind::kCrash, message};
}

struct Engine {
  bool Has(Mode mode) const {
    return modes.Has(mode) || (dialect == nullptr && !kModesOfSearches.Has(mode));
  }

  bool is_oracle() const { return dialect != nullptr; }
  bool Speaks(const Dialect& other) const { return is_oracle() && *dialect == other; }

  std::string name;
  // Engines that share a construction share its mistakes, so together they have one vote.
  std::string family;
  // The matcher keeps a reference to the pattern. May throw GaveUp or Rejected.
  std::function<std::unique_ptr<Matcher>(const Pattern&, Budget&)> compile;
  std::string version = {};
  // The syntax of an outside engine, which reads the pattern's text. Ours read its tree.
  const Dialect* dialect = nullptr;
  // What starts it, if it is a program of the user's.
  std::string command = {};
  // An older build of it. A failure that both show alike is no news.
  std::shared_ptr<const Engine> baseline = {};
  // Tells the code that runs from any other build's. Empty if that cannot be done.
  std::string build = {};
  // An outside engine that runs in our own process, and can take it down.
  bool is_linked = false;
  // It is not known to crash or stall, so commands other than fuzz and reduce isolate it only
  // for a large pattern.
  bool is_sturdy = false;
  // A panel asks for no other. Our own engines have every mode without saying so, except
  // kModesOfSearches.
  Modes modes = {};
  // An outside engine is given no pattern that uses another.
  Features features = {};
  // It does nothing on a long input that it does not on a short one, so a suite spares it those.
  bool ignores_length = false;
};

}  // namespace nerode
