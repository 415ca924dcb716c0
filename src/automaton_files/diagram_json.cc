// The JSON of `verify explain --format json`.
#include <fmt/format.h>

#include <map>

#include "automaton_files/formats.h"
#include "support/json.h"

namespace nerode {
namespace {

bool IsFlagSet(const Json& state, const char* key) {
  const std::optional<Json> flag = state.Find(key);
  return flag && flag->AsBool();
}

// An id may be a number or a string.
std::string SpelledId(const Json& id) {
  const std::string text = id.AsScalar().str();
  return text.starts_with('"') ? id.AsString() : text;
}

EdgeLabel LabelOfJsonEdge(const Json& edge) {
  const std::optional<Json> exact = edge.Find("characters");
  if (!exact) return ParseEdgeLabel(SpelledId(edge["label"]));
  std::vector<CharRange> ranges;
  for (const Json& range : exact->AsArray()) {
    const std::vector<Json> ends = range.AsArray();
    if (ends.size() != 2 || ends[0].AsCount() > ends[1].AsCount() ||
        ends[1].AsCount() > kMaxCodePoint)
      throw BadInput("each of its characters is a range of code points, such as [97,122]");
    ranges.push_back(
        {static_cast<char32_t>(ends[0].AsCount()), static_cast<char32_t>(ends[1].AsCount())});
  }
  return {CharSet(std::move(ranges))};
}

template <typename Read>
void ReadEach(const Json& list, const char* noun, const Read& read) {
  size_t number = 0;
  for (const Json& item : list.AsArray()) {
    try {
      ++number;
      read(item);
    } catch (const BadInput& error) {
      throw BadInput(fmt::format("in {} number {}: {}", noun, number, error.what()));
    }
  }
}

}  // namespace

void ReadDiagramJson(std::string_view text, AutomatonDraft& draft) {
  const Json json = Json::ParseObject(text);
  if (json.Find("sections"))
    throw BadInput("this is a whole lesson; write one automaton with --format json, not --json");
  std::map<std::string, NfaStateId> states;
  ReadEach(json["states"], "state", [&](const Json& state) {
    const std::string id = SpelledId(state.Find("id") ? state["id"] : state["name"]);
    const std::string name = state.Find("name") ? SpelledId(state["name"]) : id;
    if (name == "…") throw BadInput("the diagram is cut short; write it without --limit");
    if (IsFlagSet(state, "pushes_back"))
      throw BadInput("a scanner's diagram is no automaton of a language; give its file to --spec");
    const NfaStateId added =
        draft.AddState(name, IsFlagSet(state, "start"), IsFlagSet(state, "accepting"));
    if (!states.emplace(id, added).second) throw BadInput("an earlier state has the same id");
  });
  ReadEach(json["edges"], "edge", [&](const Json& edge) {
    const auto state_at = [&](const char* end) {
      const std::string id = SpelledId(edge[end]);
      if (!states.contains(id)) throw BadInput(fmt::format("no state has the id {:.40}", id));
      return states[id];
    };
    const NfaStateId from = state_at("from");
    const EdgeLabel label = LabelOfJsonEdge(edge);
    draft.WarnOfLabel(0, label);
    draft.AddEdge(from, state_at("to"), label);
  });
}

}  // namespace nerode
