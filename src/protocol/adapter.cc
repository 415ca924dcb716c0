#include "protocol/adapter.h"

#include <fmt/format.h>
#include <pthread.h>

#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include "engines/engine.h"
#include "support/escape.h"
#include "support/wording.h"

namespace nerode {
namespace {

// A short timeout is meant for matching; a virtual machine may need longer to start.
constexpr double kLeastSecondsToStart = 10;
constexpr size_t kMostHelloBytes = size_t{1} << 16;
constexpr size_t kMostReplyBytes = size_t{64} << 20;

// Held across a fork, so that the new process never finds it locked by a thread that it lacks.
std::mutex& AdapterMutex() {
  static std::mutex mutex;
  [[maybe_unused]] static const int registered =
      pthread_atfork([] { mutex.lock(); }, [] { mutex.unlock(); }, [] { mutex.unlock(); });
  return mutex;
}

// An Answer does not own its reason for a skip.
const char* LastingReason(const std::string& reason) {
  constexpr size_t kMostReasons = 1000;
  static std::set<std::string> reasons;
  const std::lock_guard lock(AdapterMutex());
  if (reasons.size() >= kMostReasons && !reasons.contains(reason)) return "another reason";
  return reasons.insert(reason).first->c_str();
}

std::string StderrNote(const ChildProcess& child) {
  std::string_view tail = child.stderr_tail();
  while (tail.ends_with('\n')) tail.remove_suffix(1);
  return tail.empty() ? "" : "; its stderr ends: " + Printable(tail);
}

}  // namespace

ProtocolAdapter::ProtocolAdapter(std::string command, double timeout_seconds,
                                 ChildProcess::Function function)
    : command_(std::move(command)),
      timeout_seconds_(timeout_seconds),
      function_(std::move(function)) {
  Child child = Start(hello_line_);
  try {
    hello_ = ReadHello(hello_line_);
  } catch (const BadInput& error) {
    Fail(fmt::format("sent a bad hello: {}", error.what()), hello_line_, child.get());
  }
  PutBack(std::move(child));
}

void ProtocolAdapter::Ask(const Pattern& pattern, Question question,
                          std::span<const std::string> inputs, std::vector<Answer>& answers,
                          double seconds) {
  const TextUnit unit = pattern.reading.unit;
  Await(Send(WriteRequest(pattern, question, WriteInputs(inputs, unit))), unit, inputs, answers,
        seconds);
}

ProtocolAdapter::Call ProtocolAdapter::Send(std::string_view request) {
  Child child = Take();
  std::string unsent(child->Offer(request));
  return {std::move(child), std::move(unsent)};
}

void ProtocolAdapter::Await(Call call, TextUnit unit, std::span<const std::string> inputs,
                            std::vector<Answer>& answers, double seconds) {
  Child& child = call.child;
  const auto [outcome, line] = child->Exchange(call.unsent, seconds, kMostReplyBytes);
  if (outcome == ChildProcess::Outcome::kStalled) {
    throw EngineFailure(EngineFailure::Kind::kHang, "no answer in " + Duration(seconds));
  }
  if (outcome == ChildProcess::Outcome::kEnded) {
    const Ending ending = child->Finish();
    throw EngineFailure(EngineFailure::Kind::kCrash, "it " + Describe(ending) + StderrNote(*child),
                        ending);
  }
  if (outcome == ChildProcess::Outcome::kTooLong) Fail("sent an endless line", line, child.get());
  if (!child->unread().empty()) {
    Fail("sent more than one line", line + '\n' + std::string(child->unread()), child.get());
  }
  try {
    for (auto& [answer, skipped] : ReadReply(line, inputs, unit, hello_.offsets)) {
      if (!skipped.empty()) answer = Answer::Skipped(LastingReason(skipped));
      answers.push_back(std::move(answer));
    }
  } catch (const BadInput& error) {
    Fail(fmt::format("sent a bad reply: {}", error.what()), line, child.get());
  } catch (const std::runtime_error&) {
    PutBack(std::move(child));  // to reject or give up is within the protocol
    throw;
  }
  PutBack(std::move(child));
}

void ProtocolAdapter::FailOnHello(std::string_view cause) const {
  Fail(fmt::format("sent a bad hello: {}", cause), hello_line_, nullptr);
}

ProtocolAdapter::Child ProtocolAdapter::Start(std::string& hello_line) const {
  auto child = std::make_unique<ChildProcess>(command_, function_);
  const double seconds = std::max(timeout_seconds_, kLeastSecondsToStart);
  const auto [outcome, line] = child->Exchange("", seconds, kMostHelloBytes);
  switch (outcome) {
    case ChildProcess::Outcome::kEnded:
      Fail(Describe(child->Finish()) + " before its hello", line, child.get());
    case ChildProcess::Outcome::kStalled:
      Fail("sent no hello in " + Duration(seconds) + " (does it flush?)", line, child.get());
    case ChildProcess::Outcome::kTooLong:
      Fail("sent an endless line", line, child.get());
    case ChildProcess::Outcome::kLine:
      hello_line = line;
  }
  return child;
}

ProtocolAdapter::Child ProtocolAdapter::Take() {
  {
    const std::lock_guard lock(AdapterMutex());
    std::erase_if(idle_, [](const Child& child) { return !child->IsOurs(); });
    if (!idle_.empty()) {
      Child child = std::move(idle_.back());
      idle_.pop_back();
      return child;
    }
  }
  std::string hello_line;
  return Start(hello_line);
}

void ProtocolAdapter::PutBack(Child child) {
  const std::lock_guard lock(AdapterMutex());
  idle_.push_back(std::move(child));
}

void ProtocolAdapter::Fail(std::string_view cause, std::string_view sent,
                           const ChildProcess* child) const {
  throw BadInput(fmt::format("the engine '{}' {}{}{}", Printable(Shortened(command_, 60)), cause,
                             sent.empty() ? "" : "; it sent: " + Printable(Shortened(sent, 200)),
                             child != nullptr ? StderrNote(*child) : ""));
}

}  // namespace nerode
