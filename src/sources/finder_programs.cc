#include "sources/finder_programs.h"

#include "oracles/programs.h"
#include "support/escape.h"

namespace nerode {
namespace {

constexpr std::string_view kPythonFinder =
#include "embedded/finder.py.inc"
    ;
constexpr std::string_view kJsFinder =
#include "embedded/finder.js.inc"
    ;
constexpr std::string_view kRubyFinder =
#include "embedded/finder.rb.inc"
    ;
constexpr std::string_view kGoFinder =
#include "embedded/finder.go.inc"
    ;
constexpr std::string_view kJavaFinder =
#include "embedded/finder.java.inc"
    ;

}  // namespace

// Each starts in the root folder and without its usual options, so that nothing of the project that
// is being read is loaded, not even by a version manager.
std::string FinderCommand(const Language& language) {
  const std::string start = "cd / && NODE_OPTIONS= exec ";
  if (language.id == Language::Id::kPython)
    return start + "python3 -I -S -c " + ShellWord(kPythonFinder);
  if (language.id == Language::Id::kJavaScript) return start + "node -e " + ShellWord(kJsFinder);
  if (language.id == Language::Id::kRuby)
    return start + "ruby -W0 --disable=gems,rubyopt -E UTF-8 -e " + ShellWord(kRubyFinder);
  if (language.id == Language::Id::kGo)
    return start + ShellWord(BuiltFolder(GoRecipe("go-finder", "finder", kGoFinder)) + "/finder");
  return start +
         JavaCommand(BuiltFolder(JavaRecipe("java-finder", "finder", kJavaFinder)), "Finder");
}

std::string_view PackagesOfParser(const Language& language) {
  if (language.id == Language::Id::kPython) return "python3";
  if (language.id == Language::Id::kJavaScript) return "nodejs node-typescript";
  if (language.id == Language::Id::kRuby) return "ruby";
  return language.id == Language::Id::kGo ? "golang-go" : "default-jdk-headless";
}

}  // namespace nerode
