// Built-in oracles that are programs behind the engine protocol. Their source is embedded, so that
// an installed verify needs no checkout.
#pragma once

#include <string>
#include <string_view>

#include "engines/engine.h"

namespace nerode {

// Starts the shell command. Throws BadInput.
Engine ProgramOracle(const std::string& command, const Dialect& dialect, double timeout_seconds);

// How to compile a program.
struct Recipe {
  std::string_view name;
  std::string file;
  std::string_view source;
  std::string_view toolchain;  // a shell command that prints its version, and fails without it
  std::string build;           // a shell command, run in a folder that holds only the file
};

// For a program of one file, which is `program` with the language's extension.
Recipe GoRecipe(std::string_view name, std::string_view program, std::string_view source);
Recipe JavaRecipe(std::string_view name, std::string_view program, std::string_view source);
// The shell command that runs a class of that folder.
std::string JavaCommand(const std::string& folder, std::string_view main_class);

// The folder of the user's cache in which the recipe has been carried out, now if not before.
// Throws BadInput.
std::string BuiltFolder(const Recipe& recipe);

}  // namespace nerode
