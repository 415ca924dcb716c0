#include "automaton_files/label.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "regex/pattern.h"
#include "regex/textbook_symbols.h"
#include "support/fields.h"

namespace nerode {
namespace {

bool IsOneCharacter(std::string_view text) { return DecodeAt(text, 0).width == text.size(); }

// Our own classes have no blank, so "[, ]" is a list of two.
size_t LengthOfItem(std::string_view text, std::string_view separators) {
  if (text.size() > 2 && text[0] == '\'' && text[DecodeAt(text, 1).width + 1] == '\'')
    return DecodeAt(text, 1).width + 2;
  size_t end = 0;
  if (text.starts_with('[') && !text.starts_with("[, ")) {
    while (end < text.size() && text[end] != ']') end += text[end] == '\\' ? 2 : 1;
  }
  return std::min(text.find_first_of(separators, end < text.size() ? end : 1), text.size());
}

std::vector<std::string_view> ItemsOf(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> items;
  const std::string gaps = std::string(separators) + " \t";
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(gaps), text.size()));
    if (text.empty()) return items;
    items.push_back(Trimmed(text.substr(0, LengthOfItem(text, separators))));
    text.remove_prefix(LengthOfItem(text, separators));
  }
}

// A class or an escape, as a pattern has them.
CharSet ReadCharacters(std::string text) {
  if (text.ends_with("…]"))
    throw BadInput("this class is cut short; the JSON of verify explain has all of it");
  text = Replaced(text, "␣", " ");
  const std::optional<Pattern> pattern = TryReading(text, {&DefaultDialect()});
  if (!pattern || pattern->regex[pattern->regex.root()].kind != NodeKind::kChars)
    throw BadInput(fmt::format("{:.40} is no character and no class", text));
  return pattern->regex.sets()[pattern->regex[pattern->regex.root()].set];
}

std::optional<CharSet> ReadRange(std::string_view item) {
  const std::u32string codes = Decode(item);
  const std::string between = Encode(codes.substr(1, codes.size() - 2));
  const bool is_range = between == "-" || between == ".." ||
                        std::ranges::count(kMinuses, between) > 0 ||
                        std::ranges::count(kEllipses, between) > 0;
  if (!is_range || codes.front() >= codes.back()) return std::nullopt;
  return CharSet{{codes.front(), codes.back()}};
}

bool LooksLikeOperator(std::string_view item) {
  constexpr std::array<std::string_view, 7> kSigns = {"-", "+", "∪", "∩", "\\", "∖", ".."};
  return std::ranges::count(kSigns, item) > 0 || std::ranges::count(kMinuses, item) > 0;
}

void AddItem(std::string_view item, EdgeLabel& label) {
  const std::string word = AsciiLower(item);
  const auto named = std::ranges::find(PredefinedNames(), word, &PredefinedName::name);
  const auto add = [&](const CharSet& set) { label.characters = label.characters | set; };
  const bool is_printed_epsilon = std::ranges::count(kPrintedEpsilons, item) > 0;
  label.is_guessed |= is_printed_epsilon;
  if (is_printed_epsilon || std::ranges::count(kEpsilons, item) > 0 || word == "lambda" ||
      word == "empty") {
    label.has_epsilon = true;
  } else if (named != PredefinedNames().end()) {
    label.has_epsilon |= !named->characters;
    add(named->characters.value_or(CharSet()));
  } else if (std::ranges::count(kAlphabets, item) > 0) {
    label.has_alphabet = true;
  } else if (word == "any") {
    add(~CharSet());
  } else if (item == "∅") {
    return;
  } else if (IsOneCharacter(item)) {
    add(CharSet::Of(item == "␣" ? ' ' : DecodeAt(item, 0).code));
  } else if (Decode(item).size() == 3 && IsAmong(item[0], "'\"") && item.back() == item[0]) {
    add(CharSet::Of(DecodeAt(item, 1).code));
  } else if (item.starts_with('[') || item.starts_with('\\')) {
    add(ReadCharacters(item.starts_with('[') ? WithPlainBracketSigns(item) : std::string(item)));
  } else if (const std::optional<CharSet> range = ReadRange(item)) {
    add(*range);
  } else if (item.find_first_of("/;()*") != std::string_view::npos ||
             item.find("→") != std::string_view::npos ||
             item.find("->") != std::string_view::npos) {
    throw BadInput(fmt::format(
        "{:.40} is no character; outputs, stacks and expressions are not for a finite automaton",
        item));
  } else {
    label.strings.push_back(Decode(item));
  }
}

}  // namespace

EdgeLabel ParseEdgeLabel(std::string_view text) {
  text = Trimmed(text);
  EdgeLabel label;
  if (text.starts_with("ε at ") || text.starts_with("last ") || text.find(", last ") != text.npos)
    throw BadInput("an edge that depends on its place in the text cannot be read");
  if (text.size() > 2 && text.starts_with('{') && text.ends_with('}') && text[1] != ',')
    text = text.substr(1, text.size() - 2);
  label.is_other = text.starts_with("other ") || text == "other" || text == "else";
  if (label.is_other) text = text.size() > 5 ? text.substr(6) : "any";
  if (!text.empty() && IsOneCharacter(text)) {
    AddItem(text, label);
    return label;
  }
  const std::vector<std::string_view> items = ItemsOf(text, ",\n");
  if (items.empty()) throw BadInput("it has no label; write ε for a move that reads nothing");
  for (size_t i = 0; i < items.size(); ++i) {
    const std::string_view item = items[i];
    if (std::ranges::count(kEllipses, item) > 0) {
      // As in 0, 1, …, 9.
      const std::optional<CharSet> range =
          i > 0 && i + 1 < items.size()
              ? ReadRange(fmt::format("{}-{}", items[i - 1], items[i + 1]))
              : std::nullopt;
      if (!range) throw BadInput("an ellipsis stands between two characters, the lower one first");
      label.characters = label.characters | *range;
      continue;
    }
    const std::vector parts = IsOneCharacter(item) ? std::vector{item} : ItemsOf(item, " |");
    for (const std::string_view part : parts) AddItem(part, label);
    for (size_t at = 1; at + 1 < parts.size(); ++at) {
      if (LooksLikeOperator(parts[at]) && !LooksLikeOperator(parts[at - 1]))
        label.operator_sign = parts[at];
    }
  }
  return label;
}

}  // namespace nerode
