#include "syntax/parser.h"

#include <fmt/format.h>
#include <array>
#include <iterator>

#include "syntax/bracket_parser.h"
#include "syntax/escape_parser.h"
#include "syntax/look_arounds.h"
#include "syntax/opening_parser.h"
#include "syntax/reference_parser.h"

namespace nerode {
namespace {

// The bytes that end a string of plain characters.
constexpr std::array<bool, 256> kIsSpecial = [] {
  std::array<bool, 256> is_special = {};
  for (const char symbol : std::string_view("\\.+*?()|[]{}^$")) is_special[symbol] = true;
  return is_special;
}();

// A repeat takes only the last character of a string, so that one becomes a string of its own.
Ast SplitOffLastCharacter(Ast& string) {
  size_t width = 1;
  while (IsContinuationByte(string.name[string.name.size() - width])) ++width;
  const size_t written = width + (string.text == string.name ? 0 : std::string_view("\\E").size());
  Ast last = {.kind = Ast::Kind::kString,
              .text = string.text.substr(string.text.size() - written),
              .name = string.name.substr(string.name.size() - width),
              .span = {string.span.end - written, string.span.end}};
  string.text.erase(string.text.size() - written);
  string.name.erase(string.name.size() - width);
  string.span.end -= written;
  return last;
}

class Parser {
 public:
  Parser(std::string_view text, const Reading& reading)
      : cursor_(text, reading), syntax_(cursor_.syntax()), openings_(cursor_) {}

  Ast Parse() {
    if (const size_t nul = cursor_.rest().find('\0');
        !syntax_.has_nul && nul != std::string_view::npos)
      throw PatternError(cursor_.dialect().name + " cannot take a NUL in a pattern", nul, nul + 1);
    pending_.reserve(32 + std::ranges::count(cursor_.rest(), '|'));
    Ast tree = ParseAlternation();
    if (cursor_.Takes(")")) {
      cursor_.Refuse(cursor_.offset() - 1, "this ) has no opening parenthesis",
                     !syntax_.parentheses.has_extensions);
    }
    openings_.CheckSharedNames(tree);
    if (cursor_.used.Meets({Feature::kBackReference, Feature::kConditional}))
      CheckReferences(tree, cursor_.dialect());
    if (cursor_.used.Meets({Feature::kLookBehind, Feature::kKeep}))
      CheckLookArounds(tree, cursor_.dialect());
    return tree;
  }

 private:
  using Kind = Ast::Kind;

  static constexpr size_t kNoBody = SIZE_MAX;

  // What has been read of a concatenation.
  struct Sequence {
    size_t base;                  // its first part in pending_
    size_t body = kNoBody;        // the part that a repeat would take
    size_t nested_repeats = 0;    // in that part
    bool is_after_flags = false;  // or after an empty \Q\E
  };

  Ast ParseAlternation() {
    const size_t begin = cursor_.offset();
    const size_t base = pending_.size();
    size_t most_repeats = ParseConcatenation();
    while (cursor_.Takes("|")) {
      is_at_start_ = false;
      most_repeats = std::max(most_repeats, ParseConcatenation());
    }
    nested_repeats_ = most_repeats;
    Join(Kind::kAlternate, base, begin);
    Ast tree = std::move(pending_.back());
    pending_.pop_back();
    return tree;
  }

  // Leaves one node in pending_, and returns the most repeats that lie inside one another in it.
  size_t ParseConcatenation() {
    const size_t begin = cursor_.offset();
    Sequence sequence = {pending_.size()};
    size_t most_repeats = 0;
    while (!cursor_.AtEnd() && cursor_.Peek() != '|' && cursor_.Peek() != ')') {
      if (!TakeComment() && !TakeRepeat(sequence)) TakeAtom(sequence);
      most_repeats = std::max(most_repeats, sequence.nested_repeats);
    }
    Join(Kind::kConcat, sequence.base, begin);
    return most_repeats;
  }

  void TakeAtom(Sequence& sequence) {
    nested_repeats_ = 0;
    Ast atom = ParseAtom();
    sequence.is_after_flags = (atom.is(Kind::kSetFlags) && atom.children.empty()) ||
                              (atom.is(Kind::kString) && atom.name.empty());
    if (!sequence.is_after_flags) {
      sequence.body = pending_.size();
      sequence.nested_repeats = nested_repeats_;
      is_at_start_ = false;
    }
    pending_.push_back(std::move(atom));
  }

  // Makes one node of those from `base` on, unless they are one.
  void Join(Kind kind, size_t base, size_t begin) {
    if (pending_.size() == base + 1) return;
    Ast list = {.kind = kind, .children = TakePending(base), .span = {begin, cursor_.offset()}};
    pending_.push_back(std::move(list));
  }

  std::vector<Ast> TakePending(size_t base) {
    // A long list is not worth moving a node at a time.
    if (base == 0 && pending_.size() > 64) return std::exchange(pending_, {});
    std::vector<Ast> nodes(std::move_iterator(pending_.begin() + static_cast<ptrdiff_t>(base)),
                           std::move_iterator(pending_.end()));
    pending_.resize(base);
    return nodes;
  }

  bool TakeComment() {
    if (std::optional<Ast> blanks = cursor_.TakeBlanks()) {
      pending_.push_back(*std::move(blanks));
      return true;
    }
    const size_t begin = cursor_.offset();
    if (!syntax_.parentheses.has_comments || !cursor_.Sees("(?#")) return false;
    while (!cursor_.Takes(")")) {
      if (IsAmong(')', syntax_.parentheses.escapable_comment_ends)) cursor_.Takes("\\");
      if (cursor_.AtEnd()) cursor_.Fail(begin, "missing ) for this comment");
      cursor_.Skip(1);
    }
    pending_.push_back(cursor_.Leaf(Kind::kComment, begin));
    return true;
  }

  bool TakeRepeat(Sequence& sequence) {
    const size_t begin = cursor_.offset();
    const std::optional<Counts> counts = cursor_.TakeCounts(syntax_.repeats);
    if (!counts) return false;
    const bool is_lazy = SeesLazyMark(begin);
    Ast repeat = cursor_.Leaf(Kind::kRepeat, begin);
    if (is_lazy) cursor_.Skip(1);
    repeat.possessive = !is_lazy && CanBePossessive(repeat.text, syntax_) && cursor_.Takes("+");
    CheckRepeat(sequence, begin);
    // Repeats can be stacked without parentheses, and all that walks the tree recurses.
    if (++sequence.nested_repeats > kMaxTreeDepth) cursor_.CheckNesting(begin, kMaxTreeDepth);

    size_t& body = sequence.body;
    if (Ast& string = pending_[body];
        string.is(Kind::kString) && DecodeAt(string.name, 0).width < string.name.size()) {
      Ast last = SplitOffLastCharacter(string);
      pending_.insert(pending_.begin() + static_cast<ptrdiff_t>(++body), std::move(last));
    }
    std::tie(repeat.min, repeat.max, repeat.greedy) =
        std::tuple(counts->min, counts->max, !is_lazy);
    repeat.stacks = pending_[body].is(Kind::kRepeat) || sequence.is_after_flags;
    repeat.span = {pending_[body].span.begin, cursor_.offset()};
    repeat.children = TakePending(body);
    pending_.push_back(std::move(repeat));
    sequence.is_after_flags = false;
    return true;
  }

  // Moves on to the mark if there is one.
  bool SeesLazyMark(size_t begin) {
    const std::string_view counts = cursor_.Since(begin);
    if (syntax_.repeats.has_detached_lazy && counts.ends_with('}')) cursor_.TakeBlanks();
    if (cursor_.Peek() == '?' && CanBeLazy(counts, syntax_.repeats)) return true;
    cursor_.MoveTo(begin + counts.size());
    return false;
  }

  void CheckRepeat(const Sequence& sequence, size_t begin) {
    const Repeats& rules = syntax_.repeats;
    if (sequence.body == kNoBody || (sequence.is_after_flags && !rules.reach_past_flags))
      cursor_.RefuseUnknown(begin, "there is nothing to repeat before this");
    if (sequence.is_after_flags) return;
    const Ast& body = pending_[sequence.body];
    if (body.is(Kind::kAssertion) && !rules.take_assertions)
      cursor_.RefuseUnknown(begin, "an assertion cannot be repeated; put it in parentheses");
    if (body.is(Kind::kLook) && !CanRepeat(body, rules))
      cursor_.RefuseUnknown(begin, "a look-around cannot be repeated; put it in parentheses");
    if (!body.is(Kind::kRepeat)) return;
    const size_t first_counts = body.children.back().span.end;
    const bool is_plus = cursor_.Since(begin).starts_with('+');
    if (is_plus && !rules.stack) cursor_.Use(Feature::kPossessive, first_counts);
    if (!rules.stack)
      cursor_.RefuseUnknown(first_counts,
                            "a repeat cannot be repeated; put the first one in parentheses");
  }

  // Of the one at `offset`, which has just been taken and starts no count.
  bool IsReservedBrace(size_t offset) const {
    const std::string_view text = cursor_.Since(0);
    const bool follows_escape =
        offset >= 2 && text[offset - 2] == '\\' && IsAsciiLetter(text[offset - 1]);
    return syntax_.repeats.reserves_braces &&
           (follows_escape || IsAmong(cursor_.Peek(), "0123456789, \t"));
  }

  Ast ParseAtom() {
    const size_t begin = cursor_.offset();
    const char first = cursor_.Peek();
    if (first == '(') return ParseGroup();
    if (first == '[') return ParseBrackets(cursor_);
    if (first == '\\') return ParseEscape();
    const char32_t code = cursor_.TakeChar();
    if (first == '.') return cursor_.Leaf(Kind::kDot, begin);
    if (first == '^' || first == '$') return cursor_.Leaf(Kind::kAssertion, begin, code);
    if ((first == '{' && IsReservedBrace(begin)) ||
        (IsAmong(first, "{}]") && !IsAmong(first, syntax_.repeats.strays))) {
      cursor_.Refuse(
          begin,
          fmt::format("this {0} has no partner or no count; write \\{0} for the character", first));
    }
    const size_t second = cursor_.offset();
    while (!cursor_.is_verbose() && !cursor_.AtEnd() &&
           !kIsSpecial[static_cast<uint8_t>(cursor_.Peek())])
      cursor_.TakeChar();
    if (cursor_.offset() == second) return cursor_.Leaf(Kind::kChar, begin, code);
    Ast string = cursor_.Leaf(Kind::kString, begin);
    string.name = string.text;
    return string;
  }

  Ast ParseEscape() {
    const size_t begin = cursor_.offset();
    const Escapes& rules = syntax_.escapes;
    const char letter = cursor_.Peek(1);
    if (rules.Has('Q') && cursor_.Takes("\\Q")) return cursor_.TakeQuotation();
    if (rules.assertions.contains(letter) || (letter == 'Z' && rules.Has('Z'))) {
      cursor_.Skip(2);
      const bool has_name = cursor_.Peek() == '{' && !IsAsciiDigit(cursor_.Peek(1));
      if (has_name && IsAmong(letter, "bB<>") && !syntax_.is_known_in_full && !rules.takes_any)
        cursor_.Refuse(begin, "boundaries with a name in braces are not supported");
      return cursor_.Leaf(Kind::kAssertion, begin, letter);
    }
    if (IsAmong(letter, "KG") && !rules.takes_any) return ParseMatchMark(letter);
    if (IsAsciiDigit(letter) || letter == 'g' || letter == 'k') {
      if (std::optional<Ast> reference = ParseReference(cursor_)) return *std::move(reference);
    }
    std::optional<Ast> set = ParseSetEscape(cursor_, EscapePlace::kOutside);
    return set ? *std::move(set) : ParseChar(cursor_, EscapePlace::kOutside);
  }

  Ast ParseMatchMark(char letter) {
    const size_t begin = cursor_.offset();
    cursor_.Skip(2);
    cursor_.Use(letter == 'K' ? Feature::kKeep : Feature::kSearchStart, begin);
    if (letter == 'G' && syntax_.search_start_must_lead && !is_at_start_)
      cursor_.Refuse(begin, cursor_.dialect().name + " has a rule for \\G only at the start");
    return cursor_.Leaf(Kind::kAssertion, begin, letter);
  }

  Ast ParseGroup() {
    const size_t begin = cursor_.offset();
    const Flags outer = cursor_.flags;
    Ast group = openings_.Parse(is_at_start_);
    if (group.is(Kind::kReference)) return group;
    if (group.flags.resets) cursor_.flags = cursor_.flags - Flags{Flag::kVerbose, Flag::kNoCapture};
    cursor_.flags = (cursor_.flags | group.flags.on) - group.flags.off;
    const bool is_open_ended = group.is(Kind::kSetFlags);
    if (is_open_ended && syntax_.parentheses.flag_reach != Parentheses::FlagReach::kOwnGroup)
      return group;

    is_at_start_ = false;
    cursor_.CheckNesting(begin, ++nesting_);
    if (group.is(Kind::kConditional)) {
      ParseBranchesOf(group);
    } else {
      group.children.push_back(ParseAlternation());
    }
    --nesting_;
    if (!is_open_ended && !cursor_.Takes(")"))
      throw PatternError("missing ) for this parenthesis", begin, begin + 1);
    cursor_.flags = outer;
    group.span.end = cursor_.offset();
    return group;
  }

  void ParseBranchesOf(Ast& conditional) {
    std::vector<Ast>& parts = conditional.children;
    if (!conditional.refers_to_group()) parts.push_back(ParseGroup());
    const size_t repeats_in_test = nested_repeats_;
    const size_t begin = cursor_.offset();
    Ast body = ParseAlternation();
    nested_repeats_ = std::max(nested_repeats_, repeats_in_test);
    if (cursor_.offset() == begin && !syntax_.references.has_empty_conditional)
      cursor_.Refuse(conditional.span.begin, "a conditional without a branch is not supported");
    if (!body.is(Kind::kAlternate)) return parts.push_back(std::move(body));
    if (body.children.size() > 2)
      cursor_.RefuseUnknown(body.children[1].span.end, "a conditional has at most two branches");
    std::ranges::move(body.children, std::back_inserter(parts));
  }

  ParseCursor cursor_;
  const Syntax& syntax_;
  OpeningParser openings_;
  std::vector<Ast> pending_;  // the operands of every open concatenation and alternation
  bool is_at_start_ = true;   // nothing but flags and comments has come yet
  size_t nesting_ = 0;
  size_t nested_repeats_ = 0;  // the most that lie inside one another in the last group
};

}  // namespace

Ast Parse(std::string_view text, const Reading& reading) { return Parser(text, reading).Parse(); }

}  // namespace nerode
