#include "cli/command.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <cmath>
#include <sstream>

#include "support/bad_input.h"
#include "support/fields.h"
#include "support/misspelling.h"
#include "support/wording.h"

namespace nerode {
namespace {

namespace po = boost::program_options;

po::options_description Describe(std::span<const Option> options) {
  constexpr unsigned kColumns = 100;
  po::options_description description(kColumns);
  for (const Option& option : options) {
    if (option.value == nullptr) {
      description.add_options()(option.name, option.help);
    } else {
      description.add_options()(option.name, po::value<std::string>()->value_name(option.value),
                                option.help);
    }
  }
  return description;
}

const Option* Find(std::span<const Option> options, std::string_view name) {
  const auto found = std::ranges::find_if(options, [&](const Option& option) {
    return option.name == name || (option.other_name != nullptr && option.other_name == name);
  });
  return found == options.end() ? nullptr : &*found;
}

// The library would refuse `--regex=`, and take the pattern in `--regex --json` for an option.
std::vector<po::option> TakeOptionAndValue(std::span<const Option> options,
                                           std::vector<std::string>& words) {
  if (!words[0].starts_with("--")) return {};
  const std::string name = words[0].substr(2, words[0].find('=') - 2);
  if (const Option* named = Find(options, name)) words[0].replace(2, name.size(), named->name);
  const bool is_empty = words[0].ends_with('=');
  const Option* option = Find(options, words[0].substr(2, words[0].size() - (is_empty ? 3 : 2)));
  if (option == nullptr || option->value == nullptr || (!is_empty && words.size() < 2)) return {};
  const po::option taken(option->name, {is_empty ? "" : words[1]});
  words.erase(words.begin(), words.begin() + (is_empty ? 1 : 2));
  return {taken};
}

[[noreturn]] void FailOnUnknown(std::string_view word, std::span<const Option> options) {
  word = word.substr(0, word.find('='));
  const std::string_view name = word.substr(std::min<size_t>(2, word.size()));
  std::vector<std::string> owners;
  for (const Command& command : AllCommands()) {
    if (Find(command.options, name) != nullptr)
      owners.emplace_back(command.name.empty() ? "verify alone" : command.name);
  }
  if (!owners.empty())
    throw BadInput(fmt::format("{} is an option only of {}; see --help", word, Listed(owners)));
  const auto meant = std::ranges::find_if(
      options, [&](const Option& option) { return IsMisspellingOf(name, option.name); });
  throw BadInput(fmt::format(
      "unrecognised option '{:.40}'; {}", word,
      meant == options.end() ? "see --help" : fmt::format("did you mean --{}?", meant->name)));
}

[[noreturn]] void FailOnValue(const Option& option, std::string_view wanted,
                              std::string_view found) {
  throw BadInput(fmt::format("--{} takes {}, not '{:.40}'", option.name, wanted, found));
}

}  // namespace

Arguments::Arguments(std::span<const std::string> words, std::span<const Option> options) {
  namespace style = po::command_line_style;
  const po::options_description description = Describe(options);
  try {
    // No short options, so that a pattern such as -?\d+ can be an operand.
    const po::parsed_options parsed =
        po::command_line_parser({words.begin(), words.end()})
            .options(description)
            .style(style::allow_long | style::long_allow_adjacent | style::long_allow_next)
            .extra_style_parser([&](auto& rest) { return TakeOptionAndValue(options, rest); })
            .run();
    for (const po::option& given : parsed.options) {
      const Option* option = Find(options, given.string_key);
      if (option != nullptr && option->value != nullptr && !option->may_repeat && Has(*option)) {
        throw BadInput(fmt::format("--{} is given twice", option->name));
      }
      std::vector<std::string>& values = option != nullptr ? values_[option->name] : operands_;
      values.insert(values.end(), given.value.begin(), given.value.end());
      for (const std::string& value : given.value) in_order_.push_back({given.string_key, value});
    }
  } catch (const po::unknown_option& error) {
    FailOnUnknown(error.get_option_name(), options);
  } catch (const po::error& error) {
    throw BadInput(fmt::format("{}; see --help", error.what()));
  }
  for (size_t i = 0; i < words.size() && !operands_before_dashes_; ++i) {
    const Option* option = words[i].starts_with("--") ? Find(options, words[i].substr(2)) : nullptr;
    if (words[i] == "--") operands_before_dashes_ = operands_.size() - (words.size() - i - 1);
    if (option != nullptr && option->value != nullptr) ++i;
  }
  for (const Option& option : options) {
    if (option.value != nullptr && option.value == std::string_view("FILE") && !option.is_output)
      std::ranges::copy(All(option), std::back_inserter(input_files_));
    if (option.fallback != nullptr) values_.try_emplace(option.name, 1, option.fallback);
  }
}

void Arguments::Forbid(std::initializer_list<Option> options, std::string_view why) const {
  for (const Option& option : options) {
    if (Has(option)) throw BadInput(fmt::format("--{} {}", option.name, why));
  }
}

std::vector<std::string> Arguments::All(const Option& option) const {
  const auto found = values_.find(option.name);
  return found == values_.end() ? std::vector<std::string>() : found->second;
}

std::optional<std::string> Arguments::Text(const Option& option) const {
  return Has(option) ? std::optional(All(option).back()) : std::nullopt;
}

std::vector<std::string> Arguments::List(const Option& option) const {
  const std::string text = Text(option).value_or("");
  const std::vector<std::string_view> fields = SplitFields(text, ", ");
  return {fields.begin(), fields.end()};
}

std::optional<double> Arguments::Seconds(const Option& option) const {
  const std::optional<std::string> text = Text(option);
  if (!text) return std::nullopt;
  const std::optional<double> seconds = ParseNumber<double>(*text);
  if (!seconds || !std::isfinite(*seconds) || *seconds <= 0) {
    FailOnValue(option, "a number of seconds above 0", *text);
  }
  return seconds;
}

std::optional<uint64_t> Arguments::Count(const Option& option, uint64_t least,
                                         uint64_t most) const {
  const std::optional<std::string> text = Text(option);
  if (!text) return std::nullopt;
  const std::optional<uint64_t> count = ParseNumber<uint64_t>(*text);
  if (!count || *count < least || *count > most) {
    FailOnValue(option, fmt::format("a whole number from {} to {}", least, most), *text);
  }
  return count;
}

std::optional<size_t> Arguments::Choice(const Option& option,
                                        const std::vector<std::string>& choices) const {
  const std::optional<std::string> text = Text(option);
  if (!text) return std::nullopt;
  const auto found = std::ranges::find(choices, *text);
  if (found == choices.end()) FailOnValue(option, Listed(choices, "or"), *text);
  return found - choices.begin();
}

std::string DescribeOptions(std::span<const Option> options) {
  std::ostringstream text;
  text << Describe(options);
  return text.str();
}

}  // namespace nerode
