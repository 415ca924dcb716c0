#include "scanner/scan.h"

#include <fmt/format.h>
#include <tsl/robin_map.h>

#include <bit>
#include <utility>

#include "scanner/condition_stack.h"
#include "scanner/routes.h"
#include "scanner/tokenizer.h"
#include "scanner/tree_facts.h"
#include "support/escape.h"
#include "support/wording.h"
#include "syntax/cursor.h"

namespace nerode {
namespace {

size_t ContinuationBytesAfter(char byte) {
  const int width = std::countl_one(static_cast<uint8_t>(byte));
  return width >= 2 && width <= 4 ? width - 1 : 0;
}

// By what it matches, since its name may be anything: any word, and no blank.
bool IsIdentifierRule(const Spec& spec, const ScannerDfa& dfa, RuleId id) {
  const Rule& rule = spec.rules[id];
  const StateId start = dfa.StartOf({rule.conditions.front()});
  const auto takes = [&](std::string_view text) {
    return dfa.WinnerAt(dfa.After(start, text)) == id;
  };
  return !rule.reserved.empty() || ((takes("zqzqz") || takes("ZQZQZ")) && !takes("z q"));
}

class Scanner {
 public:
  Scanner(const Spec& spec, const ScannerDfa& dfa, InputBuffer input, const ScanListener& listener,
          ConditionId first)
      : spec_(spec),
        dfa_(dfa),
        listener_(listener),
        tokenizer_(dfa, std::move(input)),
        conditions_(first) {
    const IdVector<NodeId, TreeFacts> facts = FindTreeFacts(spec.trees);
    for (const RuleId id : spec.rules.ids()) {
      const Rule& rule = spec.rules[id];
      const Token::Sort sort = rule.is_skipped                   ? Token::Sort::kSkipped
                               : facts[rule.token].is_literal    ? Token::Sort::kSymbol
                               : IsIdentifierRule(spec, dfa, id) ? Token::Sort::kIdentifier
                                                                 : Token::Sort::kOther;
      rules_.Add({spec.NameOf(id), sort});
    }
  }

  void Run() {
    if (spec_.is_steered_from_outside) {
      listener_.on_note(
          {},
          spec_.notation == Spec::Notation::kLex
              ? "code outside the actions may change the start condition or the text; it is not run"
              : "the lexer's superclass or members may change tokens; they are not run");
    }
    while (const std::optional<Lexeme> lexeme = tokenizer_.Next(conditions_.current())) {
      if (!lexeme->rule) {
        TakeUnmatched(*lexeme);
        continue;
      }
      FlushUnmatched();
      Take(*lexeme->rule, *lexeme);
      GuardAgainstLoop(spec_.rules[*lexeme->rule], lexeme->text.empty());
    }
    FlushUnmatched();
    EndContinuedText();
    const Condition& last = spec_.conditions[conditions_.current()];
    if (last.is_exclusive && opening_ && follows_all_) {
      listener_.on_error(*opening_,
                         fmt::format("this is not closed: the input ends in {}", last.name));
    }
  }

 private:
  struct RuleView {
    std::string name;
    Token::Sort sort;
    bool has_been_taken = false;
    bool has_been_in_doubt = false;
  };
  // What the command `more` has left for the next token.
  struct ContinuedText {
    std::string text;
    TextPlace place;
  };

  void Take(RuleId id, const Lexeme& lexeme) {
    const Rule& rule = spec_.rules[id];
    if (lexeme.is_in_doubt || (rule.is_last_resort && rule.unknowns.leaves_matches_in_doubt()))
      Doubt(id);
    is_certain_ &= rule.effect.unfollowed.empty();
    if (IsInsideComment(lexeme)) listener_.on_error(place_, Unfinished(lexeme));
    if (rule.is_continued || continued_) {
      ContinuedText& continued =
          continued_ ? *continued_ : continued_.emplace(ContinuedText{"", place_});
      continued.text += lexeme.text;
      if (!rule.is_continued) {
        Deliver(id, continued.text, continued.place);
        continued_.reset();
      }
    } else {
      Deliver(id, lexeme.text, place_);
    }
    Follow(rule, std::exchange(rules_[id].has_been_taken, true));
    Advance(lexeme.text);
  }

  void Doubt(RuleId id) {
    is_certain_ = false;
    if (std::exchange(rules_[id].has_been_in_doubt, true)) return;
    const Rule& rule = spec_.rules[id];
    std::vector<std::string> conditions;
    if (rule.unknowns.has_predicate) conditions.emplace_back("its predicate holds");
    if (rule.unknowns.is_recursive || rule.unknowns.is_cut_short)
      conditions.emplace_back("it matches past the point to which it is followed");
    listener_.on_doubt(
        place_, Printable(fmt::format("this is {} ({}) only if {}; that is assumed", rule.text,
                                      rule.Place(), Listed(conditions, "or"))));
  }

  // At the end of the input, only a rule that reads nothing or EOF can finish it.
  void EndContinuedText() {
    for (size_t round = 0; continued_ && round < kMaxConditions; ++round) {
      const std::span<const RuleMatch> matches =
          dfa_.MatchesAt(dfa_.StartOf({conditions_.current()}), /*is_at_end=*/true);
      if (matches.empty()) break;
      Take(matches[0].rule, {.rule = {}, .text = {}, .is_in_doubt = matches[0].is_in_doubt});
    }
    if (!continued_) return;
    listener_.on_error(continued_->place, "this token is not finished at the end of the input");
    listener_.on_token({std::nullopt, Token::Sort::kUnmatched, kErrorToken, continued_->text,
                        continued_->place, 0, is_certain_});
    opening_.reset();
  }

  void Deliver(RuleId id, std::string_view text, TextPlace place) {
    const RuleView& view = rules_[id];
    Token token = {id, view.sort, view.name, text, place, 0, is_certain_};
    if (const ReservedWord* word = spec_.FindReserved(id, token.text)) {
      token.sort = Token::Sort::kReservedWord;
      token.name = word->token;
    } else if (token.sort == Token::Sort::kIdentifier) {
      token.entry =
          symbols_.try_emplace(std::string(token.text), symbols_.size() + 1).first->second;
    } else if (token.sort == Token::Sort::kSymbol && !token.text.empty() &&
               IsAsciiLetter(token.text[0])) {
      token.sort = Token::Sort::kReservedWord;
    }
    listener_.on_token(token);
  }

  void Follow(const Rule& rule, bool has_been_taken) {
    const Effect& effect = rule.effect;
    if (!has_been_taken && !effect.unfollowed.empty()) {
      follows_all_ = false;
      listener_.on_note(place_, fmt::format("the action of {} may do more ({}); it is not run",
                                            Printable(rule.Place()), Listed(effect.unfollowed)));
    }
    const ConditionId before = conditions_.current();
    if (!conditions_.Follow(effect)) {
      is_certain_ = false;
      listener_.on_error(
          place_, fmt::format("the action of {} pops an empty stack", Printable(rule.Place())));
    }
    if (conditions_.current() != before) {
      opening_ = place_;
    } else if (!rule.is_skipped) {
      opening_.reset();
    }
  }

  // An empty token may lead to another condition, and that to a third.
  void GuardAgainstLoop(const Rule& rule, bool is_empty) {
    empty_in_a_row_ = is_empty ? empty_in_a_row_ + 1 : 0;
    if (!is_empty || (!rule.effect.moves.empty() && empty_in_a_row_ <= kMaxConditions)) return;
    unmatched_ = tokenizer_.TakeByte().text;
    complaint_ = fmt::format("the rule of line {} takes an empty token here forever", rule.line);
    empty_in_a_row_ = 0;
    if (ContinuationBytesAfter(unmatched_[0]) == 0) FlushUnmatched(/*is_stalled=*/true);
  }

  // The bytes of one character make one token.
  void TakeUnmatched(const Lexeme& lexeme) {
    if (!IsContinuationByte(lexeme.text[0])) FlushUnmatched();
    if (unmatched_.empty() && lexeme.reach > 0) complaint_ = Unfinished(lexeme);
    unmatched_ += lexeme.text;
    if (unmatched_.size() > ContinuationBytesAfter(unmatched_[0])) FlushUnmatched();
  }

  void FlushUnmatched(bool is_stalled = false) {
    if (unmatched_.empty()) return;
    if (complaint_.empty() || unmatched_.size() > 1) complaint_ = Illegal(unmatched_);
    if (spec_.notation == Spec::Notation::kLex && !is_stalled &&
        !std::exchange(has_told_default_, true))
      complaint_ += DefaultRuleRemark();
    listener_.on_error(place_, std::exchange(complaint_, {}));
    // As in ANTLR, the text that was to be continued is lost with it.
    const ContinuedText lost = std::exchange(continued_, {}).value_or(ContinuedText{"", place_});
    listener_.on_token({std::nullopt, Token::Sort::kUnmatched, kErrorToken, lost.text + unmatched_,
                        lost.place, 0, is_certain_});
    Advance(std::exchange(unmatched_, {}));
  }

  const char* DefaultRuleRemark() const {
    return spec_.options.Has("default")
               ? " (the scanner itself would echo it, by Lex's default rule, and go on)"
               : " (the scanner itself would stop here, since it has no default rule)";
  }

  static std::string Illegal(std::string_view text) {
    const char* hint = text == "\r"      ? "; are the file's line ends CRLF?"
                       : text[0] == '\0' ? "; is the file UTF-16 without a byte-order mark?"
                       : !IsUtf8(text)   ? ", which is not UTF-8; is the file Latin-1?"
                                         : "";
    return fmt::format("illegal character {}{}", Quoted(text), hint);
  }

  std::string Unfinished(const Lexeme& lexeme) {
    const RuleId id = routes().RuleAhead(lexeme.last_state);
    const Rule& rule = spec_.rules[id];
    const std::string what = !rule.effect.token.empty() ? rule.effect.token
                             : rule.is_skipped ? fmt::format("comment (line {})", rule.line)
                                               : fmt::format("token (line {})", rule.line);
    return fmt::format("{} {}: {} is missing{}",
                       TakesAnyText(lexeme.last_state) ? "unclosed" : "unfinished", what,
                       Quoted(routes().Completion(lexeme.last_state)),
                       lexeme.reaches_end ? " at the end of the input" : "");
  }

  // Backing up makes the tokens / and * of a /* that is never closed.
  bool IsInsideComment(const Lexeme& lexeme) {
    const StateId state = lexeme.last_state;
    return lexeme.reaches_end && !dfa_.Accepts(state) && TakesAnyText(state) &&
           !dfa_.Accepts(dfa_.Next(state, '\n')) && dfa_.Next(state, '\n') != kDead &&
           spec_.rules[routes().RuleAhead(state)].is_skipped &&
           routes().RuleAhead(state) != lexeme.rule;
  }

  bool TakesAnyText(StateId state) const { return dfa_.After(state, "z Q9") != kDead; }

  void Advance(std::string_view text) {
    for (const char byte : text) {
      if (bytes_due_ > 0 && IsContinuationByte(byte)) {
        --bytes_due_;
        continue;
      }
      bytes_due_ = ContinuationBytesAfter(byte);
      place_ =
          byte == '\n' ? TextPlace{place_.line + 1, 1} : TextPlace{place_.line, place_.column + 1};
    }
  }

  const ScannerRoutes& routes() { return routes_ ? *routes_ : routes_.emplace(spec_, dfa_); }

  const Spec& spec_;
  const ScannerDfa& dfa_;
  const ScanListener& listener_;
  Tokenizer tokenizer_;
  IdVector<RuleId, RuleView> rules_;
  std::optional<ScannerRoutes> routes_;
  ConditionStack conditions_;
  tsl::robin_map<std::string, size_t> symbols_;
  TextPlace place_;
  size_t bytes_due_ = 0;              // to end the character
  std::optional<TextPlace> opening_;  // of the condition, if it has given no token since
  bool follows_all_ = !spec_.is_steered_from_outside;
  bool is_certain_ = true;
  std::optional<ContinuedText> continued_;
  std::string unmatched_;
  std::string complaint_;
  bool has_told_default_ = false;
  size_t empty_in_a_row_ = 0;
};

}  // namespace

void Scan(const Spec& spec, const ScannerDfa& dfa, InputBuffer input, const ScanListener& listener,
          ConditionId first) {
  Scanner(spec, dfa, std::move(input), listener, first).Run();
}

}  // namespace nerode
