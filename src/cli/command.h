// A command of `verify`: its options, its help, and the function that runs it.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/console.h"

namespace nerode {

struct Option {
  const char* name;
  const char* value;  // what the help calls it; null for a switch
  const char* help;
  bool may_repeat = false;
  const char* fallback = nullptr;    // the value if none is given
  bool is_output = false;            // otherwise a FILE is one that is read
  const char* other_name = nullptr;  // which works too, but is not shown
};

// What the user gave. A value that does not suit the question asked of it throws BadInput.
class Arguments {
 public:
  struct Given {
    std::string option;  // empty for an operand
    std::string value;
  };

  Arguments(std::span<const std::string> words, std::span<const Option> options);
  explicit Arguments(std::vector<std::string> operands) : operands_(std::move(operands)) {}

  bool Has(const Option& option) const { return values_.contains(option.name); }
  std::vector<std::string> All(const Option& option) const;
  std::optional<std::string> Text(const Option& option) const;
  std::vector<std::string> List(const Option& option) const;  // with commas or blanks between
  std::optional<double> Seconds(const Option& option) const;
  std::optional<uint64_t> Count(const Option& option, uint64_t least, uint64_t most) const;
  // The index of the value among `choices`.
  std::optional<size_t> Choice(const Option& option, const std::vector<std::string>& choices) const;

  // The options that have a value, and the operands, as they stand on the line.
  const std::vector<Given>& InOrder() const { return in_order_; }
  // Throws BadInput if one of `options` is given.
  void Forbid(std::initializer_list<Option> options, std::string_view why) const;

  // The files that the command is told to read by its options.
  const std::vector<std::string>& InputFiles() const { return input_files_; }

  // Starts another copy of this program.
  const std::string& program() const { return program_; }
  void set_program(std::string path) { program_ = std::move(path); }

  const std::vector<std::string>& operands() const { return operands_; }
  // How many of them stand before --, if that is given.
  std::optional<size_t> operands_before_dashes() const { return operands_before_dashes_; }

 private:
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
  std::vector<Given> in_order_;
  std::vector<std::string> operands_;
  std::optional<size_t> operands_before_dashes_;
  std::vector<std::string> input_files_;
  std::string program_;
};

struct Command {
  std::string_view name;  // empty for the main job
  std::string_view summary;
  std::string_view usage;
  std::vector<Option> options;
  std::string_view examples;
  void (*run)(const Arguments&, Console&);
  bool parses_own_options = false;  // all its words are operands, and `options` is only its help
};

inline constexpr Option kHelp = {"help", nullptr, "show this help"};

std::string DescribeOptions(std::span<const Option> options);

Command CheckCommand();
Command EquivCommand();
Command LintCommand();
Command DiffCommand();
Command FuzzCommand();
Command ReduceCommand();
Command ServeCommand();
Command ReplayCommand();
Command ReportCommand();
Command EnginesCommand();
Command ExplainCommand();
Command ScanCommand();
Command LexCommand();
Command ManualCommand();
Command CompletionCommand();

// The main job first.
std::vector<Command> AllCommands();

}  // namespace nerode
