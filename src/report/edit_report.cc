#include "report/edit_report.h"

#include <fmt/format.h>

#include "report/basis_report.h"
#include "report/equiv_report.h"
#include "report/finding_text.h"
#include "report/lint_report.h"
#include "sources/edit_check.h"
#include "support/ascii.h"
#include "support/escape.h"

namespace nerode {
namespace {

UsedPair PairOf(const JudgedEdit& edit) {
  const auto& [before, after] = edit.sides;
  return {{before.text, after.text}, {before.usage, after.usage}};
}

// A flag that is gone, and with it a part of each match's result. Null if there is none.
const Language::Letter* LostPartOfResult(const JudgedEdit& edit) {
  const auto& [before, after] = edit.sides;
  const Language* language = LanguageOfEngine(after.usage.reading.dialect->name);
  if (language == nullptr || after.calls.only_tests) return nullptr;
  for (const Language::Letter& flag : language->letters) {
    if (!flag.adds.empty() && IsAmong(flag.letter, before.usage.letters) &&
        !IsAmong(flag.letter, after.usage.letters))
      return &flag;
  }
  return nullptr;
}

class EditWriter {
 public:
  explicit EditWriter(const JudgedEdit& edit)
      : edit_(edit), pair_(PairOf(edit)), result_(edit.meaning.decisive) {}

  Notice Write() && {
    const auto calls = ChangeOfCall(edit_.sides[0].calls, edit_.sides[1].calls);
    for (const size_t side : {0, 1}) {
      const UsedRegex& regex = edit_.sides.at(side);
      const std::string call =
          calls ? fmt::format("   call {}", kCallNames.at(Index(calls->at(side)))) : "";
      notice_.notes.emplace_back(side == 0 ? "was" : "now",
                                 ShowAsUsed(regex.text, regex.usage) + call);
    }
    if (result_.verdict == EquivResult::Verdict::kDifferent) {
      WriteDifference(calls.has_value());
    } else if (result_.verdict == EquivResult::Verdict::kEquivalent) {
      WriteSameness();
    } else {
      notice_.level = Notice::Level::kUndecided;
      notice_.rule = "undecided";
      notice_.message = "no difference was found in this edit, and there is no proof: " +
                        Printable(DoubtOf(result_));
    }
    const auto& [before, after] = edit_.growths;
    if (before && after && before != after)
      notice_.notes.emplace_back(
          *after < *before ? "faster" : "slower",
          fmt::format("backtracking was {}, and is now {}", Describe(*before), Describe(*after)));
    return std::move(notice_);
  }

 private:
  void AddAnswers(const Example& example, Detail detail) {
    const auto [before, after] = ShowAnswers(pair_, example, detail);
    notice_.notes.emplace_back(
        "on", fmt::format("{}, it found {} and now finds {}",
                          ShowWitness(pair_, example.input, result_.unit), before, after));
  }

  void WriteDifference(bool has_call_changed) {
    notice_.level = Notice::Level::kError;
    const bool is_about_texts = result_.criterion.aspect <= Aspect::kSearch;
    const auto& [lost, gained, kept] = result_.regions;
    const char* how = !is_about_texts   ? "it matches in other places"
                      : lost.is_empty   ? "it is wider"
                      : gained.is_empty ? "it is narrower"
                                        : "it is different";
    notice_.message = fmt::format("this regex no longer means the same: {}", how);
    if (!has_call_changed && edit_.meaning.call)
      notice_.message +=
          fmt::format(", for the call {}", kCallNames.at(Index(*edit_.meaning.call)));
    for (const size_t side : {1, 0}) {
      if (const std::optional<Example>& example = result_.examples.at(side);
          example && is_about_texts)
        notice_.notes.emplace_back(side == 1 ? "newly matches" : "no longer matches",
                                   ShowWitness(pair_, example->input, result_.unit));
    }
    if (!is_about_texts && result_.witness) AddAnswers(*result_.witness, Detail::kSpan);
  }

  // A group that is added or dropped does harm if it shows in the result, or moves the numbers by
  // which the program knows the others.
  bool DoOtherGroupsMatter(const Example& example) const {
    const auto [left, right] = std::ranges::mismatch(example.left.spans, example.right.spans);
    const bool is_renumbered =
        left != example.left.spans.end() && right != example.right.spans.end();
    return edit_.sides[1].calls.shows_groups || (is_renumbered && !edit_.had_names);
  }

  void WriteSameness() {
    if (const Language::Letter* lost = LostPartOfResult(edit_)) {
      notice_.level = Notice::Level::kError;
      notice_.message =
          fmt::format("this regex finds the same matches, but without the flag {} they have no {}",
                      lost->letter, lost->adds);
      return;
    }
    const std::optional<EquivResult>& groups = edit_.meaning.groups;
    if (groups && groups->witness) {
      const Example& example = *groups->witness;
      const bool has_same_groups = example.left.spans.size() == example.right.spans.size();
      notice_.level = has_same_groups || DoOtherGroupsMatter(example) ? Notice::Level::kError
                                                                      : Notice::Level::kWarning;
      notice_.message = fmt::format("this regex finds the same matches, but {}",
                                    !has_same_groups                ? "has other groups"
                                    : example.left == example.right ? "its groups have other names"
                                                                    : "its groups take other text");
      return AddAnswers(example, Detail::kGroups);
    }
    if (groups && groups->verdict != EquivResult::Verdict::kEquivalent) {
      notice_.level = Notice::Level::kUndecided;
      notice_.rule = "undecided";
      notice_.message =
          "this regex finds the same matches, but there is no proof for its groups: " +
          Printable(DoubtOf(*groups));
      return;
    }
    const Calls& calls = edit_.sides[1].calls;
    notice_.rule = {};
    notice_.message =
        fmt::format("proved to {} for {}, in {}",
                    calls.only_tests ? "match the same texts" : "find the same matches",
                    Describe(calls), ShowBasis(result_.basis));
  }

  const JudgedEdit& edit_;
  UsedPair pair_;
  const EquivResult& result_;
  Notice notice_ = {Notice::Level::kClean, "changed", ""};
};

}  // namespace

Notice NoticeOf(const JudgedEdit& edit) { return EditWriter(edit).Write(); }

void AddEditFields(JsonOut& json, const JudgedEdit& edit) {
  for (const size_t side : {0, 1}) {
    const std::string name = side == 0 ? "left" : "right";
    const UsedRegex& regex = edit.sides.at(side);
    json.Add(name, regex.text).Add(name + "_flags", regex.usage.letters);
    json.Add(name + "_calls", JsonOut::Array(regex.calls.list,
                                             [](Call call) { return kCallNames.at(Index(call)); }));
    AddGrowth(json, edit.growths.at(side), name + '_');
  }
  AddEquivFields(json, PairOf(edit), edit.meaning);
}

}  // namespace nerode
