// A pattern written for another language or engine, for people and for programs.
#pragma once

#include <string>

#include "equiv/port/port.h"
#include "report/style.h"
#include "support/json.h"

namespace nerode {

// What was to be ported, and where to.
struct PortRequest {
  std::string text;
  Usage usage;
  std::map<uint32_t, std::string> group_names;
  uint32_t group_count = 0;
  PortTarget target;
};

// "ported"; "none" if we show why not; "tested" if a candidate has no proof and no fault; or
// "undecided".
std::string_view VerdictOf(const Porting& porting);

std::string ShowPorting(const PortRequest& request, const Porting& porting, Style style);
JsonOut PortingToJson(const PortRequest& request, const Porting& porting);

}  // namespace nerode
