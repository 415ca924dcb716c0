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
// A copy that is slower over a reply that nobody wants makes way for a new one.
constexpr double kMostSecondsForUnwantedReply = 0.5;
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
  Copy copy = Start(hello_line_);
  try {
    hello_ = ReadHello(hello_line_);
  } catch (const BadInput& error) {
    Fail(fmt::format("sent a bad hello: {}", error.what()), hello_line_, copy.process.get());
  }
  PutBack(std::move(copy));
}

void ProtocolAdapter::Ask(const Pattern& pattern, Question question,
                          std::span<const std::string> inputs, std::vector<Answer>& answers,
                          double seconds) {
  const TextUnit unit = pattern.reading.unit;
  Conversation conversation(*this);
  conversation.Send(WriteRequest(pattern, question, WriteInputs(inputs, unit)));
  conversation.Receive(unit, inputs, answers, seconds);
}

void ProtocolAdapter::FailOnHello(std::string_view cause) const {
  Fail(fmt::format("sent a bad hello: {}", cause), hello_line_, nullptr);
}

ProtocolAdapter::Copy ProtocolAdapter::Start(std::string& hello_line) const {
  auto child = std::make_unique<ChildProcess>(command_, function_);
  const double seconds = std::max(timeout_seconds_, kLeastSecondsToStart);
  const auto [outcome, line] = child->ReadLine(seconds, kMostHelloBytes);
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
  return {std::move(child)};
}

ProtocolAdapter::Copy ProtocolAdapter::Take() {
  Copy copy;
  {
    const std::lock_guard lock(AdapterMutex());
    std::erase_if(idle_, [](const Copy& idle) { return !idle.process->IsOurs(); });
    if (!idle_.empty()) {
      copy = std::move(idle_.back());
      idle_.pop_back();
    }
  }
  // If it fails on an abandoned request, the next pattern must not get the blame.
  while (copy.replies_owed > 0 &&
         copy.process->ReadLine(kMostSecondsForUnwantedReply, kMostReplyBytes).outcome ==
             ChildProcess::Outcome::kLine)
    --copy.replies_owed;
  if (copy.process && copy.replies_owed == 0) return copy;
  std::string hello_line;
  return Start(hello_line);
}

void ProtocolAdapter::PutBack(Copy copy) {
  const std::lock_guard lock(AdapterMutex());
  idle_.push_back(std::move(copy));
}

void ProtocolAdapter::Fail(std::string_view cause, std::string_view sent,
                           const ChildProcess* child) const {
  throw BadInput(fmt::format("the engine '{}' {}{}{}", Printable(Shortened(command_, 60)), cause,
                             sent.empty() ? "" : "; it sent: " + Printable(Shortened(sent, 200)),
                             child != nullptr ? StderrNote(*child) : ""));
}

void ProtocolAdapter::Conversation::Send(std::string request) {
  if (!copy_.process) copy_ = adapter_.Take();
  held_back_.push_back(std::move(request));
  SendWhatIsAllowed();
}

void ProtocolAdapter::Conversation::Receive(TextUnit unit, std::span<const std::string> inputs,
                                            std::vector<Answer>& answers, double seconds) {
  const std::string line = NextReply(seconds);
  SendWhatIsAllowed();
  try {
    for (auto& [answer, skipped] : ReadReply(line, inputs, unit, adapter_.hello_.offsets)) {
      if (!skipped.empty()) answer = Answer::Skipped(LastingReason(skipped));
      answers.push_back(std::move(answer));
    }
  } catch (const EngineFailure&) {
    copy_ = {};  // It may be left in any state.
    throw;
  } catch (const BadInput& error) {
    adapter_.Fail(fmt::format("sent a bad reply: {}", error.what()), line,
                  std::exchange(copy_, {}).process.get());
  }
  if (copy_.replies_owed == 0) Abandon();
}

void ProtocolAdapter::Conversation::Abandon() {
  held_back_.clear();
  if (copy_.process) adapter_.PutBack(std::exchange(copy_, {}));
}

void ProtocolAdapter::Conversation::SendWhatIsAllowed() {
  for (; !held_back_.empty(); held_back_.pop_front()) {
    if (copy_.replies_owed > 0 && !adapter_.hello_.allows_pipelining) return;
    copy_.process->Write(held_back_.front());
    ++copy_.replies_owed;
  }
}

std::string ProtocolAdapter::Conversation::NextReply(double seconds) {
  Copy copy = std::exchange(copy_, {});  // and so it ends with any failure
  ChildProcess& child = *copy.process;
  auto [outcome, line] = child.ReadLine(seconds, kMostReplyBytes);
  if (outcome == ChildProcess::Outcome::kStalled)
    throw EngineFailure(EngineFailure::Kind::kHang, "no answer in " + Duration(seconds));
  if (outcome == ChildProcess::Outcome::kEnded) {
    const Ending ending = child.Finish();
    throw EngineFailure(EngineFailure::Kind::kCrash, "it " + Describe(ending) + StderrNote(child),
                        ending);
  }
  if (outcome == ChildProcess::Outcome::kTooLong)
    adapter_.Fail("sent an endless line", line, &child);
  if (--copy.replies_owed == 0 && !child.unread().empty())
    adapter_.Fail("sent more than one line", line + '\n' + std::string(child.unread()), &child);
  copy_ = std::move(copy);
  return std::move(line);
}

}  // namespace nerode
