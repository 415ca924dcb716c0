// Whether a word that names nothing was meant for a name.
#pragma once

#include <string_view>

namespace nerode {

// Short words are near too many others, and never count.
bool IsMisspellingOf(std::string_view word, std::string_view name);

}  // namespace nerode
