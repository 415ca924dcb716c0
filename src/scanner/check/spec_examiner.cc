#include "scanner/check/spec_examiner.h"

#include <fmt/format.h>
#include <algorithm>

#include "reduce/delta.h"
#include "scanner/check/spec_cases.h"
#include "scanner/read/spec_file.h"
#include "support/digest.h"
#include "support/version.h"

namespace nerode {
namespace {

// The features of the notation that are left in it.
std::string FeaturesOf(std::string_view text) {
  std::string features;
  for (const std::string_view feature : {"caseless", "compat", "<", "^", "$", "/", "|", "[",
                                         "[:", "{-}", "{+}", "{D", "(?", "\"", "\\0", "\\n"}) {
    if (text.find(feature) != std::string_view::npos) features.append(feature) += ' ';
  }
  return features;
}

size_t StartOfLine(std::string_view text, size_t line) {
  size_t at = 0;
  for (; line > 0; --line) at = text.find('\n', at) + 1;
  return at;
}

}  // namespace

std::optional<Examiner::Running> SpecExaminer::Find(const std::string& engine) const {
  if (engine == "flex" && checking_.flex_version) return Running{*checking_.flex_version};
  const bool is_ours = engine == "interpreter" || engine == "table" || engine == "direct";
  return is_ours ? std::optional(Running{std::string(Version())}) : std::nullopt;
}

std::optional<Sighting> SpecExaminer::Reduce(const Sighting& sighting, Reduction reduction) {
  Sighting best = sighting;
  const std::string& text = best.failed.source.text;
  if (!Try(sighting.failed.source.text, best)) return std::nullopt;
  if (reduction == Reduction::kNone) return best;
  for (size_t before = 0; std::exchange(before, text.size()) != text.size();) {
    DropLines(best);
    if (reduction == Reduction::kCanonical) DropCharacters(best);
  }
  return best;
}

Finding SpecExaminer::Describe(Sighting reduced) {
  std::string signature = Digest(fmt::format("{}\n{}\n{}", reduced.engine, NameOf(reduced.kind),
                                             FeaturesOf(reduced.failed.source.text)));
  return {std::move(reduced), std::nullopt, std::move(signature)};
}

Marks SpecExaminer::MarksOf(const Finding& finding, const Marks& wanted) const {
  Marks marks = wanted;
  std::erase_if(marks, [&](const std::string& mark) {
    return finding.failed.source.text.find(mark) == std::string::npos;
  });
  return marks;
}

bool SpecExaminer::Try(const std::string& text, Sighting& best) const {
  SpecCheckOptions options = checking_;
  options.only_engine = best.engine;
  try {
    for (const ScannerTrial& trial : CheckSpec(ReadSpec("reduced.l", text), options).trials) {
      if (!trial.fault || trial.fault->kind != best.kind) continue;
      best = SightingOf(text, trial);
      return true;
    }
  } catch (const FileError&) {
    return false;
  }
  return false;
}

void SpecExaminer::DropLines(Sighting& best) const {
  const std::string& text = best.failed.source.text;
  DropChunks([&] { return std::ranges::count(text, '\n'); },
             [&](size_t line, size_t count) {
               const size_t begin = StartOfLine(text, line);
               return !must_stop_() &&
                      Try(std::string(text).erase(begin, StartOfLine(text, line + count) - begin),
                          best);
             });
}

void SpecExaminer::DropCharacters(Sighting& best) const {
  const std::string& text = best.failed.source.text;
  for (size_t line = 0; text.find('\n', line) != std::string::npos;
       line = text.find('\n', line) + 1) {
    if (text[line] == '%') continue;
    // Of a rule, all but its action.
    const auto length = [&] {
      const size_t end = text.find('\n', line);
      const size_t blank = text.rfind(' ', end);
      return (text.find("%%") < line && blank >= line && blank < end ? blank : end) - line;
    };
    const auto try_without = [&](size_t at, size_t count) {
      // Half an escape would be another fault.
      return !must_stop_() && !text.substr(0, line + at).ends_with("\\x") &&
             Try(std::string(text).erase(line + at, count), best);
    };
    DropChunks(length, try_without, Chunks::kAtEveryPlace);
    for (size_t close = line;
         (close = text.find(')', close + 1)) < line + length() && !must_stop_();) {
      const size_t open = text.rfind('(', close);
      if (open >= line && open < close &&
          Try(std::string(text).erase(close, 1).erase(open, 1), best))
        close = open;
    }
  }
}

}  // namespace nerode
