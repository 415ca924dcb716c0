#include "protocol/messages.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <optional>

#include "engines/engine.h"
#include "support/escape.h"
#include "support/json.h"
#include "support/wording.h"
#include "unicode/versions.h"

namespace nerode {
namespace {

// An engine's own words end up in tables and on terminals.
std::string Tamed(const Json& text) { return Printable(Shortened(text.AsString(), 200)); }

std::string ReasonIn(const Json& text) {
  return text.AsString().empty() ? "no reason given" : Tamed(text);
}

// Turns an engine's offsets into bytes of one input.
class OffsetMap {
 public:
  OffsetMap(std::string_view input, TextUnit unit, OffsetUnit offset_unit) {
    if (unit.is_byte() || offset_unit == OffsetUnit::kBytes) return;
    for (uint32_t at = 0; at < input.size();) {
      const uint32_t width = DecodeAt(input, at).width;
      starts_.push_back(at);
      if (width == 4 && offset_unit == OffsetUnit::kUtf16) starts_.push_back(at + 2);
      at += width;
    }
    surplus_ = static_cast<uint32_t>(input.size() - starts_.size());
  }

  uint32_t ToBytes(const Json& offset) const {
    const double number = offset.AsNumber();
    if (number != std::floor(number)) throw BadInput("an offset is not a whole number");
    if (number < 0 || number >= Span::kFarOutside) return Span::kFarOutside;
    const auto index = static_cast<uint32_t>(number);
    return index < starts_.size() ? starts_[index] : index + surplus_;
  }

 private:
  std::vector<uint32_t> starts_;
  uint32_t surplus_ = 0;  // of bytes over units
};

ProtocolAnswer ReadProtocolAnswer(const Json& json, std::string_view input, TextUnit unit,
                                  OffsetUnit offset_unit) {
  if (json.is_null()) return {};
  if (json.is_bool()) return {Answer::Whether(json.AsBool()), {}};
  if (const std::optional<Json> why = json.Find("skipped")) return {{}, ReasonIn(*why)};
  const OffsetMap offsets(input, unit, offset_unit);
  std::vector<Span> spans;
  for (const Json& entry : json.AsArray()) {
    Span& span = spans.emplace_back();
    if (entry.is_null()) continue;
    const std::vector<Json> ends = entry.AsArray();
    if (ends.size() != 2) throw BadInput("a span is not [start, end]");
    span = {offsets.ToBytes(ends[0]), offsets.ToBytes(ends[1])};
  }
  return {Answer::At(std::move(spans)), {}};
}

}  // namespace

Hello ReadHello(std::string_view line) {
  const Json json = Json::ParseObject(line);
  Hello hello = {json["name"].AsString(), json["version"].AsString(), json["dialect"].AsString()};
  if (hello.name.empty()) throw BadInput("the name is empty");
  hello.name = Tamed(json["name"]);
  hello.version = Tamed(json["version"]);

  constexpr std::array<std::string_view, 3> kUnits = {"bytes", "codepoints", "utf16"};
  const auto offsets = FindId<OffsetUnit>(kUnits, json["offsets"].AsString());
  if (!offsets) throw BadInput("\"offsets\" must be bytes, codepoints or utf16");
  hello.offsets = *offsets;
  if (const std::optional<Json> ops = json.Find("ops")) {
    hello.ops.clear();
    for (const Json& name : ops->AsArray()) {
      if (const std::optional<Op> op = OpNamed(name.AsString())) hello.ops.push_back(*op);
    }
    if (hello.ops.empty()) throw BadInput("\"ops\" has none of search, full and all");
  }
  if (const std::optional<Json> modes = json.Find("modes")) {
    for (const Json& name : modes->AsArray()) {
      if (const std::optional<Mode> mode = FindMode(name.AsString())) hello.modes.Set(*mode);
    }
  }
  hello.features = FeaturesNamed(json.Strings("features"));
  if (const std::optional<Json> unicode = json.Find("unicode")) {
    hello.unicode = UnicodeVersionNamed(unicode->AsString());
    if (!hello.unicode)
      throw BadInput(R"("unicode" must be a version from 6.0 on, such as "17.0")");
  }
  if (const std::optional<Json> rules = json.Find("rules")) {
    for (const auto& [id, model] : rules->AsObject()) hello.rules[id] = model.AsString();
  }
  if (const std::optional<Json> pipelining = json.Find("pipelining"))
    hello.allows_pipelining = pipelining->AsBool();
  return hello;
}

std::string WriteInputs(std::span<const std::string> inputs, TextUnit unit) {
  const auto as_text = [&](const std::string& input) { return JsonOut::Text(input, unit); };
  return JsonOut::Array(inputs, as_text).str();
}

std::string WriteRequest(const Pattern& pattern, Question question,
                         std::string_view written_inputs) {
  JsonOut request = JsonOut::Object();
  request.Add("pattern", pattern.text).Add("flags", pattern.reading.flag_letters());
  request.Add("op", NameOf(question.op));
  const Modes modes = ModesOf(pattern.reading.modes, pattern.reading.unit, question);
  if (!modes.empty()) request.Add("modes", JsonOut::Array(NamesOf(modes)));
  std::string fields = request.str();
  fields.back() = ',';
  return fmt::format("{}\"inputs\":{}}}\n", fields, written_inputs);
}

std::vector<ProtocolAnswer> ReadReply(std::string_view line, std::span<const std::string> inputs,
                                      TextUnit unit, OffsetUnit offset_unit) {
  const Json json = Json::ParseObject(line);
  if (const std::optional<Json> why = json.Find("rejected")) throw Rejected(ReasonIn(*why));
  if (const std::optional<Json> why = json.Find("hang"))
    throw EngineFailure(EngineFailure::Kind::kHang, ReasonIn(*why));
  if (const std::optional<Json> why = json.Find("internal_error"))
    throw InternalError(ReasonIn(*why));
  if (const std::optional<Json> why = json.Find("gave_up")) throw EngineLimit(ReasonIn(*why));
  const std::vector<Json> entries = json["answers"].AsArray();
  if (entries.size() != inputs.size()) {
    throw BadInput(fmt::format("{} for {}", Counted(entries.size(), "answer"),
                               Counted(inputs.size(), "input")));
  }
  std::vector<ProtocolAnswer> answers;
  answers.reserve(inputs.size());
  for (size_t i = 0; i < inputs.size(); ++i) {
    answers.push_back(ReadProtocolAnswer(entries[i], inputs[i], unit, offset_unit));
  }
  return answers;
}

}  // namespace nerode
