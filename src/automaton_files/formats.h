// A reader for each format. `text` is UTF-8 and ends in a newline. They throw PatternError, with
// offsets into it, or BadInput, whose message names the place.
#pragma once

#include <string_view>

#include "automaton_files/draft.h"

namespace nerode {

void ReadTransitionTable(std::string_view text, AutomatonDraft& draft);
void ReadJflap(std::string_view text, AutomatonDraft& draft);
void ReadDot(std::string_view text, AutomatonDraft& draft);
void ReadDiagramJson(std::string_view text, AutomatonDraft& draft);

}  // namespace nerode
