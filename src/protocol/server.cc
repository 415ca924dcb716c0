#include "protocol/server.h"

#include <array>
#include <optional>

#include "cases/case.h"
#include "support/fields.h"
#include "unicode/versions.h"

namespace nerode {
namespace {

JsonOut HelloOf(const Engine& engine) {
  JsonOut hello = JsonOut::Object().Add("name", engine.name).Add("version", engine.version);
  hello.Add("dialect", engine.dialect->id()).Add("offsets", "bytes");
  hello.Add("unicode", NameOf(engine.dialect->semantics.unicode));
  const Pattern plain = ReadPattern("a", {engine.dialect});
  Budget budget;
  JsonOut ops = JsonOut::Array();
  for (const Op op : {Op::kFull, Op::kSearch, Op::kAll}) {
    if (engine.compile(plain, budget)->Tells({op}) != Detail::kNothing) ops.Add(NameOf(op));
  }
  hello.Add("ops", ops).Add("modes", JsonOut::Array(NamesOf(engine.modes)));
  return hello.Add("features", JsonOut::Array(IdsOf(engine.features))).Add("pipelining", true);
}

JsonOut Reply(const Engine& engine, const Json& request) {
  const Case settings = SettingsFrom(request);
  const TextUnit unit = settings.source.unit;
  std::vector<std::string> inputs;
  for (const Json& input : request["inputs"].AsArray())
    inputs.push_back(InputFromText(input.AsString(), unit));
  try {
    const Pattern pattern =
        Unread(settings.source.text, settings.source.ReadingIn(*engine.dialect));
    for (const Mode mode : ModesOf(settings).List()) {
      if (!engine.Has(mode))
        throw GaveUp(Limit::kAbility, "it has no mode " + std::string(NameOf(mode)));
    }
    Budget budget;
    const std::unique_ptr<Matcher> matcher = engine.compile(pattern, budget);
    if (matcher->Tells(settings.question) == Detail::kNothing)
      throw GaveUp(Limit::kAbility, "it has no such operation");
    std::vector<Answer> answers;
    matcher->MatchEach(settings.question, inputs, answers, budget);
    return JsonOut::Object().Add("answers", JsonOut::Array(answers, [](const Answer& answer) {
                                   return answer.skipped != nullptr
                                              ? JsonOut::Object().Add("skipped", answer.skipped)
                                              : ToJson(answer);
                                 }));
  } catch (const PatternError& error) {
    return JsonOut::Object().Add("rejected", error.what());
  } catch (const Rejected& rejection) {
    return JsonOut::Object().Add("rejected", rejection.what());
  } catch (const EngineFailure& failure) {
    const bool is_hang = failure.kind() == EngineFailure::Kind::kHang;
    return JsonOut::Object().Add(is_hang ? "hang" : "internal_error", failure.what());
  } catch (const GaveUp& limit) {
    return JsonOut::Object().Add("gave_up", limit.what());
  }
}

std::optional<std::string> NextRequest(std::FILE* requests) {
  std::string line;
  std::array<char, 4096> part;
  while (!line.ends_with('\n') && std::fgets(part.data(), part.size(), requests) != nullptr)
    line += part.data();
  if (line.empty()) return std::nullopt;
  if (line.ends_with('\n')) line.pop_back();
  return line;
}

}  // namespace

void Serve(const Engine& engine, std::FILE* requests, std::FILE* replies) {
  const auto say = [&](const JsonOut& json) {
    if (std::fputs((json.str() + '\n').c_str(), replies) < 0 || std::fflush(replies) != 0)
      throw BadInput("cannot write a reply");
  };
  say(HelloOf(engine));
  while (const std::optional<std::string> line = NextRequest(requests)) {
    if (!Trimmed(*line).empty()) say(Reply(engine, Json::ParseObject(*line)));
  }
}

}  // namespace nerode
