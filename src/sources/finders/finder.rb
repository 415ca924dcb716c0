# frozen_string_literal: true

# Finds the regexes of Ruby files, as sources/finder.h describes.
require 'json'
require 'ripper'

# Ripper's tree, with the opening and the end of each regex and string, which it leaves out.
class Parser < Ripper::SexpBuilderPP
  attr_reader :fault

  def initialize(text)
    super
    @line_starts = [0]
    text.each_line { |line| @line_starts << @line_starts.last + line.bytesize }
    @openings = []
    @heredocs = []
  end

  def offset_of(line, column) = @line_starts[line - 1] + column

  private

  %i[regexp_beg tstring_beg].each do |event|
    define_method(:"on_#{event}") do |token|
      @openings << [token, offset_of(lineno, column)]
      super(token)
    end
  end

  def on_regexp_literal(parts, ending)
    index = @openings.rindex { |token, _| token.start_with?('/', '%r') }
    opening, start = @openings.delete_at(index)
    [:regex, parts, { opening:, start:, closing: offset_of(*ending[2]), ending: ending[1] }]
  end

  def on_heredoc_beg(token) = super.tap { @heredocs << token }
  def on_heredoc_end(token) = super.tap { @ended_heredoc = @heredocs.pop }

  def on_string_literal(content)
    parts = content[1..]
    if (opening = @ended_heredoc)
      @ended_heredoc = nil
      return [:string, parts, { opening: }]
    end

    body = parts.size == 1 && parts[0][0] == :@tstring_content ? offset_of(*parts[0][2]) : nil
    opening, start = @openings.reverse_each.find do |token, at|
      body ? at + token.bytesize == body : token == '"'
    end
    [:string, parts, { opening:, start: }]
  end

  def on_parse_error(message) = (@fault ||= { error: message, line: lineno || 1 })
  alias compile_error on_parse_error
end

class Source
  LONGEST = 1 << 20
  ESCAPES = { 'n' => "\n", 't' => "\t", 'r' => "\r", 'f' => "\f", 'v' => "\v", 'a' => "\a",
              'e' => "\e", 'b' => "\b", 's' => ' ', "\n" => '' }.freeze
  OPTIONS = { 'IGNORECASE' => 'i', 'MULTILINE' => 'm', 'EXTENDED' => 'x',
              'NOENCODING' => 'n' }.freeze
  # The use that a method makes of a regex that is its receiver or its first argument.
  METHODS = {
    'search' => %w[match sub sub! index partition slice slice! [] grep grep_v =~ !~ ===],
    'search?' => %w[match?], 'match' => %w[start_with?], 'all' => %w[gsub gsub! scan split],
    'part' => %w[source to_s union]
  }.flat_map { |use, names| names.product([use]) }.to_h.freeze
  ADDING_METHODS = %w[<< push append concat unshift insert].freeze
  CONDITIONS = %i[if if_mod unless unless_mod elsif ifop while while_mod until until_mod].freeze
  SCANNER_METHODS = {
    'scan' => 'match', 'skip' => 'match', 'check' => 'match', 'match?' => 'match',
    'scan_until' => 'search', 'skip_until' => 'search', 'check_until' => 'search'
  }.freeze

  def initialize(text)
    @text = text
    @has_scanner = text.match?(/StringScanner|strscan/)
    @reads_last_match = text.match?(/\$[~&`'+1-9]|last_match|English|\(\?[<']\w/)
    @parser = Parser.new(text)
    @parents = {}.compare_by_identity
    @values = Hash.new { |all, variable| all[variable] = [] }
    @mentions = Hash.new { |all, variable| all[variable] = [] }
    @additions = Hash.new { |all, variable| all[variable] = [] }
    @candidates = []
    @attributes = []
  end

  def reply
    tree = @parser.parse
    return @parser.fault if @parser.fault

    walk(tree, nil)
    { regexes: @candidates.filter_map { |node| record_of(node) } }
  end

  private

  def walk(node, parent)
    @parents[node] = parent
    case node
    in [:regex, *] then @candidates << node
    in [:var_field, Array => name]
      @values[variable_of(name, node)] << (parent[0] == :assign ? parent[2] : nil)
      @additions[variable_of(name, node)] << parent[3] if parent[0] == :opassign
    in [:var_ref | :const_path_ref, *, Array => name]
      @mentions[variable_of(name, node)] << node
    in [:command | :method_add_arg, callee, list] if tokens_of(callee) in [[_, /\Aattr/, _]]
      @attributes += tokens_of(list).map { |_, token| "@#{token}" }
    else @candidates << node if construction?(node)
    end
    node.each { |child| walk(child, node) if child.is_a?(Array) }
  end

  def construction?(node)
    call_of(node) in [[:var_ref | :top_const_ref, [_, 'Regexp', _]], 'new' | 'compile', [_, *]]
  end

  def ancestors_of(node)
    Enumerator.produce(@parents[node]) { |outer| @parents[outer] }.take_while(&:itself)
  end

  # A local variable is known by the place of its method.
  def variable_of(name, node)
    method = name[0] == :@ident && ancestors_of(node).find { |outer| outer in [:def | :defs, *] }
    [name[1], method.object_id]
  end

  def definition_of(node)
    node = node[1].last while node in [:paren, [Array]]
    return definition_of(node[1]) if node in [:call, _, _, [_, 'freeze', _]]
    return node unless node in [:var_ref, Array => name]

    values = @values.fetch(variable_of(name, node), [])
    values.size == 1 && values[0] && name[0] == :@const ? definition_of(values[0]) : node
  end

  # Its receiver, its method's name and its arguments, if it is a call.
  def call_of(node)
    case node
    in [:method_add_arg, [:call, receiver, _, [_, name, _]], [:arg_paren, list]]
      [receiver, name, arguments_of(list)]
    in [:command_call, receiver, _, [_, name, _], list] then [receiver, name, arguments_of(list)]
    in [:call, receiver, _, [_, name, _]] then [receiver, name, []]
    in [:aref, receiver, list] then [receiver, '[]', arguments_of(list)]
    in [:binary, left, Symbol => operator, right] then [left, operator.to_s, [right]]
    else nil
    end
  end

  def arguments_of(list)
    case list
    in [:args_add_block, [Array, *] => arguments, _] then arguments
    in [Array, *] then list
    else []
    end
  end

  # Its string, or nil.
  def constant(given)
    node = definition_of(given)
    text = case node
           in [:string, parts, { opening: String => opening }]
             joined(parts) { |raw| unescaped(raw, opening) }
           in [:string_concat, left, right] then sum_of(left, right)
           in [:binary, left, :+, right] then sum_of(left, right)
           in [:call, receiver, _, [_, 'source', _]] then source_of(definition_of(receiver))
           else nil
           end
    text if text&.valid_encoding? && text.size <= LONGEST
  end

  def sum_of(*terms) = terms.map { |term| constant(term) }.then { |texts| texts.join if texts.all? }

  def source_of(node)
    return unless node[0] == :regex

    # A delimiter that is no operator loses its backslash. A slash means the same with one.
    delimiter = node[2][:opening][-1].delete('$()*+./<>?[]^{|}')
    plain = { "\\\n" => '', "\\#{delimiter}" => delimiter }
    joined(node[1]) { |raw| raw.gsub(/\\./m) { |pair| plain.fetch(pair, pair) } }
  end

  def joined(parts)
    texts = parts.map do |part|
      next yield(part[1].gsub("\r\n", "\n")) if part[0] == :@tstring_content

      interpolated(definition_of(part[1][0])) if part in [:string_embexpr, [Array]]
    end
    texts.join if texts.all?
  end

  # As Regexp#to_s gives it.
  def interpolated(node)
    return Integer(node[1]).to_s if node[0] == :@int
    return constant(node) unless node[0] == :regex

    on, off = %w[m i x].partition { |letter| node[2][:ending].include?(letter) }
    source_of(node)&.then { |source| "(?#{on.join}#{'-' if off.any?}#{off.join}:#{source})" }
  end

  def unescaped(raw, opening)
    return raw if opening.start_with?('<<') && opening.end_with?("'")

    if opening.start_with?("'", '%q')
      escapable = ['\\', opening[-1], opening[-1].tr('([{<', ')]}>')]
      return raw.gsub(/\\./m) { |pair| escapable.include?(pair[1]) ? pair[1] : pair }
    end

    raw.gsub(/\\(?:u\{?(\h{4}|(?<=\{)\h+(?=\}))(?:(?<!\\u\h{4})\})?|x(\h\h?)|([0-7]{1,3})|(.))/m) do
      unicode, hex, octal, other = Regexp.last_match.captures
      code = (unicode || hex)&.hex || octal&.oct
      return nil if %w[c C M u].include?(other) || (code && !unicode && code > 0x7F)

      code ? [code].pack('U') : ESCAPES.fetch(other, other)
    end
  end

  def ingredients_of(node, seen = {}.compare_by_identity)
    return [] if !node.is_a?(Array) || seen[node]

    seen[node] = true
    return [node[1].scrub] if node[0] == :@tstring_content
    # Most numbers are sizes and indexes. One that has a name may be a count in the pattern.
    return [node[1]] if node[0] == :@int && (@parents[node][0] in :assign | :dot2 | :dot3)
    return [node[1]] if node[0] == :@label
    return [node[1][1]] if node[0] == :symbol
    return [node[1]] if node[0] == :@const && OPTIONS.key?(node[1])

    parts = node
    if node in [:var_ref | :const_path_ref, *, Array => name]
      variable = variable_of(name, node)
      parts += @values.fetch(variable, []) + @additions.fetch(variable, [])
      parts += @mentions.fetch(variable, []).map { added_to(_1) }
    end
    parts.flat_map { |part| ingredients_of(part, seen) }
  end

  def tokens_of(node)
    return [] unless node.is_a?(Array)

    (node in [Symbol, String, [Integer, Integer]]) ? [node] : node.flat_map { tokens_of(_1) }
  end

  # The tree without its places.
  def form_of(node)
    case node
    in [Symbol, String => text, [Integer, Integer]] then text.scrub
    in Array then node.map { form_of(_1) }
    in Hash then node[:ending] || node[:opening]
    else node
    end
  end

  def added_to(node)
    ancestors_of(node).take(2).flat_map do |around|
      is_store = (around in [:assign | :opassign, [:aref_field, *], *])
      next [around.last] if is_store && around[1][1].equal?(node)

      receiver, name, arguments = call_of(around)
      receiver.equal?(node) && ADDING_METHODS.include?(name) ? arguments : []
    end
  end

  def flags_of(node)
    case node && definition_of(node)
    in nil | [:var_ref, [:@kw, 'false' | 'nil', _]] | [:@int, '0', _] then ''
    in [:var_ref, [:@kw, 'true', _]] then 'i'
    in [:const_path_ref, _, [_, name, _]] then OPTIONS[name]
    in [:binary, left, :|, right]
      [flags_of(left), flags_of(right)].then { |both| both.join if both.all? }
    else nil
    end
  end

  # What is made of an expression that gives a regex.
  def uses_of(node, depth = 0)
    outer = ancestors_of(node).take(5)
    return uses_of(outer[0], depth) if outer[0] in [:call, _, _, [_, 'freeze', _]]
    if (outer[1] in [:when, *]) && outer[1][1].equal?(outer[0])
      return [@reads_last_match ? 'search' : 'search?']
    end
    return ['part'] if outer[1] in [:string_embexpr, _]
    if depth < 4 && (outer[0] in [:assign, [:var_field, Array => name] => field, _])
      mentions = @mentions.fetch(variable_of(name, field), [])
      uses = mentions.flat_map { |mention| uses_of(mention, depth + 1) }
      return @attributes.include?(name[1]) ? [*uses, 'unknown'] : uses
    end

    call = outer.reverse.find do |around|
      receiver, name, given = call_of(around)
      given && [receiver, *(name == 'union' ? given : given.take(1))].any? { _1.equal?(node) }
    end
    call ? uses_by(call) : ['unknown']
  end

  def uses_by(call)
    _, name, arguments = call_of(call)
    # We cannot tell a String's scan from a StringScanner's.
    uses = [*METHODS[name]]
    uses << 'groups' if %w[scan split].include?(name) || call_of(@parents[call])&.[](1) == 'captures'
    uses += [SCANNER_METHODS[name], 'offset'] if SCANNER_METHODS.key?(name) && @has_scanner
    uses << 'offset' if %w[match match? index].include?(name) && arguments.size > 1
    return ['search?'] if uses == ['search'] && only_tested?(call, name)

    uses.empty? ? ['unknown'] : uses
  end

  def only_tested?(call, name)
    return false if @reads_last_match || !%w[=~ !~ match].include?(name)

    name == '!~' || condition?(call)
  end

  def condition?(node)
    parent = @parents[node]
    return condition?(parent) if parent in [:binary, _, :'&&' | :'||' | :and | :or, _] | [:paren, _]
    return condition?(parent) if parent.size == 1 && (@parents[parent] in [:paren, _])

    CONDITIONS.include?(parent[0]) && parent[1].equal?(node)
  end

  def literal_record(node)
    node => [_, parts, { opening:, start:, closing:, ending: }]
    text = source_of(node)
    is_plain = parts.all? { |part| part[0] == :@tstring_content }
    piece = { text: text, **(is_plain ? { start: start + opening.bytesize, end: closing } : {}) }
    content = text&.valid_encoding? ? { flags: ending[1..], pieces: [piece] } : {}
    { start:, end: closing + ending.bytesize, **content }
  end

  def construction_record(node)
    receiver, _, (source, options) = call_of(node)
    return if definition_of(source)[0] == :regex

    start = @parser.offset_of(*receiver[1][2])
    ends = tokens_of(node).map { |_, token, place| @parser.offset_of(*place) + token.bytesize }
    record = { start:, end: [start + @text.byteslice(start..)[/.*/].bytesize, *ends].max }
    text = constant(source)
    flags = flags_of(options)
    return record unless text && flags
    unless source in [:string, [[:@tstring_content, raw, place]], { start: }]
      return { **record, flags:, pieces: [{ text: }] }
    end

    body = @parser.offset_of(*place)
    piece = { text:, start: body, end: body + raw.bytesize }
    { start:, end: piece[:end] + 1, flags:, pieces: [piece] }
  end

  def record_of(node)
    record = node[0] == :regex ? literal_record(node) : construction_record(node)
    outer = ancestors_of(node)
    name = outer.take(2).find { |around| around in [:assign, [:var_field, Array], _] }&.dig(1, 1, 1)
    scopes = outer.filter_map do |around|
      around[1].flatten.grep(String).last if around in [:def | :class | :module, *]
    end
    return unless record

    record.update(ingredients: ingredients_of(node), form: form_of(node).to_s) unless record[:pieces]
    record.merge(name: name || '', scope: scopes.join('.'), uses: uses_of(node))
  end
end

$VERBOSE = nil
$stdout.sync = true
$stdin.each_line(chomp: true) do |path|
  puts JSON.generate(Source.new(File.read(path, mode: 'rb', encoding: 'UTF-8')).reply)
rescue SystemStackError
  puts JSON.generate({ error: 'it is nested too deeply', line: 1 })
rescue ArgumentError, EncodingError, JSON::GeneratorError => e
  puts JSON.generate({ error: e.message.scrub, line: 1 })
end
