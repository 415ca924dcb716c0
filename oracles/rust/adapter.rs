//! The regex crate behind the engine protocol of docs/protocol.md.

use std::collections::HashMap;
use std::io::{self, BufRead};
use std::str::Chars;

type Request = HashMap<String, Vec<String>>;
type Span = Option<(usize, usize)>;

/// The verdict, "rejected" or "gave_up", and its reason.
struct Refusal(&'static str, String);

impl From<regex::Error> for Refusal {
    fn from(error: regex::Error) -> Self {
        // The lines before the last quote the pattern.
        let message = error.to_string();
        let last = message.lines().last().unwrap_or("");
        let why = last.trim_start_matches("error: ").to_owned();
        let is_limit = matches!(error, regex::Error::CompiledTooBig(_))
            || why.contains("the maximum number of")
            || why.contains("Unicode not allowed");
        Refusal(if is_limit { "gave_up" } else { "rejected" }, why)
    }
}

/// The crate's engines for text and for bytes have the same methods, but no trait for them.
macro_rules! answers {
    ($builder:ty, $unicode:expr, $pattern:expr, $request:expr, $convert:expr) => {{
        let (flags, op) = (&$request["flags"][0], &$request["op"][0]);
        let compile = |pattern: &str| {
            <$builder>::new(pattern)
                .unicode($unicode)
                .case_insensitive(flags.contains('i'))
                .multi_line(flags.contains('m'))
                .dot_matches_new_line(flags.contains('s'))
                .build()
        };
        let mut regex = compile($pattern)?;
        if op == "full" || has_mode($request, "anchored") {
            let ending = if op == "full" { "\\z" } else { "" };
            // In verbose mode, a last comment swallows the parenthesis unless its line ends.
            regex = compile(&format!("\\A(?:{}){ending}", $pattern))
                .or_else(|_| compile(&format!("\\A(?:{}\n){ending}", $pattern)))?;
        }
        let has_offset = has_mode($request, "offset");
        let mut groups = regex.capture_locations();
        let answer = |input: &String| -> Vec<Span> {
            let text = $convert(input);
            if op == "all" {
                let matches = regex.find_iter(&text);
                return matches.map(|m| Some((m.start(), m.end()))).collect();
            }
            let start = match input.chars().next() {
                Some(first) if has_offset && $unicode => first.len_utf8(),
                Some(_) if has_offset => 1,
                _ => 0,
            };
            // Finding and capturing take different paths, and neither may cover for the other.
            // So "search" tells what captures says, while "all" and "full" go by find.
            let captured = regex.captures_read_at(&mut groups, &text, start);
            let found = match op.as_str() {
                "full" => regex.find(&text),
                _ => captured,
            };
            if found.is_some() && found == captured {
                return (0..groups.len()).map(|i| groups.get(i)).collect();
            }
            found.iter().map(|m| Some((m.start(), m.end()))).collect()
        };
        $request["inputs"].iter().map(answer).collect()
    }};
}

fn answers(request: &Request) -> Result<Vec<Vec<Span>>, Refusal> {
    let pattern = &request["pattern"][0];
    Ok(if has_mode(request, "latin1") {
        let pattern = &with_byte_escapes(pattern)?;
        let bytes = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<u8>>();
        answers!(regex::bytes::RegexBuilder, false, pattern, request, bytes)
    } else {
        answers!(regex::RegexBuilder, true, pattern, request, String::as_str)
    })
}

fn has_mode(request: &Request, mode: &str) -> bool {
    let mut modes = request.get("modes").into_iter().flatten();
    modes.any(|name| name == mode)
}

/// Without Unicode, a byte past ASCII can only be said as \xNN.
fn with_byte_escapes(pattern: &str) -> Result<String, Refusal> {
    let (mut spelled, mut is_escaped) = (String::new(), false);
    for c in pattern.chars() {
        match c as u32 {
            0..=0x7F => spelled.push(c),
            byte @ 0x80..=0xFF if !is_escaped => spelled += &format!("\\x{byte:02X}"),
            _ => return Err(Refusal("gave_up", "a character is no byte".to_owned())),
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    Ok(spelled)
}

/// The strings under each key. A request holds nothing else, so it needs no JSON crate.
fn parse(line: &str) -> Option<Request> {
    let (mut request, mut key, mut values) = (Request::new(), String::new(), Vec::new());
    let mut chars = line.chars();
    while let Some(c) = chars.next() {
        if c == '"' {
            values.push(parse_string(&mut chars)?);
        } else if c == ':' {
            let next_key = values.pop()?;
            request.insert(key, values);
            (key, values) = (next_key, Vec::new());
        }
    }
    request.insert(key, values);
    Some(request)
}

fn parse_string(chars: &mut Chars) -> Option<String> {
    let mut units = Vec::new();
    loop {
        match chars.next()? {
            '"' => return String::from_utf16(&units).ok(),
            '\\' => units.push(match chars.next()? {
                'u' => u16::from_str_radix(&chars.take(4).collect::<String>(), 16).ok()?,
                c => b"\x08\x0C\n\r\t\"\\/"["bfnrt\"\\/".find(c)?].into(),
            }),
            c => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
        }
    }
}

fn to_json(spans: &[Span]) -> String {
    if spans.is_empty() {
        return "null".to_owned();
    }
    let entry = |span: &Span| span.map_or("null".to_owned(), |(a, b)| format!("[{a},{b}]"));
    let entries: Vec<String> = spans.iter().map(entry).collect();
    format!("[{}]", entries.join(","))
}

fn main() -> io::Result<()> {
    let version = env!("REGEX_VERSION");
    let traits = r#""dialect":"rust","offsets":"bytes","modes":["latin1","offset","anchored"]"#;
    println!(r#"{{"name":"rust","version":"{version}",{traits},"pipelining":true}}"#);
    for line in io::stdin().lock().lines() {
        match answers(&parse(&line?).ok_or(io::ErrorKind::InvalidData)?) {
            Ok(answers) => {
                let answers: Vec<String> = answers.iter().map(|spans| to_json(spans)).collect();
                println!(r#"{{"answers":[{}]}}"#, answers.join(","));
            }
            // The crate's messages are ASCII, which Rust quotes as JSON does.
            Err(Refusal(verdict, why)) => println!("{{{verdict:?}:{why:?}}}"),
        }
    }
    Ok(())
}
