use v5.36;
no warnings;

my $pattern = "(?=a?).";
my $text = "b";
my $expected = "0..1";    # Offsets count characters.

sub ask ($regex, $text) {
    my @spans;
    utf8::upgrade($text);
    $text =~ $regex or return "no match";
    @spans = "$-[0]..$+[0]";
    return "@spans" || "no match";
}

$| = 1;
say "expected: $expected";
my $actual = eval {
    utf8::upgrade($pattern);
    my $regex = qr/$pattern/u;
    ask($regex, $text);
} // $@ =~ s/[^ -~]/ /gr;
say "actual:   $actual";
exit($actual eq $expected ? 0 : 1);
