#include "oracles/java/oracle.h"
#include "oracles/script.h"

namespace nerode {
namespace {

constexpr std::string_view kJavaScript = R"script(import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

class Reproduce {
  static String pattern = @pattern@;
  static String text = @input@;
  static String expected = "@expected@"; // Offsets count UTF-16 units.

  static String ask(Pattern regex, String text) {
    Matcher m = regex.matcher(text);
    StringJoiner spans = new StringJoiner(" ").setEmptyValue("no match");
?all     while (m.find()) {
?full     if (m.matches()) {
?search ?!offset ?!anchored     if (m.find()) {
?anchored     if (m.lookingAt()) {
?search ?offset     if (m.find(text.isEmpty() ? 0 : text.offsetByCodePoints(0, 1))) {
?whether       spans.setEmptyValue("match");
?span       spans.add(m.start() + ".." + m.end());
?groups       for (int i = 0; i <= m.groupCount(); i++) {
?groups         spans.add(m.start(i) < 0 ? "-" : m.start(i) + ".." + m.end(i));
?groups       }
    }
    return spans.toString();
  }

  static void finish(String actual) {
    System.out.println("actual:   " + actual);
    System.exit(actual.equals(expected) ? 0 : 1);
  }

  public static void main(String[] args) {
    System.out.println("expected: " + expected);
?dies     new java.util.Timer().schedule(new java.util.TimerTask() {
?dies       public void run() { finish("a hang"); }
?dies     }, @seconds@ * 1000);
    try {
      Pattern regex = Pattern.compile(pattern, @options@);
?history       for (String earlier : new String[] {@history@}) ask(regex, earlier);
      finish(ask(regex, text));
    } catch (RuntimeException | Error error) {
      finish(error.toString().split("\n")[0]);
    }
  }
}
)script";

}  // namespace

std::optional<Reproducer> JavaReproducer(const Sighting& sighting) {
  const Script script = {.file = "reproduce.java",
                         .language = "java",
                         .command = "java reproduce.java",
                         .quoting = Language::Id::kJava,
                         .offsets = CountedIn::kUtf16,
                         .modes = {Mode::kOffset, Mode::kUcp, Mode::kAnchored},
                         .options = {{"", "Pattern.UNICODE_CASE"},
                                     {"i", "Pattern.CASE_INSENSITIVE"},
                                     {"m", "Pattern.MULTILINE"},
                                     {"s", "Pattern.DOTALL"},
                                     {"ucp", "Pattern.UNICODE_CHARACTER_CLASS"}},
                         .between_options = " | ",
                         .text = kJavaScript};
  return FillIn(script, sighting);
}

}  // namespace nerode
