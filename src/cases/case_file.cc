#include "cases/case_file.h"

#include <string_view>

#include "cases/att_format.h"
#include "cases/log_format.h"
#include "support/bad_input.h"
#include "support/fields.h"

namespace nerode {
namespace {

bool IsComment(const Line& line) { return line.text.starts_with('#'); }

// An AT&T line may start with a brace too, but then flags follow.
bool LooksLikeJson(std::string_view text) {
  const bool opens_block = text.size() > 1 && KindOf(text[1]) == CharKind::kWord &&
                           text.find('\t') != std::string_view::npos;
  return text.starts_with('{') && !opens_block;
}

class JsonReader : public CaseReader {
 public:
  JsonReader(LineReader& lines, UnknownFields* unknown) : lines_(lines), unknown_(unknown) {}

  std::optional<CaseEntry> Next() override {
    std::optional<Line> line = lines_.Next();
    while (line && IsComment(*line)) line = lines_.Next();
    if (!line) return std::nullopt;
    try {
      const Json json = Json::ParseObject(WholeText(*line),
                                          R"({"pattern":"a+","input":"baa","expected":[[1,3]]})");
      if (unknown_ != nullptr) unknown_->Check(json, lines_.PlaceOf(line->number));
      return CaseEntry{.line = line->number, .example = CaseFrom(json)};
    } catch (const BadInput& error) {
      return CaseEntry{line->number, CaseEntry::Kind::kUnreadable, {}, error.what()};
    }
  }

 private:
  LineReader& lines_;
  UnknownFields* unknown_;
};

}  // namespace

std::unique_ptr<CaseReader> ReadCases(LineReader& lines, UnknownFields* unknown) {
  while (lines.Peek() && IsComment(*lines.Peek())) lines.Next();
  const std::string_view first = lines.Peek() ? lines.Peek()->text : std::string_view();
  RefuseJsonDocument(lines);
  if (!LooksLikeJson(Trimmed(first))) {
    if (first.find('\t') != std::string_view::npos) return ReadAttCases(lines);
    if (StartsTestLog(first)) return ReadLogCases(lines);
  }
  return std::make_unique<JsonReader>(lines, unknown);
}

}  // namespace nerode
