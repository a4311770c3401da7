package tree

import (
	"cuelang.org/go/cue/scanner"
	"cuelang.org/go/cue/token"
)

// EqualsForColon finds the first line of CUE in which a field is written name = value. The parser reads that as
// an alias, and so blames whatever comes next.
func EqualsForColon(source []byte) (line int, found bool) {
	type lexeme struct {
		token.Token
		line int
	}
	var s scanner.Scanner
	s.Init(token.NewFile("", -1, len(source)), source, nil, 0)
	var all []lexeme
	for pos, t, _ := s.Scan(); t != token.EOF; pos, t, _ = s.Scan() {
		all = append(all, lexeme{t, pos.Line()})
	}
	for i, l := range all {
		if l.Token != token.BIND || i == 0 || i > 1 && (all[i-2].Token == token.LET || all[i-2].Token == token.LBRACK) {
			continue
		}
		// An alias names a label, which a colon ends, or a value, which follows one.
		namesLabel, depth := false, 0
		for _, next := range all[i+1:] {
			switch next.Token {
			case token.LBRACE, token.LBRACK, token.LPAREN:
				depth++
			case token.RBRACE, token.RBRACK, token.RPAREN:
				depth--
			}
			namesLabel = depth == 0 && next.Token == token.COLON
			if namesLabel || depth < 0 || depth == 0 && next.Token == token.COMMA {
				break
			}
		}
		if namesValue := i > 1 && all[i-2].Token == token.COLON && i+1 < len(all) && all[i+1].Token == token.LBRACE; !namesLabel && !namesValue {
			return l.line, true
		}
	}
	return 0, false
}
