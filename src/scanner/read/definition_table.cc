#include "scanner/read/definition_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/escape.h"
#include "support/fields.h"

namespace nerode {
namespace {

// Without the blanks just inside its braces.
std::string FormOfCode(std::string_view code) {
  const std::string_view inner = Trimmed(code.substr(1, code.rfind('}') - 1));
  return fmt::format(" {} {} ", inner.size(), inner);
}

// `names` are those met so far, and stand for their places in it.
void AppendForm(const Expression& expression, std::vector<Excerpt>& names, std::string& form) {
  using Kind = Expression::Kind;
  form += fmt::format("({} {} {} {:d}", static_cast<int>(expression.kind), expression.counts.min,
                      expression.counts.max, expression.is_greedy);
  for (const auto [first, last] : expression.chars.ranges())
    form += fmt::format(" {}-{}", uint32_t{first}, uint32_t{last});
  if (expression.kind == Kind::kAction || expression.kind == Kind::kPredicate)
    form += FormOfCode(expression.text);
  if (expression.kind == Kind::kName) {
    const size_t place = std::ranges::find(names, expression.text) - names.begin();
    if (place == names.size()) names.push_back(expression.text);
    form += fmt::format(" {}", place);
  }
  for (const Expression& part : expression.parts) AppendForm(part, names, form);
  form += ')';
}

}  // namespace

DefinitionTable::DefinitionTable(const Grammar& grammar) {
  for (const Grammar::Definition& definition : grammar.definitions) {
    if (!entries_.emplace(definition.name, Entry{&definition.body}).second)
      throw GrammarError(definition.name, fmt::format("{:.40} is defined twice", definition.name));
  }
  for (const Grammar::Definition& definition : grammar.definitions)
    Survey(definition.body, definition.name);
  FindRecursion();
  SpreadExtras();
  for (const Grammar::Definition& definition : grammar.definitions) {
    if (!grammar.is_antlr && ExtrasOf(definition.name).Has(Extra::kRecursion))
      FailOnCycle(definition.name);
  }
}

void DefinitionTable::Survey(const Expression& expression, Excerpt owner) {
  using Kind = Expression::Kind;
  Entry& entry = entries_.at(owner);
  if (!expression.is_greedy) entry.extras.Set(Extra::kNonGreedy);
  if (expression.kind == Kind::kEnd) entry.extras.Set(Extra::kEnd);
  if (expression.kind == Kind::kPredicate) entry.extras.Set(Extra::kPredicate);
  entry.has_action |= expression.kind == Kind::kAction;
  if (expression.kind == Kind::kName) {
    const auto used = entries_.find(expression.text);
    if (used == entries_.end())
      throw GrammarError(expression.text, fmt::format("{:.40} is not defined", expression.text));
    entry.uses.push_back(expression.text);
    used->second.users.push_back(owner);
  }
  for (const Expression& part : expression.parts) Survey(part, owner);
}

// Take away the definitions that use no others, again and again. Those left lead to a cycle.
void DefinitionTable::FindRecursion() {
  std::map<Excerpt, size_t> open_uses;
  std::vector<Excerpt> free;
  for (const auto& [name, entry] : entries_) {
    open_uses[name] = entry.uses.size();
    if (entry.uses.empty()) free.push_back(name);
  }
  for (size_t done = 0; done < free.size(); ++done) {
    for (const Excerpt user : entries_.at(free[done]).users) {
      if (--open_uses[user] == 0) free.push_back(user);
    }
  }
  for (auto& [name, entry] : entries_) entry.extras.Set(Extra::kRecursion, open_uses[name] > 0);
}

void DefinitionTable::SpreadExtras() {
  std::vector<Entry*> changed;
  changed.reserve(entries_.size());
  for (auto& [name, entry] : entries_) changed.push_back(&entry);
  for (size_t done = 0; done < changed.size(); ++done) {
    const Entry& used = *changed[done];
    for (const Excerpt name : used.users) {
      Entry& user = entries_.at(name);
      if (user.extras.Includes(used.extras)) continue;
      user.extras = user.extras | used.extras;
      changed.push_back(&user);
    }
  }
}

void DefinitionTable::FailOnCycle(Excerpt first) const {
  std::vector<Excerpt> path;
  std::map<Excerpt, size_t> places;
  Excerpt name = first;
  while (places.emplace(name, path.size()).second) {
    path.push_back(name);
    name = *std::ranges::find_if(entries_.at(name).uses, [&](Excerpt used) {
      return ExtrasOf(used).Has(Extra::kRecursion);
    });
  }
  const std::string cycle =
      fmt::format("{} -> {}", fmt::join(std::span(path).subspan(places[name]), " -> "), name);
  throw GrammarError(name, "a definition cannot be recursive: " + Shortened(cycle, 400));
}

CharSet DefinitionTable::SetOf(const Expression& expression, Excerpt complement, size_t depth) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::kChars) return expression.chars;
  if (depth > kMaxNesting * size_t{2})
    throw GrammarError(complement, "this is nested deeper than the limit");
  if (expression.kind == Kind::kName) {
    if (!sets_.contains(expression.text))
      sets_.emplace(expression.text, SetOf(BodyOf(expression.text), complement, depth + 1));
    return sets_[expression.text];
  }
  const bool is_complement = expression.kind == Kind::kComplement;
  if (!is_complement && expression.kind != Kind::kChoice &&
      (expression.kind != Kind::kSeries || expression.parts.size() != 1))
    throw GrammarError(complement, "~ takes single characters and sets");
  if (is_complement && !expression.text.empty()) complement = expression.text;
  CharSet set;
  for (const Expression& part : expression.parts) set = set | SetOf(part, complement, depth + 1);
  return is_complement ? ~set : set;
}

std::string DefinitionTable::FormOf(Excerpt name) const {
  std::string form;
  std::vector<Excerpt> names = {name};
  for (size_t done = 0; done < names.size(); ++done) AppendForm(BodyOf(names[done]), names, form);
  return form;
}

}  // namespace nerode
