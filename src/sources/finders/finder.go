// Finds the regexes of Go files, as sources/finder.h describes.
package main

import (
	"bufio"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/printer"
	"go/scanner"
	"go/token"
	"os"
	"regexp"
	"strconv"
	"strings"
)

const (
	longest = 1 << 20
	deepest = 1000
)

type record = map[string]any

type source struct {
	files    *token.FileSet
	imported map[string]bool // the names here of the package regexp, or of a namesake
	namesake string          // the path of that, if there is one
	parents  map[ast.Node]ast.Node
	mentions map[*ast.Object][]*ast.Ident
}

// The name of the function of package regexp that is called, or "".
func (s *source) functionOf(call *ast.CallExpr) string {
	switch callee := call.Fun.(type) {
	case *ast.SelectorExpr:
		if owner, ok := callee.X.(*ast.Ident); ok && s.imported[owner.Name] && owner.Obj == nil {
			return callee.Sel.Name
		}
	case *ast.Ident:
		if s.imported["."] && callee.Obj == nil {
			return callee.Name
		}
	}
	return ""
}

// The names and the values of a declaration or an assignment.
func sidesOf(node any) (names []ast.Expr, values []ast.Expr) {
	switch binding := node.(type) {
	case *ast.ValueSpec:
		for _, name := range binding.Names {
			names = append(names, name)
		}
		return names, binding.Values
	case *ast.AssignStmt:
		return binding.Lhs, binding.Rhs
	}
	return nil, nil
}

func indexIn(list []ast.Expr, node ast.Node) int {
	for i, item := range list {
		if item == node {
			return i
		}
	}
	return -1
}

// What a name that is given a value once stands for; else the node.
func (s *source) definitionOf(node ast.Expr) ast.Expr {
	name, ok := node.(*ast.Ident)
	if !ok || name.Obj == nil {
		return node
	}
	var definitions []ast.Expr
	for _, mention := range s.mentions[name.Obj] {
		names, values := sidesOf(s.parents[mention])
		address, isUnary := s.parents[mention].(*ast.UnaryExpr)
		if i := indexIn(names, mention); i >= 0 && len(names) == len(values) && s.parents[mention] == name.Obj.Decl {
			definitions = append(definitions, values[i])
		} else if i >= 0 || isUnary && address.Op == token.AND {
			return node
		}
	}
	if len(definitions) != 1 {
		return node
	}
	return definitions[0]
}

// The strings that make up a constant, or nil. Those written in it have their places.
func (s *source) piecesOf(node ast.Expr, depth int) []record {
	if depth > deepest {
		return nil
	}
	switch expression := node.(type) {
	case *ast.BasicLit:
		if text, err := strconv.Unquote(expression.Value); err == nil {
			start, end := s.spanOf(node)
			return []record{{"text": text, "start": start + 1, "end": end - 1}}
		}
	case *ast.ParenExpr:
		return s.piecesOf(expression.X, depth+1)
	case *ast.BinaryExpr:
		left, right := s.piecesOf(expression.X, depth+1), s.piecesOf(expression.Y, depth+1)
		if left != nil && right != nil && expression.Op == token.ADD {
			return append(left, right...)
		}
	case *ast.Ident:
		if definition := s.definitionOf(node); definition != node {
			return asOnePiece(s.piecesOf(definition, depth+1), strings.Clone)
		}
	case *ast.CallExpr:
		if s.functionOf(expression) == "QuoteMeta" && len(expression.Args) == 1 {
			return asOnePiece(s.piecesOf(expression.Args[0], depth+1), regexp.QuoteMeta)
		}
	}
	return nil
}

func asOnePiece(pieces []record, convert func(string) string) []record {
	text := ""
	for _, piece := range pieces {
		text += piece["text"].(string)
	}
	if pieces == nil || len(text) > longest {
		return nil
	}
	return []record{{"text": convert(text)}}
}

// What is assigned to it or a part of it, or written to it as to a buffer.
func (s *source) storesInto(node ast.Expr) []ast.Expr {
	switch parent := s.parents[node].(type) {
	case *ast.RangeStmt:
		if parent.X != node {
			return []ast.Expr{parent.X}
		}
	case *ast.IndexExpr:
		if parent.X == node {
			return s.storesInto(parent)
		}
	case *ast.SelectorExpr:
		if call, ok := s.parents[parent].(*ast.CallExpr); ok && strings.HasPrefix(parent.Sel.Name, "Write") {
			return call.Args
		}
		return s.storesInto(parent)
	case *ast.UnaryExpr:
		if call, ok := s.parents[parent].(*ast.CallExpr); ok && indexIn(call.Args, parent) == 0 {
			return call.Args[1:]
		}
	}
	if names, values := sidesOf(s.parents[node]); indexIn(names, node) >= 0 {
		return values
	}
	return nil
}

func (s *source) ingredientsOf(node ast.Node, seen map[*ast.Object]bool) []string {
	found := []string{}
	ast.Inspect(node, func(part ast.Node) bool {
		// Most numbers are sizes and indexes. One that has a name may be a count in the pattern.
		_, isTerm := s.parents[part].(*ast.BinaryExpr)
		isNamed := s.targetOf(part) != nil || isTerm && s.targetOf(s.parents[part]) != nil
		if literal, ok := part.(*ast.BasicLit); ok && (literal.Kind == token.STRING || isNamed) {
			found = append(found, literal.Value)
		}
		name, ok := part.(*ast.Ident)
		if !ok || name.Obj == nil || seen[name.Obj] {
			return true
		}
		seen[name.Obj] = true
		for _, mention := range s.mentions[name.Obj] {
			for _, value := range s.storesInto(mention) {
				found = append(found, s.ingredientsOf(value, seen)...)
			}
		}
		return true
	})
	return found
}

func useOf(method string) []string {
	for _, rule := range [][2]string{{"Match", "search?"}, {"FindAll", "all"}, {"ReplaceAll", "all"},
		{"Split", "all"}, {"Find", "search"}, {"String", "part"}, {"Longest", "longest"}} {
		if strings.HasPrefix(method, rule[0]) {
			return []string{rule[1]}
		}
	}
	if strings.Contains(method, "Subexp") {
		return nil
	}
	return []string{"unknown"}
}

func (s *source) targetOf(node ast.Node) *ast.Ident {
	names, values := sidesOf(s.parents[node])
	if i := indexIn(values, node); i >= 0 && i < len(names) {
		name, _ := names[i].(*ast.Ident)
		return name
	}
	return nil
}

// What is made of an expression that gives a compiled pattern.
func (s *source) usesOf(node ast.Node, depth int) []string {
	if method, ok := s.parents[node].(*ast.SelectorExpr); ok {
		return useOf(method.Sel.Name)
	}
	target := s.targetOf(node)
	if target == nil || target.Obj == nil || depth > 3 {
		return []string{"unknown"}
	}
	uses := []string{}
	for _, mention := range s.mentions[target.Obj] {
		if names, _ := sidesOf(s.parents[mention]); indexIn(names, mention) < 0 {
			uses = append(uses, s.usesOf(mention, depth+1)...)
		}
	}
	return uses
}

func (s *source) spanOf(node ast.Node) (start, end int) {
	return s.files.PositionFor(node.Pos(), false).Offset, s.files.PositionFor(node.End(), false).Offset
}

func (s *source) regex(call *ast.CallExpr, function string) record {
	place := call.Args[0]
	result := record{"name": "", "scope": "", "uses": useOf(function)}
	if pieces := s.piecesOf(place, 0); pieces != nil && s.namesake == "" {
		result["flags"], result["pieces"], place = "", pieces, s.definitionOf(place)
	} else {
		result["ingredients"] = s.ingredientsOf(place, map[*ast.Object]bool{})
		var form strings.Builder
		printer.Fprint(&form, token.NewFileSet(), place) // without its places, and so its layout
		result["form"] = form.String()
	}
	if s.namesake != "" {
		result["why_not"] = "its engine is that of " + s.namesake
	}
	result["start"], result["end"] = s.spanOf(place)
	if strings.Contains(function, "Compile") {
		result["uses"] = s.usesOf(call, 0)
		if target := s.targetOf(call); target != nil {
			result["name"] = target.Name
		}
	}
	uses := strings.Join(result["uses"].([]string), " ")
	if strings.HasSuffix(function, "POSIX") || strings.Contains(uses, "longest") {
		result["why_not"] = "it takes the longest match"
	}
	for outer := ast.Node(call); outer != nil; outer = s.parents[outer] {
		if declaration, ok := outer.(*ast.FuncDecl); ok {
			result["scope"] = declaration.Name.Name
		}
	}
	return result
}

func reply(path string) record {
	s := source{token.NewFileSet(), map[string]bool{}, "", map[ast.Node]ast.Node{},
		map[*ast.Object][]*ast.Ident{}}
	file, err := parser.ParseFile(s.files, path, nil, 0)
	if faults, ok := err.(scanner.ErrorList); ok {
		return record{"error": faults[0].Msg, "line": faults[0].Pos.Line}
	} else if err != nil {
		return record{"error": err.Error(), "line": 1}
	}
	for _, imported := range file.Imports {
		if place, _ := strconv.Unquote(imported.Path.Value); strings.HasSuffix("/"+place, "/regexp") {
			name := "regexp"
			if place != name {
				s.namesake = place
			}
			if imported.Name != nil {
				name = imported.Name.Name
			}
			s.imported[name] = true
		}
	}
	var calls []*ast.CallExpr
	var open ast.Node
	ast.Inspect(file, func(node ast.Node) bool {
		switch visited := node.(type) {
		case nil:
			open = s.parents[open]
			return true
		case *ast.Ident:
			s.mentions[visited.Obj] = append(s.mentions[visited.Obj], visited)
		case *ast.CallExpr:
			calls = append(calls, visited)
		}
		s.parents[node], open = open, node
		return true
	})
	regexes := []record{}
	for _, call := range calls {
		function := s.functionOf(call)
		if len(call.Args) > 0 && (strings.Contains(function, "Compile") || strings.HasPrefix(function, "Match")) {
			regexes = append(regexes, s.regex(call, function))
		}
	}
	return record{"regexes": regexes}
}

func main() {
	output := json.NewEncoder(os.Stdout)
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		if output.Encode(reply(paths.Text())) != nil {
			return
		}
	}
}
