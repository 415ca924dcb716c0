// java.util.regex behind the engine protocol of docs/protocol.md.

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

final class Adapter {
  public static void main(String[] args) throws IOException {
    System.out.println(
        "{\"name\":\"java\",\"version\":\"" + System.getProperty("java.version")
            + "\",\"dialect\":\"java\",\"offsets\":\"utf16\",\"pipelining\":true,"
            + "\"modes\":[\"ucp\",\"offset\",\"anchored\"],"
            + "\"features\":[\"look-ahead\",\"look-behind\",\"atomic\",\"possessive\","
            + "\"back-reference\",\"search-start\"]}");
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = in.readLine()) != null; ) {
      System.out.writeBytes((reply(parse(line)) + "\n").getBytes(UTF_8));
      System.out.flush();
    }
  }

  static String reply(Map<String, List<String>> request) {
    String letters = request.get("flags").get(0);
    List<String> modes = request.getOrDefault("modes", List.of());
    int flags = Pattern.UNICODE_CASE;
    if (letters.contains("i")) flags |= Pattern.CASE_INSENSITIVE;
    if (letters.contains("m")) flags |= Pattern.MULTILINE;
    if (letters.contains("s")) flags |= Pattern.DOTALL;
    if (modes.contains("ucp")) flags |= Pattern.UNICODE_CHARACTER_CLASS;
    Pattern regex;
    try {
      regex = Pattern.compile(request.get("pattern").get(0), flags);
    } catch (PatternSyntaxException error) {
      String why = error.getDescription().replaceAll("[\\x00-\\x1F\"\\\\]", "?");
      String verdict = why.startsWith("Stack overflow") ? "gave_up" : "rejected";
      return "{\"" + verdict + "\":\"" + why + "\"}";
    }
    String op = modes.contains("anchored") ? "match" : request.get("op").get(0);
    StringJoiner answers = new StringJoiner(",", "{\"answers\":[", "]}");
    for (String text : request.get("inputs")) {
      int start = modes.contains("offset") && !text.isEmpty() ? text.offsetByCodePoints(0, 1) : 0;
      try {
        answers.add(answer(regex.matcher(text), op, start));
      } catch (StackOverflowError error) {
        answers.add("{\"skipped\":\"overflow of a stack of 16 MiB\"}");
      } catch (IndexOutOfBoundsException error) {
        return "{\"internal_error\":\"" + error.getClass().getSimpleName() + "\"}";
      }
    }
    return answers.toString();
  }

  static String answer(Matcher matcher, String op, int start) {
    StringJoiner spans = new StringJoiner(",", "[", "]").setEmptyValue("null");
    if (op.equals("all")) {
      while (matcher.find()) spans.add(span(matcher, 0));
    } else if (finds(matcher, op, start)) {
      for (int group = 0; group <= matcher.groupCount(); group++) spans.add(span(matcher, group));
    }
    return spans.toString();
  }

  static boolean finds(Matcher matcher, String op, int start) {
    if (op.equals("full")) return matcher.matches();
    return op.equals("match") ? matcher.lookingAt() : matcher.find(start);
  }

  static String span(Matcher matcher, int group) {
    int start = matcher.start(group);
    return start < 0 ? "null" : "[" + start + "," + matcher.end(group) + "]";
  }

  /** The strings under each key. The JDK reads no JSON, and a request holds nothing but strings. */
  static Map<String, List<String>> parse(String line) {
    Map<String, List<String>> fields = new HashMap<>();
    List<String> values = new ArrayList<>();
    for (int at = 0; at < line.length(); at++) {
      if (line.charAt(at) == ':') {
        String key = values.remove(values.size() - 1);
        values = new ArrayList<>();
        fields.put(key, values);
      } else if (line.charAt(at) == '"') {
        StringBuilder text = new StringBuilder();
        for (char c; (c = line.charAt(++at)) != '"'; ) {
          if (c != '\\') {
            text.append(c);
          } else if (line.charAt(++at) == 'u') {
            text.append((char) Integer.parseInt(line, at + 1, at + 5, 16));
            at += 4;
          } else {
            text.append("\b\f\n\r\t\"\\/".charAt("bfnrt\"\\/".indexOf(line.charAt(at))));
          }
        }
        values.add(text.toString());
      }
    }
    return fields;
  }
}
