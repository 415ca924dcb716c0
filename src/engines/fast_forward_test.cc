#include "engines/fast_forward.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "engines/lazy.h"
#include "engines/minimal.h"
#include "engines/nfa.h"
#include "engines/pair_finder.h"
#include "testing/matching.h"
#include "testing/patterns.h"

namespace nerode {
namespace {

// Runs of one character, so that states loop, are skipped in, and are left.
std::string LongInput(Random& random, std::u32string_view characters, TextUnit unit) {
  std::u32string few;
  for (size_t count = 1 + random.Below(3); count > 0; --count) few += random.Pick(characters);
  const size_t longest_run = size_t{1} << random.Below(8);
  std::u32string text;
  const size_t length = random.OneIn(4) ? 3000 : 300;
  while (text.size() < length) text.append(1 + random.Below(longest_run), random.Pick(few));
  for (size_t count = random.Below(3); count > 0; --count) {
    const size_t at = random.OneIn(2) ? text.size() : random.Below(text.size());
    text.insert(at, 1, random.Pick(characters));
  }
  return Encode(text, unit);
}

void ExpectAnswersOfTheNfa(const Pattern& pattern, std::span<const std::string> inputs) {
  Budget budget;
  const std::unique_ptr<Matcher> plain = CompileNfa(pattern, budget);
  for (const auto compile : {CompileLazy, CompileLazyTiny, CompileMinimal}) {
    const std::unique_ptr<Matcher> fast = compile(pattern, budget);
    for (const std::string& input : inputs) {
      for (const Question question : {kFull, kFirst}) {
        ASSERT_EQ(fast->Match(question, input, budget).matched,
                  plain->Match(question, input, budget).matched)
            << NameOf(question.op) << " of " << pattern.text << " in " << input.substr(0, 600);
      }
    }
  }
}

TEST(FastForward, ChangesNoAnswer) {
  Random random(9);
  for (size_t round = 0; round < 400; ++round) {
    const bool is_latin1 = round % 4 == 0;
    const TextUnit unit = is_latin1 ? TextUnit::kByte : TextUnit::kCodePoint;
    std::vector<std::string> inputs(8);
    for (std::string& input : inputs)
      input = LongInput(random, is_latin1 ? U"ab \né\x80" : U"aabb \n\nééè€\uD7FF😀", unit);
    const std::string text = RandomPattern(random, 1 + random.Below(6));
    ExpectAnswersOfTheNfa(Read(random.OneIn(2) ? fmt::format("(?:{}|a)*", text) : text, unit),
                          inputs);
  }
}

// Few places of these inputs hold what a pattern needs, so most of each is passed over.
TEST(Prefilter, ChangesNoAnswer) {
  Random random(4);
  size_t matches = 0;
  for (size_t round = 0; round < 600; ++round) {
    const TextUnit unit = round % 4 == 0 ? TextUnit::kByte : TextUnit::kCodePoint;
    const Pattern pattern =
        Read(fmt::format("(?:{})(?:{})", RandomPattern(random, 1 + random.Below(4)),
                         RandomPattern(random, 1 + random.Below(4))),
             unit);
    std::u32string text(2100 + random.Below(200), random.OneIn(2) ? U'#' : U'ÿ');
    for (size_t spots = random.Below(6); spots > 0; --spots) {
      const size_t at = random.OneIn(3) ? text.size() * random.Below(2) : random.Below(text.size());
      for (size_t count = 1 + random.Below(6); count > 0; --count)
        text.insert(at, 1, random.Pick(std::u32string_view(U"aaabb \né")));
    }
    const std::string input = Encode(text, unit);
    ExpectAnswersOfTheNfa(pattern, {&input, 1});
    Budget budget;
    const Answer longest = CompileMinimal(pattern, budget)->Match(kLongest, input, budget);
    ASSERT_EQ(longest.spans, CompileLazy(pattern, budget)->Match(kLongest, input, budget).spans)
        << pattern.text;
    matches += longest.matched ? 1 : 0;
  }
  EXPECT_GT(matches, 100);
  EXPECT_LT(matches, 550);
}

TEST(PairFinder, AgreesWithItsPlainTwin) {
  Random random(8);
  for (size_t round = 0; round < 2000; ++round) {
    std::array<ByteSet, 2> sets;
    for (size_t count = 2 + random.Below(40); count > 0; --count)
      sets.at(count % 2).set(random.Below(256));
    std::string bytes(100 + random.Below(900), '\0');
    for (char& byte : bytes) byte = static_cast<char>(random.Below(256));
    const ptrdiff_t distance = static_cast<ptrdiff_t>(random.Below(63)) - 31;
    const PairFinder finder(sets[0], sets[1], distance);
    const size_t from = 31 + random.Below(30);
    ASSERT_EQ(finder.Find(bytes, from),
              finder.FindPlainly(bytes, from, bytes.size() - std::max<ptrdiff_t>(distance, 0)));
  }
}

TEST(FastForward, TellsTheCharactersAtEachEndOfAFirstByteApart) {
  const std::u32string_view edges =
      U"\x7F\x80\xBF\xC0\x7FF\x800\xFFF\x1000\xD7FF\xE000\xFFFF\x10000\x3FFFF\x40000\x10FFFF";
  std::vector<std::string> inputs;
  for (const char32_t code : edges) inputs.push_back(Encode({&code, 1}) + std::string(200, 'a'));
  for (const char32_t code : edges) {
    const auto number = static_cast<uint32_t>(code);
    ExpectAnswersOfTheNfa(Read(fmt::format("[\\x{{{:X}}}-\\x{{10FFFF}}]a*", number)), inputs);
    ExpectAnswersOfTheNfa(Read(fmt::format("\\x{{{:X}}}a*", number)), inputs);
  }
}

TEST(FastForward, HandsOverWhenItsTablesAreFull) {
  Random random(3);
  std::string noise(300'000, 'a');
  for (char& letter : noise) letter = random.OneIn(2) ? 'a' : 'b';
  const std::string gap(20, 'b');
  ExpectAnswersOfTheNfa(Read("a[ab]{20}c"),
                        std::array{noise + 'b' + gap + 'c', noise + 'a' + gap + 'c' + noise});
}

}  // namespace
}  // namespace nerode
