// Writes sets of characters for one place in a port, as briefly as the dialect's names allow. What
// it writes it also reads back, so it never returns a text that means another set.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "regex/pattern.h"
#include "regex/scope.h"

namespace nerode {

class SetWriter {
 public:
  // The usage has the flags that are on at that place.
  explicit SetWriter(const Usage& usage);

  const Usage& usage() const { return usage_; }
  const Dialect& dialect() const { return scope_.dialect(); }
  const CharSet& universe() const { return CharSet::Universe(usage_.reading.unit); }
  bool is_verbose() const { return scope_.Has(Flag::kVerbose); }
  Casing casing() const { return scope_.casing(); }
  SetWriter CaseSensitive() const;

  // Nothing if the dialect refuses it.
  std::optional<Ast> TryParsing(std::string_view text) const;
  // Nothing unless it takes one character.
  std::optional<CharSet> Read(std::string_view text) const;

  // `names` are more to try, such as \p{Greek}. Nothing if the set cannot be had here, as one that
  // lacks a case partner cannot where case is ignored.
  std::optional<std::string> Write(const CharSet& set,
                                   std::span<const std::string> names = {}) const;
  // What stands between brackets for the set.
  std::string WriteMembers(const CharSet& set, std::span<const std::string> names = {}) const;
  // Past ASCII by its number, since a port has few and they look like others.
  std::string WriteChar(char32_t code, bool in_class) const;

 private:
  struct NamedSet {
    std::string text;
    CharSet set;
  };

  std::vector<NamedSet> Those(std::span<const std::string> texts) const;
  const std::vector<NamedSet>& UsualNames() const;
  std::vector<std::string> CandidatesFor(const CharSet& set,
                                         std::span<const std::string> names) const;

  Usage usage_;
  Scope scope_;
};

}  // namespace nerode
