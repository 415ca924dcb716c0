#include "oracles/ruby/oracle.h"
#include "oracles/script.h"

namespace nerode {
namespace {

constexpr std::string_view kRubyScript = R"script(pattern = @pattern@
?latin1 pattern = pattern.encode("ISO-8859-1").b
text = @input@
expected = "@expected@" # Offsets count characters.

def ask(regex, text)
?all   spans = text.enum_for(:scan, regex).map { Regexp.last_match.offset(0) }
?!all ?!offset   match = regex.match(text)
?!all ?offset   match = regex.match(text, [1, text.size].min)
?groups   spans = match ? Array.new(match.size) { |group| match.offset(group) } : []
?!all ?!groups   spans = match ? [match.offset(0)] : []
?whether   spans.empty? ? "no match" : "match"
?!whether   spans.empty? ? "no match" : spans.map { |a, b| a ? "#{a}..#{b}" : "-" }.join(" ")
end

$VERBOSE = nil
$stdout.sync = true
puts "expected: #{expected}"
?dies if (child = fork) # The child does the work.
?dies   waiter = Process.detach(child)
?dies   Process.kill(:KILL, child) unless waiter.join(@seconds@)
?dies   puts "actual:   #{waiter.value}" if waiter.value.signaled?
?dies   exit waiter.value.success? ? 0 : 1
?dies end
begin
  options = @options@
?!wrapped   regex = Regexp.new(pattern, options)
?wrapped ?!comment   regex = Regexp.new("\\A(?:#{pattern})@ending@", options)
?wrapped ?comment   regex = (Regexp.new("\\A(?:#{pattern})@ending@", options) rescue nil)
?wrapped ?comment   regex ||= Regexp.new("\\A(?:#{pattern}\n)@ending@", options) # It ends in a comment.
?history   [@history@].each { |earlier| ask(regex, earlier) }
  actual = ask(regex, text)
rescue StandardError => e
  actual = e.message.dump
end
puts "actual:   #{actual}"
exit actual == expected
)script";

}  // namespace

std::optional<Reproducer> RubyReproducer(const Sighting& sighting) {
  const bool has_comment = sighting.failed.source.text.find('#') != std::string::npos;
  const Script script = {
      .file = "reproduce.rb",
      .language = "ruby",
      .command = "ruby reproduce.rb",
      .quoting = Language::Id::kRuby,
      .offsets = CountedIn::kCodePoints,
      .modes = {Mode::kLatin1, Mode::kOffset, Mode::kAnchored},
      .options = {{"", sighting.failed.source.unit.is_byte() ? "Regexp::NOENCODING"
                                                             : "Regexp::FIXEDENCODING"},
                  {"i", "Regexp::IGNORECASE"},
                  {"s", "Regexp::MULTILINE"}},
      .between_options = " | ",
      .text = kRubyScript};
  return FillIn(script, sighting,
                {{"comment", has_comment ? "yes" : ""},
                 {"ending", sighting.failed.question.anchored ? "" : R"(\\z)"}});
}

}  // namespace nerode
