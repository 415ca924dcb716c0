// JFLAP's .jff, of versions 4 to 7.
#include <fmt/format.h>

#include <map>
#include <pugixml.hpp>

#include "automaton_files/formats.h"
#include "support/fields.h"
#include "syntax/line_numbers.h"

namespace nerode {
namespace {

[[noreturn]] void FailAtElement(pugi::xml_node node, const std::string& cause) {
  const size_t begin = std::max<ptrdiff_t>(node.offset_debug(), 0);
  throw PatternError(cause, begin, begin + std::string_view(node.name()).size());
}

// JFLAP takes all that is written for a string, commas too, but for one range such as [0-9].
EdgeLabel JflapLabel(pugi::xml_node read) {
  if (!IsUtf8(read.child_value())) FailAtElement(read, "this is no character");
  const std::u32string codes = Decode(read.child_value());
  if (codes.size() == 5 && codes[0] == '[' && codes[2] == '-' && codes[4] == ']' &&
      codes[1] <= codes[3])
    return {CharSet{{codes[1], codes[3]}}};
  if (codes.size() > 1) return {.strings = {codes}};
  return codes.empty() ? EdgeLabel{.has_epsilon = true} : EdgeLabel{CharSet::Of(codes[0])};
}

}  // namespace

void ReadJflap(std::string_view text, AutomatonDraft& draft) {
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer(text.data(), text.size(),
                           pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (!parsed) {
    throw PatternError(fmt::format("this is not the XML of a JFLAP file: {}", parsed.description()),
                       parsed.offset, parsed.offset + 1);
  }
  const pugi::xml_node structure = document.child("structure");
  if (!structure) FailAtElement(document.first_child(), "a JFLAP file starts with <structure>");
  if (const std::string_view type = Trimmed(structure.child_value("type")); type != "fa") {
    FailAtElement(
        structure.child("type"),
        fmt::format("its type is '{:.20}', and that of a finite automaton is 'fa'", type));
  }
  const pugi::xml_node automaton =
      structure.child("automaton") ? structure.child("automaton") : structure;

  std::map<std::string_view, NfaStateId> states;
  for (const pugi::xml_node state : automaton.children("state")) {
    const std::string_view id = Trimmed(state.attribute("id").value());
    const std::string_view name = state.attribute("name").value();
    const NfaStateId added =
        draft.AddState(name.empty() ? fmt::format("q{}", id) : std::string(name),
                       !state.child("initial").empty(), !state.child("final").empty());
    if (!states.emplace(id, added).second)
      FailAtElement(state, fmt::format("two states have the id '{:.20}'", id));
  }
  LineNumbers lines(text);
  for (const pugi::xml_node transition : automaton.children("transition")) {
    const auto state_at = [&](const char* end) {
      if (!transition.child(end)) FailAtElement(transition, fmt::format("this has no <{}>", end));
      const std::string_view id = Trimmed(transition.child_value(end));
      if (!states.contains(id))
        FailAtElement(transition.child(end), fmt::format("no state has the id '{:.20}'", id));
      return states[id];
    };
    const NfaStateId from = state_at("from");
    const EdgeLabel label = JflapLabel(transition.child("read"));
    const size_t line = lines.At(transition.offset_debug());
    draft.WarnOfLabel(line, label);
    if (label.characters == CharSet::Of(U'ε') || label.characters == CharSet::Of(U'λ'))
      draft.Warn(line, "JFLAP takes a typed ε or λ for a character; its empty move has no label");
    if (label.characters == CharSet::Of(' ')) draft.Warn(line, "this label is a blank, and not ε");
    draft.AddEdge(from, state_at("to"), label);
  }
}

}  // namespace nerode
