#include "syntax/reference_parser.h"
#include "support/budget.h"

#include <fmt/format.h>
#include <set>

namespace nerode {
namespace {

// What stands between the two ends of a form; empty if nothing fits.
std::string_view TakeNumberOrName(ParseCursor& cursor, bool is_name, size_t most_digits) {
  const size_t begin = cursor.offset();
  const auto fits = [&](char byte) {
    const bool is_first = cursor.offset() == begin;
    if (IsAsciiDigit(byte)) return !is_first || (!is_name && byte != '0');
    return is_name && (IsAsciiLetter(byte) || byte == '_' || byte == '$' ||
                       static_cast<uint8_t>(byte) >= 0x80);
  };
  while (fits(cursor.Peek()) && (is_name || cursor.offset() - begin < most_digits)) cursor.Skip(1);
  return cursor.Since(begin);
}

std::optional<Ast> ParseForm(ParseCursor& cursor, std::string_view form) {
  constexpr size_t kMostDigits = 9;
  const size_t begin = cursor.offset();
  const size_t at = form.find_first_of("1n");
  const bool is_name = form[at] == 'n';
  const bool is_bare = form == "\\1";
  if (!cursor.Takes(form.substr(0, at))) return std::nullopt;
  const std::string middle(TakeNumberOrName(
      cursor, is_name, is_bare && cursor.syntax().references.has_one_digit ? 1 : kMostDigits));
  if (middle.empty() || (at + 1 < form.size() && !cursor.Takes(form.substr(at + 1))))
    return std::nullopt;

  const bool needs_group = cursor.syntax().references.need_their_group;
  if (needs_group && is_name && !cursor.census().has_names) return std::nullopt;

  Ast node = cursor.Leaf(Ast::Referring(form, 1).kind, begin);
  if (is_name) {
    node.name = middle;
    return node;
  }
  const auto number = static_cast<uint32_t>(std::stoul(middle));
  // More digits may be an octal number, or a reference and a digit.
  if (needs_group
          ? number > cursor.census().groups
          : is_bare && middle.size() > 1 && (middle.size() > 2 || number > cursor.group_count))
    return std::nullopt;
  if (form[at - 1] == '-' && number > cursor.group_count)
    cursor.Fail(begin, "fewer groups than that come before this");
  node.number = form[at - 1] == '-'   ? cursor.group_count + 1 - number
                : form[at - 1] == '+' ? cursor.group_count + number
                                      : number;
  return node;
}

// Groups go by their number, and by their name too if they have one.
using GroupKeys = std::set<std::string>;

std::string KeyOfReferent(const Ast& node) {
  return node.name.empty() ? std::to_string(node.number) : node.name;
}

void AddKeys(const Ast& group, GroupKeys& keys) {
  keys.insert(std::to_string(group.number));
  if (!group.name.empty()) keys.insert(group.name);
}

class ReferenceChecker {
 public:
  ReferenceChecker(const Ast& tree, const Dialect& dialect)
      : dialect_(dialect), rules_(dialect.syntax.references) {
    Collect(tree);
  }

  void Visit(const Ast& node) {
    if (node.refers_to_group()) Check(node);
    if (node.is(Ast::Kind::kCapture)) AddKeys(node, opened_);
    if (node.is(Ast::Kind::kAlternate) && !rules_.may_cross_branches) return VisitApart(node);
    for (const Ast& child : node.children) Visit(child);
    if (node.is(Ast::Kind::kCapture)) AddKeys(node, closed_);
  }

 private:
  void Collect(const Ast& node) {
    if (node.is(Ast::Kind::kCapture)) {
      if (all_.contains(node.name)) shared_names_.insert(node.name);
      AddKeys(node, all_);
      has_names_ |= !node.name.empty();
    }
    for (const Ast& child : node.children) Collect(child);
  }

  void VisitApart(const Ast& choice) {
    const GroupKeys before = closed_;
    GroupKeys after;
    for (const Ast& branch : choice.children) {
      TimeLimit::Check();
      closed_ = before;
      Visit(branch);
      after.merge(closed_);
    }
    closed_ = std::move(after);
  }

  void Check(const Ast& node) const {
    const std::string key = KeyOfReferent(node);
    const bool is_conditional = node.is(Ast::Kind::kConditional);
    const auto refuse = [&](const std::string& cause) {
      Refuse({node.span.begin, node.span.begin + node.text.size()}, cause,
             !dialect_.syntax.is_known_in_full);
    };
    if (!all_.contains(key)) refuse(fmt::format("there is no group {:.40}", key));
    if (node.name.empty() && has_names_ && dialect_.syntax.parentheses.names_silence_others)
      refuse("where a group has a name, a reference must go by name too");
    const bool may_precede =
        node.name.empty() ? rules_.number_may_precede || is_conditional : rules_.name_may_precede;
    if (!opened_.contains(key) && !may_precede)
      refuse("in " + dialect_.name + ", this must come after its group");
    if (opened_.contains(key) && !closed_.contains(key) && !rules_.may_be_inside && !is_conditional)
      refuse("in " + dialect_.name + ", this cannot see a group that is open or in another branch");
    if (is_conditional && shared_names_.contains(key))
      refuse("a condition on a name that several groups have is not supported");
  }

  const Dialect& dialect_;
  const References& rules_;
  GroupKeys all_;
  GroupKeys shared_names_;
  bool has_names_ = false;
  GroupKeys opened_;
  GroupKeys closed_;
};

}  // namespace

std::optional<Ast> ParseReference(ParseCursor& cursor) {
  const size_t begin = cursor.offset();
  for (const std::string_view form : cursor.syntax().references.forms) {
    if (std::optional<Ast> node = ParseForm(cursor, form)) {
      cursor.Use(node->features().List().front(), begin);
      return node;
    }
    cursor.MoveTo(begin);
  }
  return std::nullopt;
}

void CheckReferences(const Ast& tree, const Dialect& dialect) {
  ReferenceChecker(tree, dialect).Visit(tree);
}

}  // namespace nerode
