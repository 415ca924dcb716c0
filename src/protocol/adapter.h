// The running copies of one program that speaks the engine protocol. Threads and forked processes
// may share it: each conversation takes an idle copy that its own process started, or starts one.
#pragma once

#include <deque>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/messages.h"
#include "support/child_process.h"

namespace nerode {

class ProtocolAdapter {
 public:
  // Starts the first copy. Throws BadInput.
  ProtocolAdapter(std::string command, double timeout_seconds,
                  ChildProcess::Function function = {});

  const Hello& hello() const { return hello_; }
  double timeout_seconds() const { return timeout_seconds_; }

  class Conversation;

  // A conversation of one request.
  void Ask(const Pattern& pattern, Question question, std::span<const std::string> inputs,
           std::vector<Answer>& answers, double seconds);

  // Throws BadInput for what is wrong with the hello.
  [[noreturn]] void FailOnHello(std::string_view cause) const;

 private:
  struct Copy {
    std::unique_ptr<ChildProcess> process;
    size_t replies_owed = 0;
  };

  Copy Start(std::string& hello_line) const;
  Copy Take();
  void PutBack(Copy copy);
  [[noreturn]] void Fail(std::string_view cause, std::string_view sent,
                         const ChildProcess* child) const;

  std::string command_;
  double timeout_seconds_;
  ChildProcess::Function function_;
  std::string hello_line_;
  Hello hello_;
  std::vector<Copy> idle_;
};

// Requests, and their replies in the same order. It holds a copy while any is unanswered.
class ProtocolAdapter::Conversation {
 public:
  explicit Conversation(ProtocolAdapter& adapter) : adapter_(adapter) {}
  Conversation(const Conversation&) = delete;
  Conversation& operator=(const Conversation&) = delete;
  ~Conversation() { Abandon(); }

  // Unless the engine allows pipelining, a request is held back until those before it are answered.
  void Send(std::string request);
  // Waits `seconds` for the next reply, and appends the answers for all of its request's inputs or
  // none. Throws Rejected, GaveUp, EngineFailure, or BadInput for nonsense; the last two end the
  // copy, and its requests with it.
  void Receive(TextUnit unit, std::span<const std::string> inputs, std::vector<Answer>& answers,
               double seconds);
  // No reply is wanted to what has been sent so far.
  void Abandon();

 private:
  void SendWhatIsAllowed();
  std::string NextReply(double seconds);

  ProtocolAdapter& adapter_;
  Copy copy_;
  std::deque<std::string> held_back_;
};

}  // namespace nerode
