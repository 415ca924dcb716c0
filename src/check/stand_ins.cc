#include "check/stand_ins.h"

#include <algorithm>
#include <array>
#include <map>

#include "automata/bimachine.h"
#include "decide/alternating/marked.h"
#include "engines/bytecode.h"
#include "engines/marked_matcher.h"
#include "engines/own_engines.h"
#include "engines/reference.h"
#include "support/version.h"

namespace nerode {
namespace {

// Answers only the questions that Thompson's rules leave open.
class StandInMatcher : public Matcher {
 public:
  StandInMatcher(std::unique_ptr<Matcher> inner, const Pattern& pattern)
      : inner_(std::move(inner)), others_(Tolerance::OfThompson(pattern)) {}

  Detail Tells(Question question) const override {
    const bool is_open =
        others_.Ruled(question) < (question.longest ? Detail::kSpan : Detail::kGroups);
    return is_open ? inner_->Tells(question) : Detail::kNothing;
  }
  Size size() const override { return inner_->size(); }
  Answer Match(Question question, std::string_view input, Budget& budget) override {
    return inner_->Match(question, input, budget);
  }

 private:
  std::unique_ptr<Matcher> inner_;
  Tolerance others_;
};

template <auto kCompile>
Engine MatchingEngine(const char* name, const char* family) {
  const auto compile = [](const Pattern& pattern, Budget& budget) -> std::unique_ptr<Matcher> {
    if (!pattern.regex.is_regular()) return kCompile(pattern, budget);
    return std::make_unique<StandInMatcher>(kCompile(pattern, budget), pattern);
  };
  return {.name = name,
          .family = family,
          .compile = compile,
          .version = std::string(Version()),
          .modes = kModesOfSearches};
}

template <auto kBuild>
Engine AutomatonEngine(const char* name, const char* family) {
  return {
      .name = name,
      .family = family,
      .compile = [](const Pattern& pattern,
                    Budget& budget) { return MatcherOf(kBuild(pattern, budget), pattern.regex); },
      .version = std::string(Version()),
      .ignores_length = true};
}

enum class StandIn : uint8_t { kBytecode, kReference, kBimachine, kAlternating };

}  // namespace

std::span<const Engine> StandIns() {
  static const std::array engines = {
      MatchingEngine<CompileBytecode>("bytecode", "program"),
      MatchingEngine<CompileReference>("reference", "reference"),
      AutomatonEngine<BuildBimachine>("bimachine", "program"),
      AutomatonEngine<BuildAlternating>("alternating", "alternating")};
  return engines;
}

bool IsOwnEngineName(std::string_view name) {
  const auto has_it = [&](const Engine& engine) { return engine.name == name; };
  return std::ranges::any_of(StandIns(), has_it) || std::ranges::any_of(OwnEngines(), has_it);
}

const Engine& ReferenceEngine() { return StandIns()[Index(StandIn::kReference)]; }

std::vector<const Engine*> StandInsFor(const Pattern& pattern, std::span<const Engine> engines) {
  static const std::map<std::string_view, StandIn> places = {{"backtrack", StandIn::kBytecode},
                                                             {"nfa", StandIn::kReference},
                                                             {"derivative", StandIn::kReference},
                                                             {"dfa", StandIn::kBimachine},
                                                             {"minimal", StandIn::kAlternating}};
  const bool is_regular = pattern.regex.is_regular();
  if (is_regular && Tolerance::OfThompson(pattern).empty()) return {};
  EnumSet<StandIn> needed;
  for (const Engine& engine : engines) {
    const auto place = places.find(engine.name);
    if (place != places.end() && !engine.is_oracle()) needed.Set(place->second);
  }
  // Which stretches a regular pattern matches is the same under all rules.
  if (is_regular) needed = needed - EnumSet{StandIn::kBimachine, StandIn::kAlternating};
  std::vector<const Engine*> stand_ins;
  for (const StandIn one : needed.List()) stand_ins.push_back(&StandIns()[Index(one)]);
  return stand_ins;
}

}  // namespace nerode
