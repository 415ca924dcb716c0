#include "automaton_files/automaton_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "automaton_files/formats.h"
#include "support/fields.h"
#include "support/files.h"

namespace nerode {
namespace {

using FormatReader = void (*)(std::string_view, AutomatonDraft&);

FormatReader ReaderFor(const std::string& name, std::string_view text) {
  const std::string extension = AsciiLower(std::filesystem::path(name).extension().string());
  const std::string_view start =
      text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
  if (extension == ".jff" || start.starts_with("<?") || start.starts_with("<structure"))
    return ReadJflap;
  if (extension == ".json" || (start.starts_with('{') && start.find("\"states\"") != start.npos))
    return ReadDiagramJson;
  const bool has_graph = text.find("digraph") < text.find('{') && text.find('{') != text.npos;
  return extension == ".dot" || extension == ".gv" || has_graph ? ReadDot : ReadTransitionTable;
}

}  // namespace

AutomatonFile ReadAutomaton(const std::string& name, std::string text) {
  constexpr size_t kMostBytes = size_t{64} << 20;
  if (text.size() > kMostBytes) throw BadInput(name + " is larger than the limit of 64 MB");
  text = AsUtf8Lines(std::move(text));
  AutomatonDraft draft(name);
  try {
    ReaderFor(name, text)(text, draft);
    return std::move(draft).Finish();
  } catch (const PatternError& error) {
    throw FileError(name, text, error);
  } catch (const BadInput& error) {
    throw BadInput(fmt::format("{}: {}", name, error.what()));
  }
}

AutomatonFile ReadAutomatonFile(const std::string& path) {
  return ReadAutomaton(path == "-" ? "<stdin>" : path, ReadWholeText(path));
}

}  // namespace nerode
