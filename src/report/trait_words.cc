#include "report/trait_words.h"

#include <map>

namespace nerode {
namespace {

// Most ids of format 1 were chosen as words, and serve as they are.
template <Id E>
std::vector<std::string> Worded(EnumSet<E> members, const std::map<E, std::string>& plainer) {
  std::vector<std::string> words;
  for (const E member : members.List())
    words.push_back(plainer.contains(member) ? plainer.at(member) : IdsOf(EnumSet{member})[0]);
  return words;
}

}  // namespace

std::vector<std::string> WordsFor(Remedies cures) {
  return Worded(cures, {{Remedy::kDropCaptures, "making the groups non-capturing"}});
}

std::vector<std::string> WordsFor(RivalRules rules) {
  return Worded(rules,
                {{RivalRule::kFirstMatch, "the first match were asked for, and not the longest"}});
}

std::vector<std::string> WordsFor(Needs needs) {
  using enum Need;
  return Worded(needs, {{kLatin1, "the mode latin1"},
                        {kLongest, "the mode longest"},
                        {kUcp, "the mode ucp"},
                        {kAscii, "the mode ascii"},
                        {kUnoptimized, "the mode unoptimized"},
                        {kNarrow, "the mode narrow"},
                        {kLenient, "the mode lenient"},
                        {kUtf16, "the mode utf16"},
                        {kSets, "the mode sets"},
                        {kSticky, "the mode sticky"},
                        {kDollarEnd, "the mode dollar-end"},
                        {kAnchored, "the mode anchored"},
                        {kWrongGroups, "a look at the groups"},
                        {kInsideCharacter, "a character of several bytes to split"},
                        {kMatchTwice, "a look at successive matches"},
                        {kPartialMatch, "a match of the whole input"},
                        {kNonAsciiPattern, "a non-ASCII character in the pattern"},
                        {kEmptyIteration, "a repeat whose body can be empty"},
                        {kAssertion, "an assertion"},
                        {kRepeatedAssertion, "an assertion in a repeat"},
                        {kWordAssertion, "a word boundary"},
                        {kUnicodeProperty, "a Unicode property"},
                        {kClassRange, "a range"},
                        {kNestedClass, "a nested class"},
                        {kLargeSize, "many parts or a high count"},
                        {kZeroCount, "a count of zero"}});
}

}  // namespace nerode
