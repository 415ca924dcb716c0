// The running copies of one program that speaks the engine protocol. Threads and forked processes
// may share it: each request takes an idle copy that its own process started, or starts one.
#pragma once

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

  // A request that a copy is working on. To drop it ends that copy.
  struct Call {
    std::unique_ptr<ChildProcess> child;
    std::string unsent;
  };

  Call Send(std::string_view request);
  // Waits `seconds`, and appends the answers for all of the request's inputs or none. Throws
  // Rejected, GaveUp, EngineFailure, or BadInput for nonsense.
  void Await(Call call, TextUnit unit, std::span<const std::string> inputs,
             std::vector<Answer>& answers, double seconds);
  // Both at once.
  void Ask(const Pattern& pattern, Question question, std::span<const std::string> inputs,
           std::vector<Answer>& answers, double seconds);

  // Throws BadInput for what is wrong with the hello.
  [[noreturn]] void FailOnHello(std::string_view cause) const;

 private:
  using Child = std::unique_ptr<ChildProcess>;

  Child Start(std::string& hello_line) const;
  Child Take();
  void PutBack(Child child);
  [[noreturn]] void Fail(std::string_view cause, std::string_view sent,
                         const ChildProcess* child) const;

  std::string command_;
  double timeout_seconds_;
  ChildProcess::Function function_;
  std::string hello_line_;
  Hello hello_;
  std::vector<Child> idle_;
};

}  // namespace nerode
