#include "scanner/read/grammar_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <set>

#include "support/files.h"

namespace nerode {
namespace {

// The first rule of a name holds, so a grammar overrides what it imports.
template <typename Item>
void AddUnlessOverridden(std::vector<Item> imported, std::vector<Item>& rules) {
  std::set<Excerpt> names;
  for (const Item& rule : rules) names.insert(rule.name);
  for (Item& rule : imported) {
    if (!names.contains(rule.name)) rules.push_back(std::move(rule));
  }
}

// As PLUS: '+'; does. ANTLR sees that only if little else stands in the rule.
std::optional<Excerpt> LiteralNamedBy(const Grammar::Definition& definition) {
  using Kind = Expression::Kind;
  if (definition.is_fragment || definition.has_options || definition.body.parts.size() != 1)
    return std::nullopt;
  const std::vector<Expression>& series = definition.body.parts[0].parts;
  const bool is_bare = series.size() == 1 && definition.commands.size() <= 2;
  const bool has_code = series.size() == 2 && definition.commands.empty() &&
                        (series[1].kind == Kind::kAction || series[1].kind == Kind::kPredicate);
  return is_bare || has_code ? std::optional(series[0].text) : std::nullopt;
}

}  // namespace

GrammarFiles::GrammarFiles(const std::string& name, std::string source, bool ignores_case) {
  grammar_ = Parse(name, std::move(source), {ignores_case});
  for (const Excerpt imported : grammar_.imports) Import(imported);
  AddImplicitTokens();
}

Grammar GrammarFiles::Parse(std::string name, std::string source, GrammarSettings settings) {
  const File& file = files_.emplace_back(std::move(name), std::move(source));
  try {
    return ParseGrammar(file.source, settings);
  } catch (const PatternError& error) {
    throw FileError(file.name, file.source, error);
  }
}

void GrammarFiles::Import(Excerpt name) {
  const std::string path =
      std::filesystem::path(files_.front().name).replace_filename(fmt::format("{}.g4", name));
  if (std::ranges::count(files_, path, &File::name) > 0) return;
  std::string source;
  try {
    source = AsUtf8Lines(ReadWholeText(path));
  } catch (const BadInput& error) {
    throw Locate({name, fmt::format("{}; an import must lie beside the grammar", error.what())});
  }
  Grammar imported = Parse(path, std::move(source), {grammar_.ignores_case, /*is_imported=*/true});
  AddUnlessOverridden(std::move(imported.definitions), grammar_.definitions);
  AddUnlessOverridden(std::move(imported.parser_rules), grammar_.parser_rules);
  for (const Excerpt mode : imported.modes) {
    if (std::ranges::count(grammar_.modes, mode) == 0) grammar_.modes.push_back(mode);
  }
  grammar_.lexer_code += imported.lexer_code;
  for (const Excerpt next : imported.imports) Import(next);
}

void GrammarFiles::AddImplicitTokens() {
  std::set<Excerpt> named;
  for (const Grammar::Definition& definition : grammar_.definitions) {
    if (const std::optional<Excerpt> literal = LiteralNamedBy(definition)) named.insert(*literal);
  }
  std::vector<Grammar::Definition> definitions;
  for (const Grammar::ParserRule& rule : grammar_.parser_rules) {
    for (const Expression& literal : rule.literals) {
      if (named.insert(literal.text).second)
        definitions.push_back({.name = literal.text, .body = literal});
    }
  }
  std::ranges::move(grammar_.definitions, std::back_inserter(definitions));
  grammar_.definitions = std::move(definitions);
}

GrammarFiles::File& GrammarFiles::FileOf(Excerpt word) {
  return *std::ranges::find_if(files_, [&](const File& file) {
    return std::less_equal()(file.source.data(), word.data()) &&
           std::less_equal()(word.data(), file.source.data() + file.source.size());
  });
}

GrammarFiles::Place GrammarFiles::PlaceOf(Excerpt word) {
  File& file = FileOf(word);
  return {file.name, file.lines.At(word.data() - file.source.data())};
}

FileError GrammarFiles::Locate(const GrammarError& error) {
  const File& file = FileOf(error.word());
  const size_t begin = error.word().data() - file.source.data();
  return {file.name, file.source, {error.what(), begin, begin + error.word().size()}};
}

}  // namespace nerode
