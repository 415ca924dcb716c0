// Hyperscan reports the end of every match, and no preferred one. Each question needs a database of
// its own, and compiling is slow, so all but that for `search` wait until they are asked for.
#include "oracles/hyperscan/oracle.h"

#include <hs.h>

#include <optional>
#include <string>

#include "oracles/linked.h"

namespace nerode {
namespace {

unsigned HyperscanFlags(const Reading& reading) {
  unsigned flags = HS_FLAG_ALLOWEMPTY;
  if (!reading.unit.is_byte()) flags |= HS_FLAG_UTF8;
  if (reading.flags.Has(Flag::kIgnoreCase)) flags |= HS_FLAG_CASELESS;
  if (reading.flags.Has(Flag::kMultiLine)) flags |= HS_FLAG_MULTILINE;
  if (reading.flags.Has(Flag::kDotAll)) flags |= HS_FLAG_DOTALL;
  if (reading.modes.Has(Mode::kUcp)) flags |= HS_FLAG_UCP;
  return flags;
}

// Compile errors have no codes, only their words.
void FailUnlessNeverMatches(const std::string& message) {
  const auto says = [&](const auto&... words) {
    return ((message.find(words) != std::string::npos) || ...);
  };
  if (says("can never match")) return;
  if (says("Embedded") && says("anchors")) throw EngineLimit("Hyperscan takes no embedded anchors");
  if (says("in UCP mode")) throw EngineLimit("Hyperscan takes no word boundary with UCP");
  if (says("supported")) throw EngineLimit("Hyperscan lacks a construct of the pattern");
  if (says("Pattern is too large", "Pattern too large", "repeat is too large", "limit", "maximum",
           "allocate")) {
    throw EngineLimit("too large for Hyperscan");
  }
  throw Rejected(message);
}

// Null if the pattern can never match.
using HyperscanDatabase = Owned<hs_database_t, hs_free_database>;

class HyperscanMatcher : public Matcher {
 public:
  explicit HyperscanMatcher(const Pattern& pattern)
      : text_(EncodedText(pattern)), flags_(HyperscanFlags(pattern.reading)) {
    if (text_.find('\0') != std::string::npos)
      throw EngineLimit("Hyperscan takes no NUL in a pattern");
    search_ = Compile(text_, flags_);
  }

  Detail Tells(Question question) const override {
    return question.offset ? Detail::kNothing : DetailWithoutPriority(question);
  }

  Size size() const override {
    size_t bytes = 0;
    if (search_) hs_database_size(search_.get(), &bytes);
    return {bytes, "byte"};
  }

  Answer Match(Question question, std::string_view input, Budget& budget) override {
    budget.Spend(16 + input.size());
    if (!search_) return Answer::NoMatch();
    if (question.op == Op::kFull) return MatchWhole(input);
    if (question.longest) return FindLongest(input);
    bool matched = false;
    Scan(search_, input, [&](Span) { return matched = true; });
    return Answer::Whether(matched);
  }

 private:
  struct OnDemand {
    bool is_tried = false;
    std::optional<HyperscanDatabase> database;  // nothing if Hyperscan refused
  };

  // Only the start is anchored: Hyperscan refuses many patterns that have an anchor after them.
  Answer MatchWhole(std::string_view input) {
    if (!anchored_.is_tried)
      anchored_ = Try("\\A" + AsOneGroup(text_, /*has_quotes=*/true), flags_);
    if (!anchored_.database) return Answer::Skipped("Hyperscan cannot anchor this pattern");
    bool matched = false;
    Scan(*anchored_.database, input, [&](Span match) {
      matched |= match.end == input.size();
      return matched;
    });
    return Answer::Whether(matched);
  }

  // Each end comes with its leftmost start.
  Answer FindLongest(std::string_view input) {
    if (!with_starts_.is_tried) with_starts_ = Try(text_, flags_ | HS_FLAG_SOM_LEFTMOST);
    if (!with_starts_.database)
      return Answer::Skipped("Hyperscan cannot track this pattern's start");
    Span best;
    Scan(*with_starts_.database, input, [&](Span match) {
      if (match.start < best.start || (match.start == best.start && match.end > best.end)) {
        best = match;
      }
      return false;
    });
    return best.is_set() ? Answer::At({best}) : Answer::NoMatch();
  }

  OnDemand Try(const std::string& text, unsigned flags) {
    try {
      return {true, Compile(text, flags)};
    } catch (const GaveUp&) {
      return {true, std::nullopt};
    } catch (const Rejected&) {
      return {true, std::nullopt};
    }
  }

  HyperscanDatabase Compile(const std::string& text, unsigned flags) {
    hs_database_t* made = nullptr;
    hs_compile_error_t* error = nullptr;
    if (hs_compile(text.c_str(), flags, HS_MODE_BLOCK, nullptr, &made, &error) != HS_SUCCESS) {
      const Owned<hs_compile_error_t, hs_free_compile_error> owned(error);
      FailUnlessNeverMatches(error->message);
      return nullptr;
    }
    HyperscanDatabase database(made);
    hs_scratch_t* scratch = scratch_.release();  // It grows to serve one more database.
    const hs_error_t result = hs_alloc_scratch(made, &scratch);
    scratch_.reset(scratch);
    if (result != HS_SUCCESS) throw EngineLimit("Hyperscan ran out of memory");
    return database;
  }

  // Calls `is_enough` with each match, until it says so.
  template <typename IsEnough>
  void Scan(const HyperscanDatabase& database, std::string_view input, IsEnough is_enough) {
    if (!database) return;
    const match_event_handler on_match = [](unsigned, auto from, auto to, unsigned, void* context) {
      return (*static_cast<IsEnough*>(context))(Span::Of(from, to)) ? 1 : 0;
    };
    const hs_error_t result =
        hs_scan(database.get(), DataOf(input), static_cast<unsigned>(input.size()), 0,
                scratch_.get(), on_match, &is_enough);
    if (result == HS_NOMEM) throw EngineLimit("hs_scan ran out of memory");
    if (result != HS_SUCCESS && result != HS_SCAN_TERMINATED)
      throw InternalError("hs_scan failed with error " + std::to_string(result));
  }

  std::string text_;
  unsigned flags_;
  Owned<hs_scratch_t, hs_free_scratch> scratch_;
  HyperscanDatabase search_;
  OnDemand anchored_;
  OnDemand with_starts_;
};

}  // namespace

Engine HyperscanOracle(double /*timeout_seconds*/) {
  if (hs_valid_platform() != HS_SUCCESS) {
    throw BadInput("this CPU lacks the instructions that Hyperscan needs (SSSE3 on x86)");
  }
  const std::string version = hs_version();  // A date follows the number.
  return LinkedEngine<HyperscanMatcher>("hyperscan", HyperscanDialect(),
                                        version.substr(0, version.find(' ')),
                                        {Mode::kLatin1, Mode::kLongest, Mode::kUcp});
}

}  // namespace nerode
