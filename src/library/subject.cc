#include "library/subject.h"

#include <algorithm>

#include "check/stand_ins.h"
#include "dialect/editions.h"
#include "engines/unicode_probe.h"
#include "oracles/oracles.h"
#include "protocol/client.h"
#include "protocol/server.h"

namespace nerode {
namespace {

class SubjectMatcher : public Matcher {
 public:
  SubjectMatcher(const Subject& subject, const Pattern& pattern) : bytes_(pattern.text.size()) {
    try {
      program_ = subject.compile(pattern.text, pattern.reading.flag_letters());
    } catch (const Unsupported& limit) {
      throw EngineLimit(limit.what());
    } catch (const std::exception& error) {
      throw Rejected(error.what());
    }
  }

  Detail Tells(Question question) const override {
    return FunctionFor(question.op) ? Detail::kGroups : Detail::kNothing;
  }
  Size size() const override { return {bytes_, "byte"}; }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    budget.Spend(16 + input.size());
    Spans spans;
    try {
      spans = FunctionFor(question.op)(input);
    } catch (const Unsupported&) {
      return Answer::Skipped("past a limit of the engine");
    }
    Answer answer = Answer::Whether(!spans.empty());
    if (spans.size() == 1 && !spans[0]) return answer;
    const auto narrowed = [](size_t offset) { return std::min<size_t>(offset, Span::kFarOutside); };
    for (const auto& span : spans)
      answer.spans.push_back(span ? Span::Of(narrowed(span->first), narrowed(span->second))
                                  : Span());
    return answer;
  }

 private:
  const std::function<Spans(std::string_view)>& FunctionFor(Op op) const {
    return op == Op::kSearch ? program_.search : op == Op::kFull ? program_.full : program_.all;
  }

  size_t bytes_;
  Program program_;
};

}  // namespace

Engine EngineOf(const Subject& subject) {
  if (!subject.compile) throw BadInput("the subject has no function to compile a pattern");
  if (!(subject.timeout_seconds > 0)) throw BadInput("the subject's timeout must be above 0");
  if (subject.name.empty() || IsOwnEngineName(subject.name)) {
    throw BadInput("the subject needs a name, and none that one of Nerode's own matchers has");
  }
  for (const std::string& id : subject.features) {
    if (FeaturesNamed({id}).empty()) throw BadInput("the subject has an unknown feature: " + id);
  }
  const Dialect* dialect = &DialectNamed(subject.syntax);
  if (dialect->syntax.notation != Notation::kPerl)
    throw BadInput("the subject's syntax must be that of an oracle");
  if (subject.name == subject.syntax) dialect = &AtRelease(*dialect, subject.version);
  Engine engine = {
      .name = subject.name,
      .family = "subject",
      .compile = [subject](const Pattern& pattern,
                           Budget&) { return std::make_unique<SubjectMatcher>(subject, pattern); },
      .version = subject.version,
      .dialect = dialect,
      .is_linked = true,
      .features = FeaturesNamed(subject.features) & dialect->syntax.features};
  try {
    engine.dialect = &DialectWithUnicodeOf(Forked(engine, subject.timeout_seconds));
  } catch (const BadInput&) {
    return engine;  // The first check of it will say why it cannot be asked.
  }
  return engine;
}

Engine Forked(const Engine& engine, double timeout_seconds) {
  const auto serve = [engine](std::FILE* requests, std::FILE* replies) {
    Serve(engine, requests, replies);
  };
  try {
    return IsolatedTwin(engine, engine.name, timeout_seconds, serve);
  } catch (const BadInput& error) {
    throw BadInput(
        std::string(
            "the subject must compile the pattern a, which shows what functions it has; but ") +
        error.what());
  }
}

}  // namespace nerode
