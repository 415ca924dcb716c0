#include "cli/verify.h"

#include <fmt/format.h>

#include <algorithm>
#include <new>

#include "cli/command.h"
#include "support/bad_input.h"
#include "support/escape.h"
#include "support/fields.h"
#include "support/version.h"

namespace nerode {
namespace {

constexpr Option kVersion = {"version", nullptr, "show the version"};

std::string Indented(std::string_view lines) {
  std::string text;
  for (const std::string_view line : SplitFields(lines, "\n")) text += fmt::format("  {}\n", line);
  return text;
}

struct CommandGroup {
  std::string_view heading;
  std::vector<Command> commands;
};

// All but the main job, in the order of the README.
std::vector<CommandGroup> CommandGroups() {
  return {{"Did this edit change my regex?", {EquivCommand(), DiffCommand(), LintCommand()}},
          {"Is my engine right, every night?",
           {FuzzCommand(), ReportCommand(), ReplayCommand(), EnginesCommand(), ServeCommand()}},
          {"Shrink this failure to a report", {ReduceCommand()}},
          {"Scanners", {ScanCommand(), LexCommand()}},
          {"Lessons", {ExplainCommand()}},
          {"For your shell", {ManualCommand(), CompletionCommand()}}};
}

std::string ListCommands(Style style) {
  std::string text = "Each command has its own --help.\n\n";
  for (const auto& [heading, commands] : CommandGroups()) {
    text += style.Paint(Tone::kStrong, std::string(heading)) + '\n';
    for (const Command& command : commands)
      text += fmt::format("  {:<12}{}\n", command.name, command.summary);
    text += '\n';
  }
  return text;
}

std::string Help(const Command& command, Style style) {
  std::string text = fmt::format("{}\n\nUsage:\n{}\n", command.summary, Indented(command.usage));
  if (command.name.empty()) text += ListCommands(style);
  return text +
         fmt::format(
             "Options:\n{}\nExamples:\n{}\nExit status: 0 nothing wrong, 1 a difference or a "
             "finding, 2 bad usage or input, 3 undecided.\n",
             DescribeOptions(command.options), Indented(command.examples));
}

bool TakesValue(std::span<const Command> commands, std::string_view word) {
  return std::ranges::any_of(commands, [&](const Command& command) {
    return std::ranges::any_of(command.options, [&](const Option& option) {
      return option.value != nullptr && word.substr(2) == option.name;
    });
  });
}

// Takes the command's name out of `words`; options may stand before it. Without a name, it is the
// main job, or for two patterns, automata or specifications, equiv.
Command& Choose(std::span<Command> commands, std::vector<std::string>& words) {
  const auto named = [&](std::string_view name) {
    return std::ranges::find_if(commands,
                                [&](const Command& command) { return command.name == name; });
  };
  size_t patterns = 0;
  for (size_t at = 0; at < words.size(); ++at) {
    if (!words[at].starts_with("--")) {
      const auto command = named(words[at]);
      if (command == commands.end() || command->name.empty()) break;
      words.erase(words.begin() + static_cast<ptrdiff_t>(at));
      return *command;
    }
    const std::string name = words[at].substr(0, words[at].find('='));
    if (name == "--regex" || name == "--spec" || name == "--automaton") ++patterns;
    if (TakesValue(commands, words[at])) ++at;
  }
  return *named(patterns > 1 ? "equiv" : "");
}

void Dispatch(const std::string& program, std::vector<std::string> words, Console& console) {
  std::vector<Command> commands = AllCommands();
  if (words.empty()) throw BadInput("give a pattern, as in --regex '(a|b)*abb'; see --help");
  if (words[0] == "help") words[0] = "--help";
  Command& command = Choose(commands, words);
  if (words.size() == 1 && words[0] == "-h") words[0] = "--help";
  command.options.insert(command.options.end(), {kHelp, kVersion});

  if (words.size() == 1 && words[0] == "-V") words[0] = "--version";
  const auto is_ours = [](const std::string& word) {
    return word == "--help" || word == "--version";
  };
  const bool passes_words = command.parses_own_options && std::ranges::none_of(words, is_ours);
  Arguments arguments = passes_words ? Arguments(words) : Arguments(words, command.options);
  arguments.set_program(program);
  if (arguments.Has(kHelp)) {
    console.Print(Help(command, console.style()));
  } else if (arguments.Has(kVersion)) {
    console.Print(fmt::format("verify (Nerode) {}\n", Version()));
  } else {
    command.run(arguments, console);
  }
}

template <typename Work>
Status StatusAfter(Console& console, const Work& work) {
  try {
    work();
    console.EraseProgress();
    console.Flush();
  } catch (const BadInput& error) {
    console.PrintError("", Printable(error.what()));
    console.Raise(Status::kBadInput);
  } catch (const GaveUp& limit) {
    console.PrintError("", fmt::format("gave up: {}", limit.what()));
    console.Raise(Status::kUndecided);
  } catch (const std::bad_alloc&) {
    console.PrintError("", OutOfMemory().what());
    console.Raise(Status::kUndecided);
  }
  return console.status();
}

}  // namespace

std::vector<Command> AllCommands() {
  std::vector<Command> all = {CheckCommand()};
  for (const CommandGroup& group : CommandGroups())
    all.insert(all.end(), group.commands.begin(), group.commands.end());
  return all;
}

Status RunVerify(const std::string& program, std::vector<std::string> words, Console& console) {
  return StatusAfter(console, [&] { Dispatch(program, std::move(words), console); });
}

Status RunAsFlex(const std::string& name, const std::string& program,
                 std::vector<std::string> words, Console& console) {
  if (std::ranges::count(words, "--version") + std::ranges::count(words, "-V") > 0) {
    // Build systems take the number after the program's name for flex's version.
    return StatusAfter(console, [&] {
      console.Print(
          fmt::format("{} 2.6.4 compatible: this is Nerode {}\n", Printable(name), Version()));
    });
  }
  words.insert(words.begin(), "lex");
  return RunVerify(program, std::move(words), console);
}

}  // namespace nerode
