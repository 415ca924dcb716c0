// The result of comparing two patterns, for people and for programs.
#pragma once

#include <array>
#include <string>

#include "equiv/query.h"
#include "report/style.h"
#include "support/json.h"

namespace nerode {

// Two patterns as the user gave them.
struct UsedPair {
  std::array<std::string, 2> texts;
  std::array<Usage, 2> usages;
};

// Why it is undecided, or why the relation is not known in full.
std::string DoubtOf(const EquivResult& result);

std::string_view NameOf(EquivResult::Verdict verdict);

// As a string literal of the pair's language, if it has one.
std::string ShowWitness(const UsedPair& pair, const std::string& input, TextUnit unit);
// Left and right, with offsets as the pair's language counts them.
std::array<std::string, 2> ShowAnswers(const UsedPair& pair, const Example& example, Detail detail);

// Both patterns, the verdict, and an example of each part.
std::string ShowEquiv(const UsedPair& pair, const Query& query, const QueryResult& result,
                      Style style);
// The same in one line, for a batch.
std::string ShowEquivBriefly(const UsedPair& pair, const Query& query, const QueryResult& result,
                             Style style);
// Of a pair that is proved: its groups, and how it fares in the real engines.
std::string ShowRemarks(const UsedPair& pair, const QueryResult& result, Style style);

// These add the fields of docs/records.md to an object.
void AddEquivFields(JsonOut& json, const EquivResult& result);
void AddEquivFields(JsonOut& json, const UsedPair& pair, const QueryResult& result);
void AddRemarkFields(JsonOut& json, const QueryResult& result);
JsonOut ExampleToJson(const Example& example, TextUnit unit);

}  // namespace nerode
