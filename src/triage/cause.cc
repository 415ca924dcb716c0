#include "triage/cause.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <tuple>

#include "unicode/readability.h"

namespace nerode {
namespace {

constexpr size_t kMostOtherCases = 3;

bool IsPlainer(std::string_view a, std::string_view b) {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), [](char x, char y) {
    return Obscurity(static_cast<uint8_t>(x)) < Obscurity(static_cast<uint8_t>(y));
  });
}

size_t DistanceBetween(const Traits& a, const Traits& b) {
  const auto unshared = [](auto x, auto y) { return (x | y).size() - (x & y).size(); };
  std::vector<std::string> syntax;
  std::ranges::set_symmetric_difference(a.syntax, b.syntax, std::back_inserter(syntax));
  return unshared(a.cures, b.cures) + unshared(a.needs, b.needs) +
         unshared(a.right_if, b.right_if) + syntax.size() + (a.HasSameManner(b) ? 0 : 1);
}

bool Resemble(const Traits& a, const Traits& b) {
  const auto nest = [](auto x, auto y) { return x.Includes(y) || y.Includes(x); };
  // Dropping the groups cures every wrong group, and so tells nothing.
  const bool share_a_cure = (a.cures - Remedies{Remedy::kDropCaptures}).Meets(b.cures);
  return nest(a.needs, b.needs) &&
         (a.right_if.Meets(b.right_if) ||
          (nest(a.cures, b.cures) && (share_a_cure || a.needs == b.needs)));
}

// Whether a case is the better one to show: it has the shorter pattern, then the shorter input.
bool IsSimpler(const Case& a, const Case& b) {
  const auto size = [](const Case& c) { return std::pair(c.source.text.size(), c.input.size()); };
  if (size(a) != size(b)) return size(a) < size(b);
  return a.source.text != b.source.text ? IsPlainer(a.source.text, b.source.text)
                                        : IsPlainer(a.input, b.input);
}

bool AreOneCause(const Finding& a, const Finding& b) {
  return a.engine == b.engine &&
         (a.signature == b.signature || (a.is_known() && a.known == b.known));
}

// If a cause of its own is among them, it is likeliest to be one that is least like `cause`.
void KeepOtherCases(Finding& cause, std::vector<ReducedCase> others) {
  const Traits traits = cause.traits.value_or(Traits());
  const auto distance = [&](const ReducedCase& other) {
    return DistanceBetween(traits, other.traits);
  };
  std::ranges::sort(others, [&](const ReducedCase& a, const ReducedCase& b) {
    return distance(a) != distance(b) ? distance(a) > distance(b) : IsSimpler(a.failed, b.failed);
  });
  cause.also.clear();
  for (ReducedCase& other : others) {
    const auto has_its_pattern = [&](const Sighting& kept) {
      return kept.failed.source.text == other.failed.source.text;
    };
    if (cause.also.size() == kMostOtherCases) break;
    if (has_its_pattern(cause) || std::ranges::any_of(cause.also, has_its_pattern)) continue;
    other.answers.clear();
    cause.also.push_back(std::move(other));
  }
}

}  // namespace

void Absorb(Finding& cause, Finding finding) {
  std::vector<ReducedCase> others = cause.also;
  others.insert(others.end(), finding.also.begin(), finding.also.end());
  const uint64_t count = cause.count + finding.count;
  if (!cause.is_known()) std::tie(cause.known, cause.link) = std::tie(finding.known, finding.link);
  if (cause.OwnSignature() == finding.OwnSignature() && IsSimpler(finding.failed, cause.failed)) {
    finding.LabelAs(cause);
    std::swap(cause, finding);
  }
  cause.count = count;
  if (finding.traits) others.push_back(*finding.AsReduced());
  KeepOtherCases(cause, std::move(others));
}

std::vector<Finding> OnePerCause(std::vector<Finding> findings) {
  std::ranges::sort(
      findings, [](const Finding& a, const Finding& b) { return IsSimpler(a.failed, b.failed); });
  std::vector<Finding> causes;
  for (Finding& finding : findings) {
    const auto cause =
        std::ranges::find_if(causes, std::bind_front(AreOneCause, std::cref(finding)));
    if (cause != causes.end()) {
      Absorb(*cause, finding);
    } else {
      causes.push_back(std::move(finding));
    }
  }
  return causes;
}

std::string LikeliestTwinOf(const Finding& finding, std::span<const Finding> others) {
  std::string twin;
  size_t least = SIZE_MAX;
  for (const Finding& other : others) {
    if (other.engine != finding.engine || other.kind != finding.kind || !other.traits ||
        !finding.traits || !Resemble(*other.traits, *finding.traits))
      continue;
    const size_t distance = DistanceBetween(*other.traits, *finding.traits);
    if (distance >= least) continue;
    least = distance;
    twin = other.is_known() ? other.known : other.like.empty() ? other.signature : other.like;
  }
  return twin;
}

}  // namespace nerode
