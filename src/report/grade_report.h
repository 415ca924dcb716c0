// The result of `equiv --automaton`.
#pragma once

#include <array>
#include <string>

#include "equiv/grading.h"
#include "report/style.h"
#include "support/json.h"

namespace nerode {

std::string ShowGrade(const std::array<Recognizer, 2>& sides, const Grade& grade, Style style);
JsonOut GradeToJson(const std::array<Recognizer, 2>& sides, const Grade& grade);

}  // namespace nerode
