// The result of a check, for programs. docs/records.md lists the fields.
#pragma once

#include <string_view>

#include "check/check.h"
#include "support/json.h"

namespace nerode {

JsonOut CheckToJson(std::string_view pattern, const Usage& usage, const CheckResult& result);
JsonOut RefusalToJson(std::string_view pattern, const PatternError& error);

}  // namespace nerode
