// A fault in a file of the user's, with its place.
#pragma once

#include <string>
#include <string_view>

#include "syntax/pattern_error.h"

namespace nerode {

// what() is the cause alone.
class FileError : public BadInput {
 public:
  // `error` has offsets into `source`, which ends in a newline.
  FileError(const std::string& name, std::string_view source, const PatternError& error);

  const std::string& place() const { return place_; }  // file:line:column
  const std::string& line() const { return line_; }
  const PatternError& in_line() const { return in_line_; }

 private:
  std::string place_;
  std::string line_;
  PatternError in_line_;
};

// What may well be read otherwise than it was meant.
struct FileWarning {
  std::string place;  // file:line
  std::string message;
};

}  // namespace nerode
