// Ruby 3.1. Its engine, Onigmo, grew out of Oniguruma. A number is that of a section of Onigmo's
// doc/RE, whose table of POSIX classes has the errors that Oniguruma has corrected in its own.

#include <string>
#include <utility>

#include "oracles/common_rules.h"
#include "oracles/oniguruma/oracle.h"
#include "oracles/ruby/memo.h"
#include "oracles/ruby/oracle.h"

namespace nerode {
namespace {

// From RbConfig::CONFIG["UNICODE_VERSION"], and Ruby's bug 21503.
History RubyHistory() {
  const auto add_joiners = [](Dialect& ruby) {
    if (ruby.own_mode == Mode::kLatin1) return;
    const SetName word = StandardUnicodeClasses().word;
    Classes& usual = ruby.semantics.classes;
    Classes& unicode = *ruby.semantics.unicode_classes;
    usual.boundary_word = usual.posix["word"] = unicode.word = unicode.posix["word"] = word;
    ruby.syntax.properties.others["Word"] = word;
  };
  return {.first = "3.1",
          .newest = "4.0",
          .unicode = {{"3.2", {15, 0}}, {"3.4", {16, 0}}, {"4.0", {17, 0}}},
          .changes = {{"4.0", "U+200C and U+200D are word characters", add_joiners}}};
}

Dialect MakeRubyDialect() {
  Dialect ruby = Variant(OnigurumaDialect(), "ruby");
  ruby.semantics.unicode = {13, 0};  // RbConfig::CONFIG["UNICODE_VERSION"]

  // 6.
  ruby.semantics.classes.posix["punct"] = "P !-/ :-@ [-` {-~";
  ruby.semantics.ascii_classes->posix = AsciiPosixClasses();
  // 3; that (?a) leaves these alone is observed.
  for (const std::string_view name : std::exchange(ruby.syntax.properties.posix, {})) {
    std::string small(name);
    for (char& letter : small) letter |= 0x20;
    ruby.syntax.properties.others[name] =
        name == "Punct" ? "P" : ruby.semantics.classes.posix.at(small);
  }
  // 7: by default \d, \s and \w are ASCII, while \b and the POSIX classes are not.
  ruby.semantics.unicode_classes = ruby.semantics.classes;
  ruby.semantics.classes = {.space = "U+9-U+D U+20",
                            .boundary_word = ruby.semantics.unicode_classes->word,
                            .posix = ruby.semantics.unicode_classes->posix};
  ruby.syntax.parentheses.flags.insert(
      {{'a', Flag::kAsciiClasses}, {'d', Flag::kUsualClasses}, {'u', Flag::kUnicodeClasses}});
  ruby.semantics.cases.properties = CaseRules::Folding::kBeforeNegation;  // observed
  ruby.semantics.cases.keeps_ascii_classes = true;                        // observed

  // 2 and 3; \u{…} is Ruby's own (doc/regexp.rdoc).
  ruby.syntax.escapes.letters = "aefnrtvcxudswpRZ";
  ruby.syntax.escapes.braced = "u";
  ruby.syntax.escapes.most_braced_digits = 6;
  ruby.syntax.escapes.sets = {{'h', "0-9 A-F a-f"}};
  ruby.syntax.repeats.take_assertions = ruby.syntax.repeats.take_bare_assertions =
      true;                                     // observed
  ruby.syntax.repeats.take_look_around = true;  // observed
  // 7 has the rule for lengths and for groups; the rest is observed.
  ruby.syntax.look_behinds.lengths = LookBehinds::Lengths::kFixedByBranch;
  ruby.syntax.look_behinds.banned = {Feature::kLookAhead, Feature::kAtomic, Feature::kPossessive,
                                     Feature::kBackReference, Feature::kConditional};
  ruby.syntax.look_behinds.takes_negative = ruby.semantics.cases.folds_long_behind = true;
  ruby.syntax.references.has_empty_conditional = true;
  // 7 has that groups may share a name. What a name may hold is observed.
  ruby.syntax.parentheses.names = Parentheses::Names::kAnyText;
  ruby.syntax.parentheses.all_share_names = true;
  ruby.profile.memoizes = IsMemoizedByRuby;
  ruby.profile.retries_empty_groups = true;  // observed

  // doc/regexp.rdoc, "Encoding": under the flag n, on binary strings. Its \p and \R are not read.
  Dialect& bytes = AddByteRules(ruby);
  bytes.syntax.escapes.letters = "aefnrtvcxdswZ";
  bytes.syntax.escapes.braced = "";
  bytes.syntax.parentheses.flags.erase('u');
  bytes.semantics.cases.has_long_foldings = false;
  bytes.semantics.ascii_classes = bytes.semantics.classes;
  ruby.history = RubyHistory();
  return ruby;
}

}  // namespace

const Dialect& RubyDialect() {
  static const Dialect dialect = MakeRubyDialect();
  return dialect;
}

}  // namespace nerode
