// The fixed parts of a generated scanner, which are the files in skeleton/. In those,
//
//   @if a !b, @else, @end   keep lines if all the switches named are so
//   @include name           stands for another of the files
//   @put name               stands for lines that are made for the specification
//   @name@                  stands for a word; a leading comma takes the blank before it
//   $                       goes before a variable that a reentrant scanner keeps in its struct
//
// Start conditions become macros, so each name in them starts with yy or YY. The names that flex's
// users reach for, though it does not document them, are the same as there.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "scanner/emit/c_text.h"

namespace nerode {

struct Filling {
  std::set<std::string, std::less<>> switches;
  std::map<std::string_view, std::string> words;
  std::map<std::string_view, std::function<void()>> parts;
};

void FillSkeleton(std::string_view name, const Filling& filling, CText& out);

}  // namespace nerode
