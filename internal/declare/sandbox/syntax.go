package sandbox

import (
	"regexp"
	"strconv"
	"strings"

	"cuelang.org/go/cue/ast"
	"cuelang.org/go/cue/parser"

	"github.com/westbench/westbench/internal/declare/textfile"
	"github.com/westbench/westbench/internal/declare/tree"
)

// Parse reads CUE, and says how to mend the usual slips.
func Parse(name string, data []byte) (*ast.File, error) {
	file, err := parser.ParseFile(name, data)
	if err != nil {
		return nil, syntaxError(err, data)
	}
	return file, checkNesting(file)
}

func syntaxError(err error, data []byte) error {
	e := tree.AsError(tree.Explain(err))
	if line, found := tree.EqualsForColon(data); found && line <= e.Line {
		e.Line, e.Message = line, `syntax error: write : for =, as in duration: "60s"`
		return e
	}
	e.Message = "syntax error: " + e.Message
	lines := strings.Split(string(data), "\n")
	if e.Line < 1 || e.Line > len(lines) {
		return e
	}
	code, _, _ := strings.Cut(lines[e.Line-1], "//")
	switch {
	case strings.Contains(code, textfile.Unreadable):
		e.Message += "; save the file as UTF-8"
	case strings.ContainsAny(code, "“”‘’"):
		e.Message += "; use straight quotes"
	case strings.Contains(e.Message, "EOF"):
		e.Message += "; a bracket is not closed"
	case bareQuantity(code) != "":
		e.Message += "; write " + strconv.Quote(bareQuantity(code)) + " in quotes"
	case strings.Contains(e.Message, "string literal not terminated"):
		e.Message += "; add the closing quote"
	}
	return e
}

// bareQuantity finds a value such as 2Mbps that lacks its quotes.
func bareQuantity(code string) string {
	match := regexp.MustCompile(`[:\[,]\s*(\d[\d.]* ?[\pL/]*[sbB%]\pL*)\s*([,}\]]|$)`).FindStringSubmatch(code)
	if match == nil {
		return ""
	}
	return match[1]
}

// checkNesting refuses deep nesting before CUE, whose time grows faster than the depth, evaluates it.
func checkNesting(file *ast.File) (err error) {
	depth := 0
	nests := func(n ast.Node) int {
		switch n.(type) {
		case *ast.StructLit, *ast.ListLit, *ast.ParenExpr:
			return 1
		}
		return 0
	}
	ast.Walk(file, func(n ast.Node) bool {
		depth += nests(n)
		if depth > tree.MaxDepth && err == nil {
			err = tree.TooDeep(tree.At(n.Pos()))
		}
		return err == nil
	}, func(n ast.Node) { depth -= nests(n) })
	return err
}
