#include "oracles/oracles.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <future>
#include <map>
#include <utility>

#include "dialect/editions.h"
#include "dialect/language.h"
#include "oracles/boost/oracle.h"
#include "oracles/glibc/oracle.h"
#include "oracles/go/oracle.h"
#include "oracles/hyperscan/oracle.h"
#include "oracles/icu/oracle.h"
#include "oracles/java/oracle.h"
#include "oracles/node/oracle.h"
#include "oracles/oniguruma/oracle.h"
#include "oracles/pcre2-dfa/oracle.h"
#include "oracles/pcre2-jit/oracle.h"
#include "oracles/pcre2/oracle.h"
#include "oracles/perl/oracle.h"
#include "oracles/python/oracle.h"
#include "oracles/re2/oracle.h"
#include "oracles/ruby/oracle.h"
#include "oracles/rust/oracle.h"
#include "oracles/std-regex/oracle.h"
#include "oracles/tre/oracle.h"
#include "support/bad_input.h"
#include "support/fields.h"
#include "support/wording.h"

namespace nerode {
namespace {

constexpr std::array kOracles = {
    Oracle{"re2", Re2Dialect, Re2Oracle, Re2Reproducer},
    Oracle{"pcre2", Pcre2Dialect, Pcre2Oracle, Pcre2Reproducer},
    Oracle{"pcre2-jit", Pcre2JitDialect, Pcre2JitOracle, Pcre2JitReproducer},
    Oracle{"pcre2-dfa", Pcre2DfaDialect, Pcre2DfaOracle, Pcre2DfaReproducer},
    Oracle{"std-regex", StdRegexDialect, StdRegexOracle, StdRegexReproducer},
    Oracle{"glibc", GlibcDialect, GlibcOracle, GlibcReproducer},
    Oracle{"boost", BoostDialect, BoostOracle, BoostReproducer},
    Oracle{"oniguruma", OnigurumaDialect, OnigurumaOracle, OnigurumaReproducer},
    Oracle{"tre", TreDialect, TreOracle, TreReproducer},
    Oracle{"hyperscan", HyperscanDialect, HyperscanOracle, HyperscanReproducer},
    Oracle{"icu", IcuDialect, IcuOracle, IcuReproducer},
    Oracle{"python", PythonDialect, PythonOracle, PythonReproducer},
    Oracle{"node", NodeDialect, NodeOracle, NodeReproducer},
    Oracle{"java", JavaDialect, JavaOracle, JavaReproducer},
    Oracle{"go", GoDialect, GoOracle, GoReproducer},
    Oracle{"rust", RustDialect, RustOracle, RustReproducer},
    Oracle{"perl", PerlDialect, PerlOracle, PerlReproducer},
    Oracle{"ruby", RubyDialect, RubyOracle, RubyReproducer},
};

[[noreturn]] void FailOnName(std::string_view what, std::string_view name,
                             const std::vector<std::string>& extras) {
  std::vector<std::string> names;
  names.reserve(kOracles.size());
  for (const Oracle& oracle : kOracles) names.emplace_back(oracle.name);
  names.insert(names.end(), extras.begin(), extras.end());
  throw BadInput(fmt::format("unknown {} '{:.40}': choose {}", what, name, Listed(names, "or")));
}

bool IsInACheckout() {
  std::error_code error;
  for (auto path = std::filesystem::read_symlink("/proc/self/exe", error); path.has_relative_path();
       path = path.parent_path()) {
    if (exists(path / "scripts/packages.txt", error)) return true;
  }
  return false;
}

}  // namespace

std::span<const Oracle> Oracles() { return kOracles; }

const Oracle* FindOracle(std::string_view name) {
  const auto* found = std::ranges::find(kOracles, name, &Oracle::name);
  return found == kOracles.end() ? nullptr : found;
}

std::vector<const Oracle*> ChosenOracles(std::string_view names) {
  std::vector<const Oracle*> chosen;
  if (names == "none") return chosen;
  if (names == "all") {
    for (const Oracle& oracle : kOracles) chosen.push_back(&oracle);
    return chosen;
  }
  for (const std::string_view name : SplitFields(names, ", ")) {
    const Oracle* oracle = FindOracle(name);
    if (oracle == nullptr) FailOnName("oracle", name, {"all", "none"});
    if (std::ranges::count(chosen, oracle) == 0) chosen.push_back(oracle);
  }
  if (chosen.empty()) FailOnName("oracle", names, {"all", "none"});
  return chosen;
}

std::vector<StartedOracle> TryToStart(std::string_view names, double timeout_seconds) {
  const auto start = [timeout_seconds](const Oracle* oracle) -> StartedOracle {
    try {
      return {oracle, oracle->start(timeout_seconds)};
    } catch (const BadInput& error) {
      return {oracle, std::nullopt, error.what()};
    }
  };
  std::vector<std::future<StartedOracle>> starting;
  for (const Oracle* oracle : ChosenOracles(names)) {
    // The first needs no thread.
    const std::launch when =
        starting.empty() ? std::launch::deferred : std::launch::async | std::launch::deferred;
    starting.push_back(std::async(when, start, oracle));
  }
  std::vector<StartedOracle> started;
  started.reserve(starting.size());
  for (std::future<StartedOracle>& oracle : starting) started.push_back(oracle.get());
  return started;
}

std::string HowToGet(const Oracle& oracle) {
  if (IsInACheckout()) return fmt::format("scripts/verify engines --oracle {}", oracle.name);
  constexpr std::string_view kPackages =
#include "embedded/packages.txt.inc"
      ;
  std::string command = "sudo apt-get install";
  for (const std::string_view line : SplitFields(kPackages, "\n")) {
    const auto words = SplitFields(line, " ");
    if (words.empty() || words[0] != fmt::format("oracle/{}", oracle.name)) continue;
    for (const std::string_view word : std::span(words).subspan(1))
      command += fmt::format(" {}", word.substr(0, word.find('[')));
  }
  return command;
}

std::vector<Engine> OraclesNamed(std::string_view names, double timeout_seconds) {
  std::vector<Engine> engines;
  for (StartedOracle& started : TryToStart(names, timeout_seconds)) {
    if (started.engine) {
      engines.push_back(*std::move(started.engine));
    } else if (names != "all") {
      throw BadInput(fmt::format("the oracle {} is not available (to get it: {}): {}",
                                 started.oracle->name, HowToGet(*started.oracle), started.why_not));
    }
  }
  return engines;
}

const Dialect& DialectNamed(std::string_view name) {
  if (const size_t at = name.find('@'); at != std::string_view::npos)
    return AtNamedRelease(DialectNamed(name.substr(0, at)), name.substr(at + 1));
  if (name == TextbookDialect().name) return TextbookDialect();
  if (name == LexDialect().name) return LexDialect();
  const Oracle* oracle = FindOracle(name);
  if (oracle == nullptr && FindLanguage(name) != nullptr)
    throw BadInput(fmt::format("{0} is a language and no syntax: give --lang {0}", name));
  if (oracle == nullptr) FailOnName("syntax", name, {LexDialect().name, TextbookDialect().name});
  return oracle->dialect();
}

DialectLookup DialectsBeside(std::span<const Engine> engines) {
  std::map<std::string, const Dialect*> running;
  for (const Engine& engine : engines) {
    if (engine.is_oracle()) running.try_emplace(engine.dialect->name, engine.dialect);
  }
  return [running](const std::string& name) -> const Dialect& {
    const auto found = running.find(name);
    return found != running.end() ? *found->second : DialectNamed(name);
  };
}

}  // namespace nerode
