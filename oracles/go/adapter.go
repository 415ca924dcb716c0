// Go's regexp package behind the engine protocol of docs/protocol.md.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"regexp/syntax"
	"runtime"
	"strings"
	"unicode"
)

type request struct {
	Pattern, Flags, Op string
	Modes, Inputs      []string
}

type object = map[string]any

func (r request) has(mode string) bool {
	for _, name := range r.Modes {
		if name == mode {
			return true
		}
	}
	return false
}

func compile(r request) (*regexp.Regexp, error) {
	pattern := r.Pattern
	if r.Flags != "" {
		pattern = "(?" + r.Flags + ")" + pattern
	}
	regex, err := regexp.Compile(pattern)
	if err != nil || (r.Op != "full" && !r.has("anchored")) {
		return regex, err
	}
	ending := map[string]string{"full": `\z`}[r.Op]
	regex, err = regexp.Compile(`\A(?:` + pattern + `)` + ending)
	if err != nil && !isLimit(err) { // An open \Q has swallowed the parenthesis.
		return regexp.Compile(`\A(?:` + pattern + `\E)` + ending)
	}
	return regex, err
}

func isLimit(err error) bool {
	var cause *syntax.Error
	if !errors.As(err, &cause) {
		return false
	}
	switch cause.Code {
	case syntax.ErrInvalidRepeatSize: // Counts over 1000, but also {2,1}.
		var least, most int
		read, _ := fmt.Sscanf(cause.Expr, "{%d,%d}", &least, &most)
		return read < 2 || least <= most
	case syntax.ErrNestingDepth, "expression too large":
		return true
	case syntax.ErrInternalError: // Before Go 1.20 it also meant too large, which takes a long pattern.
		return len(cause.Expr) > 3000
	}
	return false
}

// A nil slice is written as null.
func answer(regex *regexp.Regexp, op, text string) ([][]int, error) {
	if op == "all" {
		return regex.FindAllStringIndex(text, -1), nil
	}
	// Asking for groups takes another path, and neither may cover for the other.
	span, ends := regex.FindStringIndex(text), regex.FindStringSubmatchIndex(text)
	if span == nil && ends == nil {
		return nil, nil
	}
	if span == nil || ends == nil || ends[0] != span[0] || ends[1] != span[1] {
		return nil, fmt.Errorf("FindStringIndex gives %v, but FindStringSubmatchIndex %v", span, ends)
	}
	groups := make([][]int, len(ends)/2)
	for i := range groups {
		if ends[2*i] >= 0 {
			groups[i] = ends[2*i : 2*i+2]
		}
	}
	return groups, nil
}

func reply(r request) object {
	regex, err := compile(r)
	if isLimit(err) {
		return object{"gave_up": err.Error()}
	} else if err != nil {
		return object{"rejected": err.Error()}
	}
	if r.has("longest") {
		regex.Longest()
	}
	answers := make([][][]int, len(r.Inputs))
	for i, text := range r.Inputs {
		if answers[i], err = answer(regex, r.Op, text); err != nil {
			return object{"internal_error": err.Error()}
		}
	}
	return object{"answers": answers}
}

func main() {
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	err := out.Encode(object{
		"name": "go", "version": strings.TrimPrefix(runtime.Version(), "go"),
		"dialect": "go", "unicode": unicode.Version,
		"offsets": "bytes", "modes": []string{"longest", "anchored"}, "pipelining": true,
	})
	for err == nil {
		var r request
		if err = in.Decode(&r); err == nil {
			err = out.Encode(reply(r))
		}
	}
	if err != io.EOF {
		log.Fatal(err)
	}
}
