#include "protocol/client.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include "dialect/editions.h"
#include "engines/unicode_probe.h"
#include "protocol/adapter.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

void ChargeFor(std::span<const std::string> inputs, Budget& budget) {
  budget.CheckClock();
  for (const std::string& input : inputs) budget.Spend(16 + input.size());
}

class ProtocolMatcher : public BatchMatcher {
 public:
  ProtocolMatcher(std::shared_ptr<ProtocolAdapter> adapter, const Pattern& pattern, bool is_twin)
      : adapter_(std::move(adapter)),
        pattern_(pattern),
        owes_request_(is_twin),
        conversation_(*adapter_) {}

  Detail Tells(Question question) const override {
    const std::vector<Op>& ops = adapter_->hello().ops;
    return std::ranges::count(ops, question.op) > 0 ? Detail::kGroups : Detail::kNothing;
  }
  Size size() const override { return {pattern_.text.size(), "byte"}; }

  void Expect(Question question, std::span<const std::string> inputs, Budget&) override {
    if (!inputs.empty()) Send(question, inputs);
  }

  void MatchEach(Question question, std::span<const std::string> inputs,
                 std::vector<Answer>& answers, Budget& budget) override {
    if (!std::exchange(owes_request_, false) && inputs.empty()) return;
    ChargeFor(inputs, budget);
    if (sent_.empty() || sent_.front().question != question ||
        !std::ranges::equal(sent_.front().batch->inputs, inputs)) {
      Abandon();
      Send(question, inputs);
    }
    sent_.pop_front();
    const double seconds = std::min(adapter_->timeout_seconds(), budget.allowance().patience);
    try {
      conversation_.Receive(pattern_.reading.unit, inputs, answers, seconds);
    } catch (const EngineFailure& failure) {
      Abandon();
      if (inputs.size() <= 1) throw;
      FindInputAtFault(failure, question, inputs, answers, seconds);
    } catch (...) {
      Abandon();
      throw;
    }
  }

 private:
  // Several questions are about the same inputs, which are written once.
  struct Batch {
    std::vector<std::string> inputs;
    std::string written;
  };

  struct Request {
    Question question;
    std::shared_ptr<const Batch> batch;
  };

  void Send(Question question, std::span<const std::string> inputs) {
    if (!last_batch_ || !std::ranges::equal(inputs, last_batch_->inputs)) {
      last_batch_ = std::make_shared<Batch>(
          Batch{{inputs.begin(), inputs.end()}, WriteInputs(inputs, pattern_.reading.unit)});
    }
    conversation_.Send(WriteRequest(pattern_, question, last_batch_->written));
    sent_.push_back({question, last_batch_});
  }

  void Abandon() {
    conversation_.Abandon();
    sent_.clear();
  }

  // An answer is cheap and a failure is dear, so this goes one input at a time: it meets one more
  // failure, where halving would meet several. The budget's deadline has no say, since a stall
  // has used it up.
  [[noreturn]] void FindInputAtFault(const EngineFailure& failure, Question question,
                                     std::span<const std::string> inputs,
                                     std::vector<Answer>& answers, double seconds) {
    const bool has_stalled = failure.kind() == EngineFailure::Kind::kHang;
    std::optional<Deadline> patience;
    for (const std::string& input : inputs) {
      try {
        adapter_->Ask(pattern_, question, {&input, 1}, answers, seconds);
      } catch (const BadInput& error) {
        // The run ends here, and this is the only trace of the failure.
        throw BadInput(fmt::format("{}; it had just failed on the pattern {}: {}", error.what(),
                                   Printable(Shortened(pattern_.text, 200)), failure.what()));
      }
      if (!patience) patience.emplace(seconds / 2);              // after the restart
      if (has_stalled && patience->Passed()) throw OutOfTime();  // slow, but not stuck
    }
    answers.pop_back();
    throw EngineFailure(failure.kind(), fmt::format("on {} inputs together, and on none alone: {}",
                                                    inputs.size(), failure.what()));
  }

  std::shared_ptr<ProtocolAdapter> adapter_;
  const Pattern& pattern_;
  bool owes_request_;  // even one with no input
  ProtocolAdapter::Conversation conversation_;
  std::deque<Request> sent_;  // and not yet answered
  std::shared_ptr<const Batch> last_batch_;
};

// For an engine that is sound but slow: a stall is no fault of its own.
class InterruptibleMatcher : public BatchMatcher {
 public:
  InterruptibleMatcher(ProtocolAdapter& adapter, const Pattern& pattern, Budget& budget)
      : adapter_(adapter), pattern_(pattern) {
    std::vector<Answer> none;
    Ask({}, {}, none, budget);  // so that it gives up or refuses where the linked engine would
  }

  Detail Tells(Question) const override { return Detail::kGroups; }
  Size size() const override { return {pattern_.text.size(), "byte"}; }

  void MatchEach(Question question, std::span<const std::string> inputs,
                 std::vector<Answer>& answers, Budget& budget) override {
    if (!inputs.empty()) Ask(question, inputs, answers, budget);
  }

 private:
  void Ask(Question question, std::span<const std::string> inputs, std::vector<Answer>& answers,
           Budget& budget) {
    ChargeFor(inputs, budget);
    try {
      adapter_.Ask(pattern_, question, inputs, answers, budget.SecondsLeft());
    } catch (const EngineFailure& failure) {
      if (failure.kind() == EngineFailure::Kind::kHang) throw OutOfTime();
      // That is how `verify serve` ends when it has no more memory.
      if (failure.ending().IsExitWith(3)) throw OutOfMemory();
      throw;
    }
  }

  ProtocolAdapter& adapter_;
  const Pattern& pattern_;
};

// Below this, no one call takes long: matching costs the nodes times the groups for each byte.
bool IsLarge(const Pattern& pattern) {
  const Regex& regex = pattern.regex;
  return pattern.text.size() > 1000 || regex.unrolled_size() * (1 + regex.group_count()) > 20'000;
}

// Throws BadInput.
const Dialect& DialectOf(const Hello& hello, const DialectLookup& dialect_named) {
  const auto engines_dialect = [&](const std::string& name) {
    const Dialect& dialect = dialect_named(name);
    if (dialect.syntax.notation != Notation::kPerl) throw BadInput("the dialect is no oracle's");
    return &dialect;
  };
  const Dialect* dialect = engines_dialect(hello.dialect);
  // Any other engine's version says nothing of the dialect that it follows.
  if (hello.name == hello.dialect && !dialect->names_release)
    dialect = &AtRelease(*dialect, hello.version);
  if (hello.unicode) dialect = &WithUnicode(*dialect, *hello.unicode);
  for (const auto& [id, model] : hello.rules)
    dialect = &WithRuleOf(*dialect, RuleNamed(id), *engines_dialect(model));
  return *dialect;
}

}  // namespace

Engine CommandOracle(const std::string& command, const DialectLookup& dialect_named,
                     double timeout_seconds) {
  const auto adapter = std::make_shared<ProtocolAdapter>(command, timeout_seconds);
  const Hello& hello = adapter->hello();
  const Dialect* dialect = nullptr;
  try {
    dialect = &DialectOf(hello, dialect_named);
  } catch (const BadInput& error) {
    adapter->FailOnHello(error.what());
  }
  Engine engine = {.name = hello.name,
                   .family = "command " + hello.name,
                   .compile =
                       [adapter](const Pattern& pattern, Budget&) {
                         return std::make_unique<ProtocolMatcher>(adapter, pattern,
                                                                  /*is_twin=*/false);
                       },
                   .version = hello.version,
                   .dialect = dialect,
                   .command = command,
                   .modes = hello.modes,
                   .features = hello.features & dialect->syntax.features};
  if (!hello.unicode) engine.dialect = &DialectWithUnicodeOf(engine);
  return engine;
}

Engine IsolatedTwin(Engine engine, const std::string& command, double timeout_seconds,
                    const ChildProcess::Function& function) {
  const auto adapter = std::make_shared<ProtocolAdapter>(command, timeout_seconds, function);
  engine.compile = [adapter](const Pattern& pattern, Budget&) {
    return std::make_unique<ProtocolMatcher>(adapter, pattern, /*is_twin=*/true);
  };
  engine.is_linked = false;
  return engine;
}

Engine IsolatedOnLargePatterns(Engine engine, const std::string& command) {
#if defined(NERODE_SANITIZE)  // A sanitizer reserves terabytes.
  const std::string capped = command;
#else
  const std::string capped = "ulimit -d 1048576 2> /dev/null; " + command;
#endif
  struct Process {
    std::once_flag once;
    std::optional<ProtocolAdapter> adapter;
  };
  engine.compile = [linked = engine.compile, capped, process = std::make_shared<Process>()](
                       const Pattern& pattern, Budget& budget) -> std::unique_ptr<Matcher> {
    if (!IsLarge(pattern)) return linked(pattern, budget);
    std::call_once(process->once, [&] { process->adapter.emplace(capped, kForever); });
    return std::make_unique<InterruptibleMatcher>(*process->adapter, pattern, budget);
  };
  return engine;
}

}  // namespace nerode
