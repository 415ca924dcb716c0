# Perl's regular expressions behind the engine protocol of docs/protocol.md.
use v5.36;

my %ESCAPES = (b => "\b", f => "\f", n => "\n", r => "\r", t => "\t", '/' => '/');
my $LIMIT = qr/^(Quantifier in \{,\} bigger than \d+|Too many nested open parens|Regexp out of space)/;

# When a loop passes its limit, Perl only warns, and goes on as if it could match no further.
my $passed_limit;
$SIG{__WARN__} = sub ($warning) { $passed_limit = 1 if $warning =~ /^Complex regular subexpr/ };

# The strings under each key. A request holds nothing else, and JSON::PP would take most of the time.
sub parse ($line) {
    my (%request, $values);
    $line =~ s/\\(["\\])/sprintf '\\u%04x', ord $1/ge;
    while ($line =~ /"([^"]*)"(\s*:)?/g) {
        my $text = $1;
        if ($2) { $values = $request{$text} = []; next }
        utf8::decode($text);
        if ($text =~ s/\\(?:u(....)|(.))/defined $1 ? chr hex $1 : $ESCAPES{$2}/ge) {
            $text =~ s{([\x{D800}-\x{DBFF}])(.)}{chr 0x10000 + (ord($1) % 1024 << 10) + ord($2) % 1024}ge;
        }
        utf8::upgrade($text);
        push @$values, $text;
    }
    return \%request;
}

sub answer ($regex, $op, $has_offset, $text) {
    my @spans;
    $passed_limit = 0;
    pos($text) = 1 if $has_offset && length $text;
    if ($op eq 'all') {
        push @spans, "[$-[0],$+[0]]" while $text =~ /$regex/g;
    }
    elsif ($has_offset ? $text =~ /$regex/g : $text =~ $regex) {
        @spans = map { defined $-[$_] ? "[$-[$_],$+[$_]]" : 'null' } 0 .. $#+;
    }
    return '{"skipped":"past the limit on iterations of a group"}' if $passed_limit;
    return @spans ? '[' . join(',', @spans) . ']' : 'null';
}

sub refusal ($error) {
    return qq({"gave_up":"$1"}) if $error =~ $LIMIT;
    $error =~ s/(?: in regex| at \S+ (?:\d+\) )?line).*//s;
    $error =~ s/([^ -~]|["\\])/sprintf '\\u%04x', ord($1) > 0xFF ? 0xFFFD : ord $1/ge;
    return qq({"rejected":"$error"});
}

sub reply ($request) {
    my ($pattern, $letters, $op) = map { $request->{$_}[0] } qw(pattern flags op);
    my %modes = map { $_ => 1 } @{ $request->{modes} // [] };
    my $flags = ($letters =~ tr/ims//cdr) . ($modes{ascii} ? 'a' : 'u');

    # Perl has separate code for strings that it stores as bytes.
    if ($modes{latin1} || $modes{narrow}) {
        return '{"gave_up":"after (?^ a byte string has other rules"}' if $modes{narrow} && $pattern =~ /\(\?\^/;
        utf8::downgrade($_, 1) for $pattern, @{ $request->{inputs} };
    }

    # Only the flags become code. Without `use re 'eval'`, a variable's (?{ }) is an error.
    my $regex = eval "qr/\$pattern/$flags" // return refusal($@);
    if ($op eq 'full') { $regex = eval { qr/\A$regex\z/ } // return refusal($@) }
    if ($modes{anchored}) { $regex = eval { qr/\A$regex/ } // return refusal($@) }
    my $answers = eval {
        join ',', map { answer($regex, $op, $modes{offset}, $_) } @{ $request->{inputs} };
    };
    return qq({"answers":[$answers]}) if defined $answers;
    return refusal($@) if $@ =~ /^Unknown user-defined property/;    # looked up only when reached
    die $@;
}

binmode STDIN;
$| = 1;
printf qq({"name":"perl","version":"%vd","dialect":"perl","offsets":"codepoints",%s}\n), $^V,
  '"modes":["ascii","latin1","narrow","offset","anchored"],"features":["look-ahead","look-behind",'
  . '"atomic","possessive","back-reference","conditional","keep","search-start"],"pipelining":true';
while (my $line = <STDIN>) { say reply(parse($line)) }
