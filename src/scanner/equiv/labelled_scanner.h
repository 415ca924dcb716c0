// One of two specifications that are compared, with what counts of each of its tokens.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scanner/routes.h"

namespace nerode {

enum class TokenIdentity : uint8_t {
  kName,    // what the action returns, or if that is no plain name, its code
  kAction,  // its code
  kRule,    // the rule's number
  kCode,    // as kAction, and where no rule matches, the code that Lex supplies
  kLines,   // as kCode, and that code is like no action, since in flex it counts no lines
  kMatch,   // as kCode, and an empty action counts too
};

struct LabelledToken {
  bool operator==(const LabelledToken& other) const {
    return label == other.label && begin == other.begin && text == other.text;
  }

  std::string label;
  size_t begin;
  std::string text;
  size_t line = 0;  // of its action; 0 if the specification has none for it
};

// From kCode on, the label of input that stops a scanner with the option nodefault.
inline constexpr std::string_view kJammed = "fatal error";

// Whether a rule of the grammar has an action, a predicate or unfollowed recursion.
bool HasUnknowns(const Spec& spec);

class LabelledScanner {
 public:
  // `other` is the one that it is compared with.
  LabelledScanner(const Spec& spec, const Spec& other, TokenIdentity identity, Budget& budget);

  // Over characters if both are regular definitions.
  const Spec& spec() const { return is_over_characters_ ? spec_.OverCharacters() : spec_; }
  const ScannerDfa& dfa() const { return character_dfa_ ? *character_dfa_ : byte_dfa_; }
  // Valid UTF-8, if it is over characters.
  std::vector<ScannerInput> MakeInputs(bool starts_as_file) const;
  // Both do nothing to the scanner but BEGIN, so the names of their conditions do not matter.
  bool are_both_plain() const { return are_both_plain_; }

  // Empty for a token that nobody sees.
  const std::string& LabelOf(std::optional<RuleId> rule) const { return labels_[NumberOf(rule)]; }
  std::string LabelOfEnd(ConditionId condition) const;

  // Those that are seen. The last may be that of an <<EOF>> rule. Nothing if they depend on a part
  // of a grammar that is not run.
  std::optional<std::vector<LabelledToken>> Tokenize(const ScannerInput& input) const;

 private:
  bool ComparesAllCode() const;
  std::string Describe(const Effect& effect, bool is_skipped) const;
  std::string DescribeMoves(const Effect& effect) const;
  std::optional<std::vector<LabelledToken>> TokenizeAsScanDoes(const ScannerInput& input) const;

  Spec spec_;
  bool is_over_characters_;
  ScannerDfa byte_dfa_;
  std::optional<ScannerDfa> character_dfa_;
  TokenIdentity identity_;
  bool are_both_plain_;
  bool are_conditions_paired_;  // by name
  bool compares_ends_;
  std::vector<std::string> names_;   // what a reader sees of each rule's tokens
  std::vector<std::string> labels_;  // and all else that must be the same
};

// A start of the left, and the one of the right that goes with it.
struct StartPair {
  Start left;
  Start right;
};

// That of a file; and unless both are plain, all whose conditions have the same name.
std::vector<StartPair> FirstStarts(const LabelledScanner& left, const LabelledScanner& right);

// One for each class of letters that neither tells apart, the most readable first.
std::u32string JointLetters(const LabelledScanner& left, const LabelledScanner& right);

}  // namespace nerode
