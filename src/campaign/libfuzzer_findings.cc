#include "campaign/libfuzzer_findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <set>

#include "cases/fuzz_input.h"
#include "scanner/check/spec_cases.h"
#include "support/digest.h"
#include "support/line_reader.h"
#include "support/version.h"

namespace nerode {
namespace {

// The last line of the log in which a target or a sanitizer says what is wrong.
std::string VerdictInLog(const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) return "";
  std::string verdict;
  for (LineReader lines(path); const std::optional<Line> line = lines.Next();) {
    const bool is_ours = line->text.starts_with("PROBLEM: ");
    if (is_ours || (line->text.starts_with("SUMMARY: ") && verdict.empty())) verdict = line->text;
  }
  return verdict;
}

}  // namespace

bool IsCrashFile(const std::string& path) {
  constexpr std::array kPrefixes = {"crash-", "timeout-", "oom-", "leak-"};
  const std::filesystem::path name = std::filesystem::path(path).filename();
  return !name.has_extension() && std::ranges::any_of(kPrefixes, [&](const char* prefix) {
    return name.string().starts_with(prefix);
  });
}

Case CaseInCrashFile(const std::string& path) {
  std::string bytes(size_t{1} << 20, 0);
  std::ifstream file(path, std::ios::binary);
  if (!file) throw BadInput("cannot read " + path);
  bytes.resize(file.read(bytes.data(), static_cast<std::streamsize>(bytes.size())).gcount());
  const std::string target = std::filesystem::path(path).parent_path().filename();
  if (target == "scanners" || target == "automata")  // Their inputs are whole files.
    return {{Latin1ToUtf8(bytes), std::string(kSpecSyntax)}};
  const auto [source, rest] = FuzzInput::From(bytes);
  return {source, {}, !source.unit.IsValid(rest) ? Latin1ToUtf8(rest) : rest};
}

std::vector<Finding> FindingsOfLibFuzzer(const std::string& folder) {
  std::error_code error;
  const std::filesystem::path place = std::filesystem::canonical(folder, error);
  std::set<std::filesystem::path> files;
  for (const auto& file : std::filesystem::directory_iterator(place, error)) files.insert(file);
  if (error) throw BadInput(fmt::format("cannot read {}: {}", folder, error.message()));

  std::vector<Finding> findings;
  for (const std::filesystem::path& file : files) {
    if (!IsCrashFile(file)) continue;
    const std::string name = file.filename();
    const std::string target = place.filename();
    findings.push_back({{.failed = CaseInCrashFile(file),
                         .engine = "libfuzzer-" + target,
                         .version = std::string(Version()),
                         .kind = name.starts_with("timeout-") ? Failure::kHang : Failure::kCrash,
                         .message = fmt::format("{} (the file is {}/{})",
                                                VerdictInLog(place / "log"), target, name)},
                        std::nullopt,
                        Digest(target + name)});
  }
  return findings;
}

}  // namespace nerode
