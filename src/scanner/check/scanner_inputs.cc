#include "scanner/check/scanner_inputs.h"

#include <algorithm>
#include <optional>
#include <tuple>

#include "support/random.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

class ScannerInputMaker {
 public:
  ScannerInputMaker(const Spec& spec, const ScannerDfa& dfa, const InputPlan& plan)
      : spec_(spec),
        dfa_(dfa),
        plan_(plan),
        routes_(spec, dfa),
        classes_(routes_.Bytes()),
        edges_(routes_.EdgeBytes()) {
    std::erase_if(edges_, [&](char byte) { return !IsUsable(byte); });
  }

  std::vector<ScannerInput> Make() && {
    std::string all;
    for (size_t byte = 0; byte < 256; ++byte) {
      if (IsUsable(static_cast<char>(byte))) all += static_cast<char>(byte);
    }
    inputs_.emplace_back();
    const std::vector<Start> starts = spec_.Starts();
    Sample(starts.size() * all.size(), plan_.count / 8, [&](size_t index) {
      inputs_.push_back({starts[index / all.size()], {all[index % all.size()]}});
    });
    const std::span<const StateId> states = routes_.states();
    const std::string_view classes = classes_;
    Sample(states.size(), plan_.count, [&](size_t index) { AddFrom(states[index], ""); });
    Sample(states.size() * edges_.size(), plan_.count / 2, [&](size_t index) {
      AddFrom(states[index / edges_.size()], {edges_[index % edges_.size()]});
    });
    Sample(states.size() * classes.size() * classes.size(), plan_.count / 4, [&](size_t index) {
      const size_t pair = index / states.size();
      AddFrom(states[index % states.size()],
              {classes[pair / classes.size()], classes[pair % classes.size()]});
    });
    for (size_t i = 0; i < std::min(plan_.count / 20, 10 * states.size()); ++i)
      inputs_.push_back(Walk(random_.Pick(starts), i % 64 == 1 ? 1500 : 2 + i % 40));
    if (plan_.is_text_only)
      Sample(states.size(), plan_.count / 8, [&](size_t index) { AddInOtherCase(states[index]); });
    if (plan_.starts_as_file) StartAllAsFiles();

    const auto key = [](const ScannerInput& input) {
      return std::tuple(input.text.size(), input.start.condition, !input.start.is_line_start,
                        std::string_view(input.text));
    };
    std::ranges::sort(inputs_, {}, key);
    inputs_.erase(std::ranges::unique(inputs_).begin(), inputs_.end());
    return std::move(inputs_);
  }

 private:
  bool IsUsable(char byte) const {
    return !plan_.is_text_only || (byte >= ' ' && byte <= '~') || byte == '\t' || byte == '\n' ||
           classes_.find(byte) != std::string::npos;
  }

  template <typename Take>
  void Sample(size_t count, size_t most, Take take) {
    for (size_t i = 0; i < std::min(count, most); ++i)
      take(count <= most ? i : random_.Below(count));
  }

  // Stopping short tests backing up; going on tells which state was reached.
  void AddFrom(StateId state, const std::string& bytes) {
    constexpr size_t kLongest = 4000;  // flex's buffers for trailing context do not grow
    ScannerInput input = routes_.To(state);
    input.text += bytes;
    if (input.text.size() < kLongest) inputs_.push_back(input);
    state = dfa_.After(state, bytes);
    if (state == kDead || dfa_.Accepts(state)) return;
    input.text += routes_.Completion(state);
    if (input.text.size() < kLongest) inputs_.push_back(std::move(input));
  }

  // No transition tells that IF is not if, and a scanner may well take it so.
  void AddInOtherCase(StateId state) {
    if (!dfa_.Accepts(state)) return;
    ScannerInput input = routes_.To(state);
    for (char& byte : input.text)
      byte = IsAsciiLetter(byte) ? static_cast<char>(byte ^ 0x20) : byte;
    inputs_.push_back(std::move(input));
  }

  // Prefers bytes that go on with the token, in a long walk so much that some tokens are long.
  ScannerInput Walk(Start start, size_t length) {
    ScannerInput input = {start};
    StateId state = dfa_.StartOf(start);
    const size_t stamina = length > 100 ? 300 : 4;
    while (input.text.size() < length) {
      char byte = random_.Pick(edges_);
      for (size_t tries = random_.OneIn(stamina) ? 0 : 20;
           tries > 0 && dfa_.Next(state, byte) == kDead; --tries)
        byte = random_.Pick(edges_);
      if (dfa_.Next(state, byte) == kDead) {
        if (const std::optional<RuleId> rule = dfa_.WinnerAt(state))
          start.condition = spec_.rules[*rule].effect.ConditionAfter(start.condition);
        state = dfa_.StartOf({start.condition, input.text.ends_with('\n')});
      }
      state = dfa_.Next(state, byte);
      input.text += byte;
    }
    return input;
  }

  // A prefix may run into the text after it. That makes another input, but no wrong one.
  void StartAllAsFiles() {
    IdVector<ConditionId, std::optional<std::string>> prefixes(spec_.conditions.size());
    prefixes[kInitial] = "";
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      for (const StateId state : routes_.states()) {
        const std::optional<RuleId> rule = dfa_.WinnerAt(state);
        if (!rule || spec_.rules[*rule].effect.moves.empty()) continue;
        const auto [start, text] = routes_.To(state);
        const std::optional<std::string>& before = prefixes[start.condition];
        auto& after = prefixes[spec_.rules[*rule].effect.ConditionAfter(start.condition)];
        if (!before || after) continue;
        after = *before + text;
        has_grown = true;
      }
    }
    for (ScannerInput& input : inputs_) {
      std::string prefix = prefixes[input.start.condition].value_or("");
      const bool is_line_start = prefix.empty() || prefix.ends_with('\n');
      if (spec_.HasLineStartRule() && is_line_start != input.start.is_line_start)
        prefix += is_line_start ? ' ' : '\n';
      input = {{}, prefix + input.text};
    }
  }

  const Spec& spec_;
  const ScannerDfa& dfa_;
  const InputPlan& plan_;
  ScannerRoutes routes_;
  std::string classes_;
  std::string edges_;
  Random random_{1};
  std::vector<ScannerInput> inputs_;
};

}  // namespace

std::vector<ScannerInput> MakeScannerInputs(const Spec& spec, const ScannerDfa& dfa,
                                            const InputPlan& plan) {
  return ScannerInputMaker(spec, dfa, plan).Make();
}

}  // namespace nerode
