// What engines of many dialects make of one text, for people and for programs.
#pragma once

#include <span>
#include <string>

#include "check/survey.h"
#include "report/style.h"

namespace nerode {

// `findings` are those of the whole check, which know their ledger entries.
std::string ShowSurvey(const Survey& survey, std::span<const Finding> findings, TextUnit unit,
                       Style style);
JsonOut SurveyToJson(const Survey& survey, TextUnit unit);

}  // namespace nerode
