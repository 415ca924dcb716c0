#include "oracles/pcre2/oracle.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "oracles/linked.h"
#include "oracles/pcre2/family.h"

namespace nerode {
namespace {

using Pcre2Code = Owned<pcre2_code, pcre2_code_free>;

uint32_t Pcre2Options(const Reading& reading) {
  uint32_t options = 0;
  if (!reading.unit.is_byte()) options |= PCRE2_UTF;
  if (reading.flags.Has(Flag::kIgnoreCase)) options |= PCRE2_CASELESS;
  if (reading.flags.Has(Flag::kMultiLine)) options |= PCRE2_MULTILINE;
  if (reading.flags.Has(Flag::kDotAll)) options |= PCRE2_DOTALL;
  if (reading.modes.Has(Mode::kSticky)) options |= PCRE2_ANCHORED;
  if (reading.modes.Has(Mode::kDollarEnd)) options |= PCRE2_DOLLAR_ENDONLY;
  if (reading.modes.Has(Mode::kUcp)) options |= PCRE2_UCP;
  if (reading.modes.Has(Mode::kLenient) && !reading.unit.is_byte())
    options |= PCRE2_MATCH_INVALID_UTF;
  if (reading.modes.Has(Mode::kUnoptimized)) {
    options |= PCRE2_NO_START_OPTIMIZE | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_DOTSTAR_ANCHOR;
  }
  return options;
}

std::string Pcre2Message(int error) {
  std::array<PCRE2_UCHAR, 256> message = {};
  pcre2_get_error_message(error, message.data(), message.size());
  return reinterpret_cast<const char*>(message.data());
}

[[noreturn]] void FailToCompilePcre2(int error) {
  switch (error) {
    case PCRE2_ERROR_QUANTIFIER_TOO_BIG:
      throw EngineLimit("PCRE2 takes counts up to 65,535");
    case PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP:
    case PCRE2_ERROR_QUERY_BARJX_NEST_TOO_DEEP:
      throw EngineLimit("over PCRE2's limit on nesting");
    case PCRE2_ERROR_SUBPATTERN_NAME_TOO_LONG:
    case PCRE2_ERROR_TOO_MANY_NAMED_SUBPATTERNS:
    case PCRE2_ERROR_TOO_MANY_CAPTURES:
      throw EngineLimit("over PCRE2's limits on groups and their names");
    case PCRE2_ERROR_PATTERN_TOO_LARGE:
    case PCRE2_ERROR_PATTERN_TOO_COMPLICATED:
    case PCRE2_ERROR_LOOKBEHIND_TOO_COMPLICATED:
    case PCRE2_ERROR_LOOKBEHIND_TOO_LONG:
    case PCRE2_ERROR_HEAP_FAILED:
      throw EngineLimit("too large for PCRE2");
    default:
      throw Rejected(Pcre2Message(error));
  }
}

Pcre2Code CompilePcre2(const Pattern& pattern, Pcre2Method method, uint32_t anchors) {
  const Owned<pcre2_compile_context, pcre2_compile_context_free> context(
      pcre2_compile_context_create(nullptr));
  pcre2_set_newline(context.get(), PCRE2_NEWLINE_LF);
  pcre2_set_bsr(context.get(), PCRE2_BSR_UNICODE);
  const std::string text = EncodedText(pattern);
  int error = 0;
  PCRE2_SIZE place = 0;
  Pcre2Code code(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(),
                               Pcre2Options(pattern.reading) | anchors, &error, &place,
                               context.get()));
  if (!code) FailToCompilePcre2(error);
  if (method != Pcre2Method::kJit) return code;
  error = pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE);
  if (error == PCRE2_ERROR_INTERNAL) throw InternalError(Pcre2Message(error));
  if (error != 0) throw EngineLimit("PCRE2's JIT cannot compile this pattern");
  return code;
}

Answer Pcre2Failure(int error, Budget& budget) {
  switch (error) {
    case PCRE2_ERROR_MATCHLIMIT:
      return OutOfSteps("over PCRE2's match limit", budget);
    case PCRE2_ERROR_DEPTHLIMIT:
    case PCRE2_ERROR_HEAPLIMIT:
    case PCRE2_ERROR_NOMEMORY:
    case PCRE2_ERROR_JIT_STACKLIMIT:
    case PCRE2_ERROR_DFA_WSSIZE:
      return Answer::Skipped("over PCRE2's limit on stack or workspace");
    case PCRE2_ERROR_JIT_BADOPTION:
    case PCRE2_ERROR_DFA_UITEM:
    case PCRE2_ERROR_DFA_UCOND:
      return Answer::Skipped("this matcher of PCRE2 lacks a construct of the pattern");
    default:
      throw InternalError(Pcre2Message(error));
  }
}

class Pcre2Matcher : public Matcher {
 public:
  explicit Pcre2Matcher(const Pattern& pattern, Pcre2Method method = Pcre2Method::kInterpreter)
      : pattern_(pattern),
        method_(method),
        search_(CompilePcre2(pattern, method, 0)),
        data_(method == Pcre2Method::kDfa
                  ? pcre2_match_data_create(1, nullptr)
                  : pcre2_match_data_create_from_pattern(search_.get(), nullptr)),
        context_(pcre2_match_context_create(nullptr)),
        workspace_(method == Pcre2Method::kDfa ? kWorkspaceInts : 0) {
    pcre2_set_match_limit(context_.get(), kBacktrackingSteps);
    pcre2_set_heap_limit(context_.get(), kHeapKibibytes);
  }

  Detail Tells(Question) const override {
    return method_ == Pcre2Method::kDfa ? Detail::kSpan : Detail::kGroups;
  }

  Size size() const override {
    size_t bytes = 0;
    pcre2_pattern_info(search_.get(),
                       method_ == Pcre2Method::kJit ? PCRE2_INFO_JITSIZE : PCRE2_INFO_SIZE, &bytes);
    return {bytes, "byte"};
  }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    budget.Spend(16 + input.size());
    if (question.op == Op::kAll) return FindAll(input, budget);
    const int result =
        Run(CodeFor(question), input, StartOf(question, input, pattern_.reading.unit), 0);
    if (result == PCRE2_ERROR_NOMATCH) return Answer::NoMatch();
    if (result < 0) return Pcre2Failure(result, budget);
    std::vector<Span> spans(pcre2_get_ovector_count(data_.get()));
    // The result counts up to the last group that is set, or is 0 if all the room was used.
    const size_t count = result == 0 ? spans.size() : result;
    for (size_t i = 0; i < count; ++i) spans[i] = Group(i);
    return Answer::At(std::move(spans));
  }

 private:
  // For 500 paths at once. Each character takes time by the square of their number.
  static constexpr size_t kWorkspaceInts = 3'000;
  static constexpr uint32_t kHeapKibibytes = 64 << 10;

  // The JIT takes anchors only at compile time.
  const Pcre2Code& CodeFor(Question question) {
    if (!question.tries_one_start()) return search_;
    Pcre2Code& code = question.anchored ? anchored_ : full_;
    if (!code)
      code = CompilePcre2(pattern_, method_,
                          PCRE2_ANCHORED | (question.anchored ? 0 : PCRE2_ENDANCHORED));
    return code;
  }

  // The loop of pcre2demo: after an empty match, try for another one in the same place. The JIT
  // ignores PCRE2_ANCHORED here, so a match that starts further on is left for the next round.
  Answer FindAll(std::string_view input, Budget& budget) {
    std::vector<Span> matches;
    uint32_t retry = 0;
    for (size_t from = 0; from <= input.size();) {
      budget.Spend(16);
      int result = Run(search_, input, from, retry);
      if (result >= 0 && retry != 0 && pcre2_get_startchar(data_.get()) != from)
        result = PCRE2_ERROR_NOMATCH;
      if (result >= 0) {
        const Span match = matches.emplace_back(Group(0));
        from = match.end;
        retry = match.start == match.end ? PCRE2_NOTEMPTY_ATSTART | PCRE2_ANCHORED : 0;
        if (match.start == input.size()) break;
      } else if (result != PCRE2_ERROR_NOMATCH) {
        return Pcre2Failure(result, budget);
      } else if (retry != 0) {
        from = AfterCharacter(input, from, pattern_.reading.unit);
        retry = 0;
      } else {
        break;
      }
    }
    return Answer::At(std::move(matches));
  }

  int Run(const Pcre2Code& code, std::string_view input, size_t from, uint32_t options) {
    if (method_ == Pcre2Method::kJit) {
      return pcre2_jit_match(code.get(), Subject(input), input.size(), from, options, data_.get(),
                             context_.get());
    }
    if (method_ == Pcre2Method::kDfa) {
      return pcre2_dfa_match(code.get(), Subject(input), input.size(), from, options, data_.get(),
                             context_.get(), workspace_.data(), workspace_.size());
    }
    return pcre2_match(code.get(), Subject(input), input.size(), from, options | PCRE2_NO_JIT,
                       data_.get(), context_.get());
  }

  static PCRE2_SPTR Subject(std::string_view input) {
    return reinterpret_cast<PCRE2_SPTR>(DataOf(input));
  }

  Span Group(size_t index) const {
    const PCRE2_SIZE* ends = pcre2_get_ovector_pointer(data_.get()) + 2 * index;
    return ends[0] == PCRE2_UNSET ? Span() : Span::Of(ends[0], ends[1]);
  }

  const Pattern& pattern_;
  Pcre2Method method_;
  Pcre2Code search_;
  Pcre2Code anchored_;
  Pcre2Code full_;
  Owned<pcre2_match_data, pcre2_match_data_free> data_;
  Owned<pcre2_match_context, pcre2_match_context_free> context_;
  std::vector<int> workspace_;
};

}  // namespace

Engine Pcre2Engine(Pcre2Method method, const char* name, const Dialect& dialect) {
  uint32_t has_jit = 0;
  pcre2_config(PCRE2_CONFIG_JIT, &has_jit);
  if (method == Pcre2Method::kJit && has_jit == 0) throw BadInput("this PCRE2 has no JIT");
  std::string version(pcre2_config(PCRE2_CONFIG_VERSION, nullptr), '\0');
  pcre2_config(PCRE2_CONFIG_VERSION, version.data());
  version.resize(version.find(' '));  // A date follows.

  Engine engine =
      LinkedEngine<Pcre2Matcher>(name, dialect, version,
                                 {Mode::kLatin1, Mode::kOffset, Mode::kUcp, Mode::kUnoptimized,
                                  Mode::kSticky, Mode::kDollarEnd, Mode::kAnchored});
  engine.modes.Set(Mode::kLenient, method != Pcre2Method::kDfa);
  engine.family = "pcre2";
  engine.compile = [method](const Pattern& pattern, Budget&) {
    return std::make_unique<Pcre2Matcher>(pattern, method);
  };
  return engine;
}

Engine Pcre2Oracle(double /*timeout_seconds*/) {
  return Pcre2Engine(Pcre2Method::kInterpreter, "pcre2", Pcre2Dialect());
}

}  // namespace nerode
