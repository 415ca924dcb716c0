# frozen_string_literal: true

# Ruby's Regexp behind the engine protocol of docs/protocol.md.

require "json"

# ^ and $ always hold at line ends, and what Ruby calls multi-line is about the dot.
FLAGS = { "i" => Regexp::IGNORECASE, "m" => 0, "s" => Regexp::MULTILINE }.freeze
LIMIT = /\A(too big number for repeat range|too many [\w ]+|[\w -]+ limit over|failed to alloc\w+)/

#: (String, bool) -> String
def held(text, as_bytes)
  as_bytes ? text.encode(Encoding::ISO_8859_1).b : text
end

#: (String, String, String) -> Regexp
def compile(pattern, letters, op)
  encoding = pattern.encoding == Encoding::BINARY ? Regexp::NOENCODING : Regexp::FIXEDENCODING
  flags = letters.chars.sum(encoding) { |letter| FLAGS.fetch(letter) }
  regex = Regexp.new(pattern, flags)
  ending = { "full" => "\\z", "match" => "" }[op]
  return regex unless ending

  begin
    Regexp.new("\\A(?:#{pattern})#{ending}", flags)
  rescue RegexpError # In extended mode, a last comment has swallowed the parenthesis.
    Regexp.new("\\A(?:#{pattern}\n)#{ending}", flags)
  end
end

#: (Regexp, String, String, Integer) -> untyped
def answer(regex, op, text, start)
  if op == "all"
    spans = []
    text.scan(regex) { spans << Regexp.last_match.offset(0) }
    spans unless spans.empty?
  elsif (match = regex.match(text, start))
    Array.new(match.size) { |group| match.offset(group) if match.begin(group) }
  end
rescue RegexpError => e
  { skipped: e.message.scrub[LIMIT] || raise }
end

#: (Hash[String, untyped]) -> Hash[Symbol, untyped]
def reply(request)
  modes = request.fetch("modes", [])
  op = modes.include?("anchored") ? "match" : request["op"]
  regex = compile(held(request["pattern"], modes.include?("latin1")), request["flags"], op)
rescue Encoding::UndefinedConversionError
  { gave_up: "a character is no byte" }
rescue RegexpError => e
  why = e.message.dup.force_encoding(Encoding::UTF_8).scrub
  why.match?(LIMIT) ? { gave_up: why[LIMIT] } : { rejected: why }
else
  offset = modes.include?("offset") ? 1 : 0
  texts = request["inputs"].map { held(_1, modes.include?("latin1")) }
  { answers: texts.map { answer(regex, op, _1, _1.empty? ? 0 : offset) } }
end

$VERBOSE = nil # No warnings about odd patterns.
$stdout.sync = true
$stdin.set_encoding(Encoding::UTF_8)
hello = { name: "ruby", version: RUBY_VERSION, dialect: "ruby", offsets: "codepoints" }
features = %w[look-ahead look-behind atomic possessive back-reference conditional keep search-start]
puts JSON.generate(hello.merge(modes: %w[latin1 offset anchored], features: features, pipelining: true))
$stdin.each_line { |line| puts JSON.generate(reply(JSON.parse(line))) }
