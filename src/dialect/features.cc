#include "dialect/features.h"

#include "support/wording.h"

namespace nerode {

std::vector<std::string> IdsOf(Features features) {
  std::vector<std::string> ids;
  for (const Feature feature : features.List()) ids.emplace_back(kFeatureIds.at(Index(feature)));
  return ids;
}

Features FeaturesNamed(const std::vector<std::string>& ids) {
  Features features;
  for (const std::string& id : ids) {
    if (const std::optional<Feature> feature = FindId<Feature>(kFeatureIds, id))
      features.Set(*feature);
  }
  return features;
}

std::string Describe(Features features) {
  constexpr std::array<const char*, kFeatureIds.size()> kWords = {
      "look-ahead",   "look-behind", "atomic groups", "possessive repeats", "back-references",
      "conditionals", "\\K",         "\\G",           "lazy repeats"};
  std::vector<std::string> words;
  for (const Feature feature : features.List()) words.emplace_back(kWords.at(Index(feature)));
  return Listed(words, "or");
}

}  // namespace nerode
