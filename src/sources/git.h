// What git knows: which files count, and what has changed. Nothing here writes to a repository.
// Every call throws BadInput, which says what to do.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sources/source_file.h"

namespace nerode {

// The source files that are named, and those in the folders that are, unless git ignores them.
// Their paths are relative to the current folder.
std::vector<std::string> SourceFilesAt(const std::vector<std::string>& paths);

// A source file in one revision, in the index or in the working tree.
struct FileVersion {
  SourceFile Read() const;

  std::string path;  // relative to the current folder
  std::string blob;  // empty in the working tree
};

struct FileChange {
  std::optional<FileVersion> before;
  std::optional<FileVersion> after;
  bool is_unmerged = false;
};

struct Revisions {
  bool is_staged = false;
  std::vector<std::string> words;                 // as `git diff` takes them
  std::optional<std::vector<std::string>> paths;  // those after --
};

struct Changes {
  std::vector<FileChange> of_sources;
  size_t other_files = 0;
};

Changes ChangedSourceFiles(const Revisions& revisions);

}  // namespace nerode
