#include "oracles/perl/oracle.h"
#include "oracles/script.h"

namespace nerode {
namespace {

constexpr std::string_view kPerlScript = R"script(use v5.36;
no warnings;

my $pattern = @pattern@;
my $text = @input@;
my $expected = "@expected@";    # Offsets count characters.

sub ask ($regex, $text) {
    my @spans;
?!latin1 ?!narrow     utf8::upgrade($text);
?!latin1 ?narrow     utf8::downgrade($text, 1);
?latin1     utf8::downgrade($text);
?all     push @spans, "$-[0]..$+[0]" while $text =~ /$regex/g;
?offset     pos($text) = 1 if length $text;
?offset     $text =~ /$regex/g or return "no match";
?!all ?!offset     $text =~ $regex or return "no match";
?!all ?!groups     @spans = "$-[0]..$+[0]";
?groups     @spans = map { defined $-[$_] ? "$-[$_]..$+[$_]" : "-" } 0 .. $#+;
?whether     return @spans ? "match" : "no match";
?!whether     return "@spans" || "no match";
}

$| = 1;
say "expected: $expected";
?dies if (fork) {    # The child does the work.
?dies     wait;
?dies     say "actual:   killed by signal ", $? & 127 if $? & 127;
?dies     exit($? ? 1 : 0);
?dies }
?dies alarm @seconds@;
my $actual = eval {
?!latin1 ?!narrow     utf8::upgrade($pattern);
?!latin1 ?narrow     utf8::downgrade($pattern, 1);
?latin1     utf8::downgrade($pattern, 1);
?!ascii     my $regex = qr/$pattern/u@options@;
?ascii     my $regex = qr/$pattern/a@options@;
?full     $regex = qr/\A$regex\z/;
?anchored     $regex = qr/\A$regex/;
?history     ask($regex, $_) for @history@;
    ask($regex, $text);
} // $@ =~ s/[^ -~]/ /gr;
say "actual:   $actual";
exit($actual eq $expected ? 0 : 1);
)script";

}  // namespace

std::optional<Reproducer> PerlReproducer(const Sighting& sighting) {
  const Script script = {
      .file = "reproduce.pl",
      .language = "perl",
      .command = "perl reproduce.pl",
      .quoting = Language::Id::kPerl,
      .offsets = CountedIn::kCodePoints,
      .modes = {Mode::kAscii, Mode::kLatin1, Mode::kNarrow, Mode::kOffset, Mode::kAnchored},
      .options = {{"i", "i"}, {"m", "m"}, {"s", "s"}},
      .text = kPerlScript};
  return FillIn(script, sighting);
}

}  // namespace nerode
