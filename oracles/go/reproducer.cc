#include "oracles/go/oracle.h"
#include "oracles/script.h"

namespace nerode {
namespace {

constexpr std::string_view kGoScript = R"script(package main

import (
	"fmt"
	"os"
	"regexp"
	"strings"
?dies 	"time"
)

?!options const pattern = @pattern@
?options const pattern = "(?@options@)" + @pattern@
const text = @input@
const expected = "@expected@" // Offsets count bytes.

func ask(regex *regexp.Regexp, text string) string {
	var spans []string
?all ?whether 	for range regex.FindAllStringIndex(text, -1) {
?all ?!whether 	for _, span := range regex.FindAllStringIndex(text, -1) {
?!all 	if span := regex.FindStringIndex(text); span != nil {
?whether 		spans = []string{"match"}
?!whether 		spans = append(spans, fmt.Sprint(span[0], "..", span[1]))
	}
?!all ?dies 	if with, without := regex.FindStringSubmatchIndex(text), regex.FindStringIndex(text); (with == nil) != (without == nil) ||
?!all ?dies 		with != nil && (with[0] != without[0] || with[1] != without[1]) {
?!all ?dies 		return fmt.Sprint(with, " with groups, but ", without, " without")
?!all ?dies 	}
?groups 	ends := regex.FindStringSubmatchIndex(text)
?groups 	if spans != nil && ends != nil && spans[0] == fmt.Sprint(ends[0], "..", ends[1]) {
?groups 		for i := 2; i < len(ends); i += 2 {
?groups 			spans = append(spans, strings.Replace(fmt.Sprint(ends[i], "..", ends[i+1]), "-1..-1", "-", 1))
?groups 		}
?groups 	}
	if spans == nil {
		return "no match"
	}
	return strings.Join(spans, " ")
}

func finish(actual string) {
	fmt.Println("actual:  ", actual)
	if actual != expected {
		os.Exit(1)
	}
}

func main() {
	fmt.Println("expected:", expected)
?dies 	time.AfterFunc(@seconds@*time.Second, func() { finish("a hang") })
?dies 	defer func() {
?dies 		if cause := recover(); cause != nil {
?dies 			finish(fmt.Sprint("panic: ", cause))
?dies 		}
?dies 	}()
?!wrapped 	regex, err := regexp.Compile(pattern)
?wrapped 	regex, err := regexp.Compile(`\A(?:` + pattern + `)@ending@`)
?wrapped ?quote 	if err != nil { // The \Q is still open.
?wrapped ?quote 		regex, err = regexp.Compile(`\A(?:` + pattern + `\E)@ending@`)
?wrapped ?quote 	}
	if err != nil {
		finish(fmt.Sprintf("%q", err))
	}
?longest 	regex.Longest()
?history 	for _, earlier := range []string{@history@} {
?history 		ask(regex, earlier)
?history 	}
	finish(ask(regex, text))
}
)script";

}  // namespace

std::optional<Reproducer> GoReproducer(const Sighting& sighting) {
  const bool has_quote = sighting.failed.source.text.find("\\Q") != std::string::npos;
  const Script script = {.file = "reproduce.go",
                         .language = "go",
                         .command = "go run reproduce.go",
                         .quoting = Language::Id::kGo,
                         .offsets = CountedIn::kBytes,
                         .modes = {Mode::kLongest, Mode::kAnchored},
                         .options = {{"i", "i"}, {"m", "m"}, {"s", "s"}},
                         .text = kGoScript};
  return FillIn(script, sighting,
                {{"quote", has_quote ? "yes" : ""},
                 {"ending", sighting.failed.question.anchored ? "" : R"(\z)"}});
}

}  // namespace nerode
