#include "sources/git.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "support/bad_input.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/run_command.h"
#include "support/scratch_folder.h"

namespace nerode {
namespace {

namespace fs = std::filesystem;

// `arguments` are shell words. Left to itself, git would refresh the index, and run programs that
// the repository's configuration names.
CommandRun RunGit(const std::string& arguments) {
  constexpr double kSeconds = 600;
  CommandRun run = RunCommand(
      "git --no-optional-locks -c diff.autoRefreshIndex=false -c core.fsmonitor=false " + arguments,
      kSeconds);
  if (run.has_not_started()) throw BadInput("git is needed, and is not installed");
  return run;
}

std::string ComplaintOf(const CommandRun& run) {
  const std::vector<std::string_view> lines = SplitFields(run.stderr_tail, "\n");
  return lines.empty() ? "it " + Describe(run.ending) : std::string(lines.front());
}

std::string OutputOfGit(const std::string& arguments) {
  CommandRun run = RunGit(arguments);
  if (!run.has_succeeded()) throw BadInput("git failed: " + ComplaintOf(run));
  return std::move(run.output);
}

std::vector<std::string_view> NulFields(std::string_view text) {
  return SplitFields(text, {"\0", 1});
}

std::string FromHere(const fs::path& path) {
  return fs::absolute(path).lexically_normal().lexically_proximate(fs::current_path());
}

void AddFolder(const fs::path& folder, std::set<std::string>& files) {
  const std::string there = "-C " + ShellWord(folder.string());
  const std::string list = " ls-files -z --cached --others --exclude-standard";
  std::string names;
  if (RunGit(there + " check-ignore --quiet .").ending.IsExitWith(1)) {
    names = OutputOfGit(there + list);
  } else {
    // It is in no repository, or is asked for though ignored. An empty one still heeds .gitignore.
    const ScratchFolder scratch;
    const std::string repository = ShellWord(scratch.PathOf("empty"));
    OutputOfGit("--git-dir " + repository + " init --quiet --bare --template=");
    names = OutputOfGit(fmt::format("{} --git-dir {} --work-tree .{}", there, repository, list));
  }
  for (const std::string_view name : NulFields(names)) {
    const fs::path path = folder / name;
    std::error_code gone;
    if (name.ends_with('/')) {
      AddFolder(path, files);  // a repository of its own
    } else if (LanguageOfFile(name) != nullptr &&
               fs::is_regular_file(fs::symlink_status(path, gone))) {
      files.insert(FromHere(path));
    }
  }
}

[[noreturn]] void FailOnDiff(const CommandRun& run) {
  const bool is_shallow = RunGit("rev-parse --is-shallow-repository").output == "true\n";
  throw BadInput(fmt::format("git cannot compare that ({}){}", ComplaintOf(run),
                             is_shallow
                                 ? "; this clone is shallow and may lack the base: run git fetch "
                                   "--unshallow, or in a workflow check out with fetch-depth: 0"
                                 : "; give revisions as to git diff, and paths after --"));
}

// git takes nearly any word for a path, and finds no change there.
void RefuseIdlePaths(const Revisions& revisions, bool has_commit) {
  if (!has_commit && !revisions.words.empty()) {
    throw BadInput(fmt::format(
        "'{:.40}' is no revision; paths go after --, and verify equiv compares two patterns",
        revisions.words[0]));
  }
  for (const std::string& path : revisions.paths.value_or(std::vector<std::string>())) {
    std::error_code error;
    const auto lists = [&](const char* command) {
      return !OutputOfGit(command + ShellWord(path)).empty();
    };
    if (!fs::exists(path, error) && !lists("ls-files -- ") && !lists("rev-list -1 --all -- "))
      throw BadInput(fmt::format("git knows no file at '{}'", path));
  }
}

}  // namespace

std::vector<std::string> SourceFilesAt(const std::vector<std::string>& paths) {
  std::set<std::string> files;
  for (const std::string& path : paths) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (error) {
      throw BadInput(
          fmt::format("cannot open {}: {}; a pattern goes after --regex", path, error.message()));
    }
    if (fs::is_directory(status)) {
      AddFolder(path, files);
    } else if (LanguageOfFile(path) != nullptr) {
      files.insert(FromHere(path));
    } else {
      throw BadInput(
          fmt::format("by its name, {} is no file of Python, JavaScript, TypeScript, Java, Go or "
                      "Ruby; a list of patterns goes after --patterns",
                      path));
    }
  }
  return {files.begin(), files.end()};
}

SourceFile FileVersion::Read() const {
  if (blob.empty()) return {path, path};
  const ScratchFolder scratch;
  const std::string copy = scratch.PathOf("blob");
  OutputOfGit(fmt::format("cat-file blob {} > {}", ShellWord(blob), ShellWord(copy)));
  return {path, copy};
}

Changes ChangedSourceFiles(const Revisions& revisions) {
  const CommandRun top = RunGit("rev-parse --is-inside-work-tree --show-cdup");
  if (!top.has_succeeded()) {
    throw BadInput(
        fmt::format("diff works in a git repository ({}); without one, verify lint PATH checks "
                    "files and verify equiv compares two patterns",
                    ComplaintOf(top)));
  }
  const std::vector<std::string_view> answers = SplitFields(top.output, "\n");
  const fs::path root = answers.size() > 1 ? answers[1] : "";
  std::string arguments =
      "diff --raw -z --no-abbrev --find-renames --no-relative --no-ext-diff --no-textconv "
      "--ignore-submodules";
  arguments += revisions.is_staged ? " --cached" : "";
  std::string words;
  for (const std::string& word : revisions.words) {
    if (word.starts_with('-'))
      throw BadInput(fmt::format("'{:.40}' is no revision; paths go after --", word));
    words += ' ' + ShellWord(word);
  }
  arguments += words;
  if (revisions.paths) arguments += " --";
  for (const std::string& path : revisions.paths.value_or(std::vector<std::string>()))
    arguments += ' ' + ShellWord(path);
  const CommandRun run = RunGit(arguments);
  if (!run.has_succeeded()) FailOnDiff(run);
  const std::string commits = OutputOfGit("rev-parse --revs-only" + words);
  RefuseIdlePaths(revisions, /*has_commit=*/!commits.empty());
  // git may name a file of the working tree by a hash, without storing it.
  const bool ends_in_tree = !revisions.is_staged && std::ranges::count(commits, '\n') < 2;

  Changes changes;
  const std::vector<std::string_view> fields = NulFields(run.output);
  for (size_t i = 0; i + 1 < fields.size(); ++i) {
    // :old-mode new-mode old-blob new-blob status, and then one path or two.
    const std::vector<std::string_view> head = SplitFields(fields[i], ": ");
    if (head.size() != 5)
      throw BadInput("git compared more than two versions; name two, as in verify diff HEAD");
    const auto version = [&](size_t side) -> std::optional<FileVersion> {
      if (!head[side].starts_with("100") || LanguageOfFile(fields.at(i)) == nullptr)
        return std::nullopt;
      const bool is_in_tree = side == 1 && ends_in_tree;
      return FileVersion{FromHere(root / fields.at(i)),
                         is_in_tree ? "" : std::string(head[side + 2])};
    };
    ++i;
    FileChange change = {version(0), {}, head[4] == "U"};
    i += IsAmong(head[4][0], "RC") ? 1 : 0;
    change.after = change.is_unmerged && LanguageOfFile(fields.at(i)) != nullptr
                       ? FileVersion{FromHere(root / fields.at(i)), ""}
                       : version(1);
    const bool is_same = change.before && change.after && head[2] == head[3];
    // A conflict is listed once more, against our side.
    const bool is_told = !changes.of_sources.empty() && changes.of_sources.back().is_unmerged &&
                         fields.at(i) == fields.at(i - 2);
    if ((change.before || change.after) && !is_same && !is_told)
      changes.of_sources.push_back(std::move(change));
    if (LanguageOfFile(fields.at(i)) == nullptr) ++changes.other_files;
  }
  return changes;
}

}  // namespace nerode
