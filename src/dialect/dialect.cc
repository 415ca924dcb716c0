#include "dialect/dialect.h"

namespace nerode {

NamedSets AsciiPosixClasses() {
  return {{"alnum", "0-9 A-Z a-z"},   {"alpha", "A-Z a-z"},
          {"ascii", "U+0-U+7F"},      {"blank", "U+9 U+20"},
          {"cntrl", "U+0-U+1F U+7F"}, {"digit", "0-9"},
          {"graph", "!-~"},           {"lower", "a-z"},
          {"print", "U+20-U+7E"},     {"punct", "!-/ :-@ [-` {-~"},
          {"space", "U+9-U+D U+20"},  {"upper", "A-Z"},
          {"word", "0-9 A-Z a-z _"},  {"xdigit", "0-9 A-F a-f"}};
}

const Dialect& Dialect::In(Modes modes) const {
  for (const auto& [mode, rules] : by_mode) {
    if (modes.Has(mode)) return *rules;
  }
  return *this;
}

Dialect Dialect::Changed(std::string_view how) const {
  Dialect copy = *this;
  copy.variant.append("/").append(how);
  copy.by_mode.clear();
  return copy;
}

void ChangeThroughout(Dialect& dialect, const std::function<void(Dialect&)>& change) {
  change(dialect);
  for (auto& [mode, rules] : dialect.by_mode) {
    const auto changed = std::make_shared<Dialect>(*rules);
    change(*changed);
    rules = changed;
  }
}

Dialect& AddRulesOf(Mode mode, Dialect& dialect) {
  const auto rules = std::make_shared<Dialect>(dialect);
  rules->by_mode.clear();
  rules->own_mode = mode;
  dialect.by_mode[mode] = rules;
  return *rules;
}

Dialect& AddByteRules(Dialect& dialect) {
  Dialect& bytes = AddRulesOf(Mode::kLatin1, dialect);
  const NamedSets ascii = AsciiPosixClasses();
  bytes.semantics.classes = {.space = ascii.at("space"), .has_ascii_case = true};
  std::erase_if(bytes.semantics.classes.posix, [&](const auto& entry) {
    return !dialect.semantics.classes.posix.contains(entry.first);
  });
  bytes.semantics.ascii_classes = bytes.semantics.classes;
  bytes.semantics.unicode_classes.reset();
  return bytes;
}

const Dialect& DefaultDialect() {
  static const Dialect dialect;
  return dialect;
}

const Dialect& TextbookDialect() {
  static const Dialect dialect = [] {
    Dialect textbook = DefaultDialect();
    textbook.name = "textbook";
    textbook.syntax.notation = Notation::kTextbook;
    return textbook;
  }();
  return dialect;
}

const Dialect& LexDialect() {
  static const Dialect dialect = [] {
    Dialect lex = DefaultDialect();
    lex.name = "lex";
    lex.syntax.notation = Notation::kLex;
    lex.semantics.preference = Preference::kLongest;
    return lex;
  }();
  return dialect;
}

}  // namespace nerode
