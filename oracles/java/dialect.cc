// Java 17, with UNICODE_CASE. A title in quotes is from the documentation of
// java.util.regex.Pattern.

#include "oracles/common_rules.h"
#include "oracles/java/oracle.h"

namespace nerode {
namespace {

// From the release notes, and the documentation of Character and Pattern.
History JavaHistory() {
  const auto add_emoji = [](Dialect& java) {
    java.syntax.properties.others.insert({{"IsEmoji", "Emoji"},
                                          {"IsEmoji_Presentation", "Emoji_Presentation"},
                                          {"IsEmoji_Modifier", "Emoji_Modifier"},
                                          {"IsEmoji_Modifier_Base", "Emoji_Modifier_Base"},
                                          {"IsEmoji_Component", "Emoji_Component"}});
  };
  return {.first = "17",
          .newest = "25",
          .unicode = {{"19", {14, 0}}, {"20", {15, 0}}, {"22", {15, 1}}, {"24", {16, 0}}},
          .changes = {{"19", R"(`\b` goes by `\w`)",
                       [](Dialect& java) { java.semantics.classes.boundary_word = {}; }},
                      {"21", R"(`\p{IsEmoji}` and its like)", add_emoji}}};
}

Dialect MakeJavaDialect() {
  Dialect java = PerlLike("java", {13, 0});

  // "Predefined character classes", "POSIX character classes" and "Unicode support".
  java.semantics.classes.posix.erase("word");
  java.semantics.unicode_classes = StandardUnicodeClasses();
  java.semantics.unicode_classes->posix.erase("word");
  // Observed: all that is said of \b is "a word boundary".
  java.semantics.classes.boundary_word = "L Nd _";
  java.semantics.classes.boundary_marks = "Mn";

  // "Unicode support" claims level 1 of UTS #18, and so simple folding at least. The further
  // partners, and what becomes of named classes, are observed.
  java.semantics.cases.description = "simple folding, and i with İ and ı";
  java.semantics.cases.extra_partners = {"U+49 i U+130 U+131"};
  java.semantics.cases.stand_ins = {{"Lu", "LC"},           {"Ll", "LC"},
                                    {"Lt", "LC"},           {"Uppercase", "Cased"},
                                    {"Lowercase", "Cased"}, {"A-Z", "A-Z a-z"},
                                    {"a-z", "A-Z a-z"},     {"Titlecase_Letter", "Cased"}};

  // "Line terminators". By them $ holds only at the very end; that it is \Z, as in Perl, is
  // observed.
  java.semantics.lines = UnicodeLines("U+A U+D U+85 U+2028 U+2029", "U+85 U+2028 U+2029");
  java.semantics.other_lines = {.dollar = kLastLineEnd, .start = kLineStart & ~kTextEnd};
  java.semantics.splits_crlf = true;  // "Linebreak matcher"

  // "Summary of regular-expression constructs".
  java.syntax.escapes.letters = "aefnrtcxuNdswpQRZ";
  java.syntax.escapes.sets = {{'h', kHorizontalSpace}, {'v', kVerticalSpace}};
  java.syntax.escapes.octals = Octals::kAfterZero;
  java.syntax.escapes.joins_surrogates = true;
  // "Unicode support". The names in java… go by the methods of Character.
  java.syntax.properties = {
      .has_caret = false,
      .has_unassigned = true,
      .script_prefix = "Is",
      .keys = {"gc", "general_category", "sc", "script"},
      .others = {{"IsAlphabetic", "Alphabetic"},
                 {"IsLetter", "L"},
                 {"IsLowercase", "Lowercase"},
                 {"IsUppercase", "Uppercase"},
                 {"IsWhite_Space", "White_Space"},
                 {"IsDigit", "Nd"},
                 {"IsPunctuation", "P"},
                 {"IsIdeographic", "Ideographic"},
                 {"IsTitlecase", "Titlecase_Letter"},
                 {"IsControl", "Cc"},
                 {"IsJoin_Control", "Join_Control"},
                 {"IsAssigned", "any -Cn"},
                 {"javaLowerCase", "Lowercase"},
                 {"javaUpperCase", "Uppercase"},
                 {"javaDigit", "Nd"},
                 {"javaLetter", "L"},
                 {"javaLetterOrDigit", "L Nd"},
                 {"javaSpaceChar", "Z"},
                 {"javaWhitespace", "Z -U+A0 -U+2007 -U+202F U+9-U+D U+1C-U+1F"}},
      .posix = {"ASCII", "Alnum", "Alpha", "Blank", "Cntrl", "Digit", "Graph", "Lower", "Print",
                "Punct", "Space", "Upper", "XDigit"}};
  // "Character Classes". Quotes and blanks in them, and stray closers, are observed.
  java.syntax.brackets = {.has_posix_classes = false,
                          .nest = true,
                          .operators = "&",
                          .has_quotes = true,
                          .skip_blanks = true};
  java.syntax.repeats.strays = "}]";
  // "Group name", "Special constructs" and "Comparison to Perl 5".
  java.syntax.parentheses.name_openings = {"<"};
  java.syntax.parentheses.names = Parentheses::Names::kAsciiAlphanumeric;
  java.syntax.parentheses.flags.insert(
      {{'d', Flag::kOtherLines}, {'u', Flag::kUnicodeCase}, {'U', Flag::kUnicodeClasses}});
  java.syntax.parentheses.has_comments = false;

  // Observed, from its error "does not have an obvious maximum length". It takes some loops too,
  // and then goes by a length that has overflowed.
  java.syntax.look_behinds = {.lengths = LookBehinds::Lengths::kBounded,
                              .repeated = LookBehinds::Repeated::kFixedSequences,
                              .banned = {Feature::kBackReference}};
  java.semantics.look_behind = Direction::kFromNearest;  // observed
  java.semantics.search_start = SearchStart::kLastEnd;   // "Boundary matchers"

  java.profile.recurses_in_loops = true;  // observed in 17 and 25
  java.profile.standing_flag = "UNICODE_CASE";
  java.semantics.empty_iteration = EmptyIteration::kEndsAtOnce;  // observed
  java.semantics.empty_matches = EmptyMatches::kMovingOn;        // observed
  java.history = JavaHistory();
  return java;
}

}  // namespace

const Dialect& JavaDialect() {
  static const Dialect dialect = MakeJavaDialect();
  return dialect;
}

}  // namespace nerode
