// The oracles for each item of a command. Unless the user names some, a language has its own
// engine, and so have two syntaxes that are compared. Threads may share it, and each oracle is
// started once.
#pragma once

#include <map>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "cli/settings.h"
#include "oracles/oracles.h"

namespace nerode {

class OraclePool {
 public:
  // Keeps a reference to `arguments`.
  explicit OraclePool(const Arguments& arguments);

  const std::vector<Engine>& usual() const { return usual_; }
  // Whether the user chose them.
  bool are_named() const { return are_named_; }

  // Throws BadInput if the engine of its language is not installed.
  std::vector<Engine> ToCheck(const Settings& settings) const;
  // Those that are installed. Their releases decide the rules.
  std::vector<Engine> ToCompare(const Settings& left, const Settings& right) const;
  // `engines`, and the one of this syntax if that is installed and no release is named.
  std::vector<Engine> WithEngineOf(const Settings& settings, std::vector<Engine> engines) const;

 private:
  // Null for a syntax that has no engine.
  const StartedOracle* Start(const Settings& settings) const;

  const Arguments& arguments_;
  bool are_named_;
  std::vector<Engine> usual_;
  mutable std::mutex mutex_;
  mutable std::map<const Oracle*, StartedOracle> started_;
};

}  // namespace nerode
