package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"path"
	"strings"
	"text/template"
	"unicode"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/publish/terminal"
)

//go:embed readme.tmpl
var readmeTemplate string

// Markdown returns results/README.md: the score and the figures, for someone browsing a repository.
func Markdown(s *scorecard.Scorecard, study *sensitivity.Study, evaluations ...string) ([]byte, error) {
	return markdown("readme", newView(s, study, evaluations...))
}

func markdown(part string, v view) ([]byte, error) {
	readme, err := template.New("readme").Funcs(template.FuncMap{
		"link": link, "base": path.Base, "text": markdownText, "line": terminal.OneLine, "anchor": anchor, "join": strings.Join,
	}).Parse(readmeTemplate)
	if err != nil {
		return nil, fmt.Errorf("reading the README's template: %w", err)
	}
	var out bytes.Buffer
	if err := readme.ExecuteTemplate(&out, part, v); err != nil {
		return nil, fmt.Errorf("writing the README: %w", err)
	}
	return out.Bytes(), nil
}

// anchor is the fragment that GitHub gives a heading.
func anchor(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-', r == '_', unicode.IsLetter(r), unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, strings.TrimSpace(terminal.OneLine(heading)))
}

// markdownText keeps a user's words from being read as markup.
func markdownText(s string) string {
	var out strings.Builder
	for i, r := range strings.TrimSpace(terminal.OneLine(s)) {
		switch {
		case r == '<':
			out.WriteString("&lt;")
			continue
		case strings.ContainsRune("\\`*_[]>|&#~$", r), i == 0 && strings.ContainsRune("+-=", r):
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}
