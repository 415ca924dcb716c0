pattern = "\u{3bc}"
text = "aa\u{1b5}a"
expected = "no match" # Offsets count characters.

def ask(regex, text)
  match = regex.match(text)
  spans = match ? [match.offset(0)] : []
  spans.empty? ? "no match" : spans.map { |a, b| a ? "#{a}..#{b}" : "-" }.join(" ")
end

$VERBOSE = nil
$stdout.sync = true
puts "expected: #{expected}"
begin
  options = Regexp::FIXEDENCODING | Regexp::IGNORECASE
  regex = Regexp.new(pattern, options)
  actual = ask(regex, text)
rescue StandardError => e
  actual = e.message.dump
end
puts "actual:   #{actual}"
exit actual == expected
