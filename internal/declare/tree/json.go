package tree

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"cuelang.org/go/cue/ast"
	"cuelang.org/go/cue/literal"
	"cuelang.org/go/cue/token"
	cuejson "cuelang.org/go/encoding/json"
)

// FromJSON reads a JSON file. It parses and does not evaluate, as CUE is slow to evaluate large structs.
func FromJSON(file string, data []byte) (*Node, error) {
	if !json.Valid(data) {
		return nil, syntaxError(file, data)
	}
	syntax, err := cuejson.Extract(file, data)
	if err != nil {
		return nil, FaultIn(file, "this JSON cannot be read: %v", Explain(err))
	}
	return fromSyntax(syntax, 0)
}

func syntaxError(file string, data []byte) error {
	err := json.Unmarshal(data, new(json.RawMessage))
	e := &Error{Position: Position{File: file}, Message: fmt.Sprint("this is not valid JSON: ", err)}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		before := data[:max(syntax.Offset-1, 0)]
		e.Line = 1 + bytes.Count(before, []byte("\n"))
		switch c := data[len(before):]; {
		case len(c) > 0 && c[0] == '/':
			e.Message += "; comments need a .cue file"
		case bytes.HasSuffix(bytes.TrimSpace(before), []byte(",")) && bytes.IndexAny(c, "}]") == 0:
			e.Message += "; remove the comma before it"
		}
	}
	return e
}

// fromSyntax converts what CUE's reader of JSON returns, which keeps the line of every value.
func fromSyntax(x ast.Expr, depth int) (*Node, error) {
	n := &Node{at: At(x.Pos())}
	var err error
	switch x := x.(type) {
	case *ast.StructLit:
		n.Kind = Struct
		err = n.addFields(x.Elts, depth+1)
	case *ast.ListLit:
		n.Kind = List
		err = n.addElements(x.Elts, depth+1)
	case *ast.UnaryExpr: // a negative number
		n, err = fromSyntax(x.X, depth)
		n.Text = "-" + n.Text
	case *ast.BasicLit:
		n.Kind, n.Text = literalKinds[x.Kind], x.Value
		if n.Kind == String {
			n.Text, err = literal.Unquote(x.Value)
		}
	}
	return n, n.Locate(err)
}

var literalKinds = map[token.Token]Kind{
	token.NULL: Null, token.TRUE: Bool, token.FALSE: Bool, token.INT: Number, token.FLOAT: Number, token.STRING: String,
}

func (n *Node) addElements(elements []ast.Expr, depth int) error {
	if depth > MaxDepth {
		return TooDeep(n.at)
	}
	for _, element := range elements {
		item, err := fromSyntax(element, depth)
		if err != nil {
			return err
		}
		n.Items = append(n.Items, item)
	}
	return nil
}

func (n *Node) addFields(fields []ast.Decl, depth int) error {
	var values []ast.Expr
	for _, decl := range fields {
		values = append(values, decl.(*ast.Field).Value) // JSON declares nothing else
	}
	if err := n.addElements(values, depth); err != nil {
		return err
	}
	seen := map[string]bool{}
	for i, item := range n.Items {
		item.Name, _, _ = ast.LabelName(fields[i].(*ast.Field).Label)
		if seen[item.Name] {
			return &Error{Position: At(fields[i].Pos()), Message: fmt.Sprintf("%q is given twice; rename or remove one", item.Name)}
		}
		seen[item.Name] = true
	}
	return nil
}

// TooDeep is the error for nesting beyond MaxDepth.
func TooDeep(at Position) error {
	return &Error{Position: at, Message: fmt.Sprintf("values are nested deeper than the limit of %d", MaxDepth)}
}
