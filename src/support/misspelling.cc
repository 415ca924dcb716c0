#include "support/misspelling.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "support/fields.h"

namespace nerode {
namespace {

size_t EditDistance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 0; j < b.size(); ++j) {
      const size_t best =
          std::min({row[j] + 1, row[j + 1] + 1, diagonal + (letter == b[j] ? 0 : 1)});
      diagonal = std::exchange(row[j + 1], best);
    }
  }
  return row.back();
}

}  // namespace

bool IsMisspellingOf(std::string_view word, std::string_view name) {
  const size_t most = name.size() < 5 ? 1 : 2;
  return name.size() > 2 && word.size() > 3 && word.size() <= name.size() + most &&
         EditDistance(AsciiLower(word), AsciiLower(name)) <= most;
}

}  // namespace nerode
