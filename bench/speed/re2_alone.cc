// bench_re2_alone SEED COUNT
//
// Prints the seconds that RE2 alone takes to compile and match what `verify fuzz --seed SEED
// --count COUNT` gives it. The campaign runs here too, to note each call, but its time is not
// counted.
#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <utility>

#include "bench/speed/cpu_time.h"
#include "campaign/pattern_hunter.h"
#include "engines/own_engines.h"
#include "oracles/oracles.h"

namespace nerode {
namespace {

struct Call {
  Question question;
  std::string input;
  size_t from;
};

struct Script {
  std::string text;
  RE2::Options options;
  std::vector<Call> calls;
};

class Recorder : public Matcher {
 public:
  Recorder(std::unique_ptr<Matcher> re2, const Pattern& pattern, Script& script)
      : re2_(std::move(re2)), unit_(pattern.reading.unit), script_(script) {
    const Flags flags = pattern.reading.flags;
    const bool is_latin1 = unit_.is_byte();
    script.text =
        (flags.Has(Flag::kMultiLine) ? "(?m)" : "") + unit_.FromUtf8(pattern.text).value_or("");
    script.options.set_encoding(is_latin1 ? RE2::Options::EncodingLatin1
                                          : RE2::Options::EncodingUTF8);
    script.options.set_log_errors(false);
    script.options.set_case_sensitive(!flags.Has(Flag::kIgnoreCase));
    script.options.set_dot_nl(flags.Has(Flag::kDotAll));
  }

  Detail Tells(Question question) const override { return re2_->Tells(question); }
  Size size() const override { return re2_->size(); }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    Answer answer = re2_->Match(question, input, budget);
    script_.calls.push_back({question, std::string(input), StartOf(question, input, unit_)});
    for (const Span match : question.op == Op::kAll ? answer.spans : std::vector<Span>()) {
      const bool is_empty = match.start == match.end;
      if (is_empty && match.end == input.size()) break;
      const size_t next = match.end + (is_empty ? DecodeAt(input, match.end, unit_).width : 0);
      script_.calls.push_back({question, "", next});
    }
    return answer;
  }

 private:
  std::unique_ptr<Matcher> re2_;
  TextUnit unit_;
  Script& script_;
};

void Play(Script& script) {
  std::map<bool, RE2> compiled;
  std::vector<re2::StringPiece> groups;
  re2::StringPiece text;
  for (const auto& [question, input, from] : script.calls) {
    script.options.set_longest_match(question.longest);
    const RE2& re2 =
        compiled.try_emplace(question.longest, script.text, script.options).first->second;
    const bool is_all = question.op == Op::kAll;
    if (!is_all || from == 0) text = input;  // A later search goes on in the same text.
    const int count = is_all ? 1 : 1 + re2.NumberOfCapturingGroups();
    groups.resize(count);
    re2.Match(text, from, text.size(),
              question.op == Op::kFull ? RE2::ANCHOR_BOTH : RE2::UNANCHORED, groups.data(), count);
  }
}

double SecondsOfRe2(uint64_t seed, uint64_t count) {
  Script script;
  Engine re2 = OraclesNamed("re2").front();
  re2.compile = [&script, compile = re2.compile](const Pattern& pattern, Budget& budget) {
    return std::make_unique<Recorder>(compile(pattern, budget), pattern, script);
  };
  std::vector<Target> targets;
  targets.push_back({TrialMaker(*re2.dialect, re2.modes, {}, {}), {re2}, {}});
  const PatternHunter hunter(OwnEngines(), std::move(targets), seed, kDefaultTimeout);
  double seconds = 0;
  Work work;
  // Played at once, a script would find the caches and the branch predictor trained on its own
  // calls.
  constexpr size_t kScriptsAtATime = 200;
  std::vector<Script> scripts;
  for (uint64_t number = 0; number < count; ++number) {
    hunter.Hunt(number, Hunter::Oracles::kAsTheyAre, work);
    scripts.push_back(std::exchange(script, {}));
    if (scripts.size() < kScriptsAtATime && number + 1 < count) continue;
    seconds += CpuSecondsOf([&] { std::ranges::for_each(scripts, Play); });
    scripts.clear();
  }
  return seconds;
}

}  // namespace
}  // namespace nerode

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: bench_re2_alone SEED COUNT");
  fmt::print("{}\n", nerode::SecondsOfRe2(std::stoull(argv[1]), std::stoull(argv[2])));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
