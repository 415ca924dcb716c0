#include "report/basis_report.h"

#include <fmt/format.h>
#include <map>

#include "dialect/editions.h"
#include "support/escape.h"
#include "support/release.h"
#include "support/wording.h"
#include "unicode/versions.h"

namespace nerode {

std::string ShowBasis(const Basis& basis) {
  std::vector<std::string> releases;
  for (const Dialect* dialect : basis.dialects) {
    std::string& text =
        releases.emplace_back(fmt::format("{} {}", dialect->name, Printable(ReleaseOf(*dialect))));
    if (const std::optional<std::string_view> stand_in = StandInReleaseOf(*dialect))
      text +=
          fmt::format(" (taken to be like {}, the nearest release that Nerode knows)", *stand_in);
  }
  if (basis.left_out.empty()) return Listed(releases);
  return fmt::format(
      "{}, leaving out {} whose properties may differ from those in Nerode's Unicode {}",
      Listed(releases), Counted(basis.left_out.size(), "character"), NameOf(kNewestUnicode));
}

std::vector<std::string> ShowAssumptions(const Basis& basis) {
  std::vector<std::string> sentences;
  for (const Language* language : basis.unheeded_languages) {
    const std::string assumed =
        language->assumed.empty()
            ? ""
            : fmt::format("--syntax {} assumes {}. ", language->engine, language->assumed);
    sentences.push_back(fmt::format("{}For a regex as a program in {} has it, use --lang {}.",
                                    assumed, language->title, language->name));
  }
  return sentences;
}

std::string BasisLine(const Basis& basis, Style style) {
  if (basis.dialects.empty()) return "";
  std::string text = style.Paint(Tone::kFaint, "By the rules of " + ShowBasis(basis) + '.') + '\n';
  for (const std::string& sentence : ShowAssumptions(basis))
    text += style.Paint(Tone::kFaint, sentence) + '\n';
  return text;
}

void AddFields(JsonOut& json, const Basis& basis) {
  json.Add("releases", JsonOut::Array(basis.dialects, [](const Dialect* dialect) {
             return JsonOut::Object()
                 .Add("syntax", dialect->name)
                 .Add("release", ReleaseOf(*dialect))
                 .Add("rules", StandInReleaseOf(*dialect).value_or(ReleaseOf(*dialect)))
                 .Add("unicode", NameOf(dialect->semantics.unicode));
           }));
  std::vector<std::string> assumed;
  for (const Language* language : basis.unheeded_languages) {
    if (!language->assumed.empty()) assumed.emplace_back(language->assumed);
  }
  if (!assumed.empty()) json.Add("assumed", JsonOut::Array(assumed));
  json.Add("characters_left_out", basis.left_out.size());
}

}  // namespace nerode
