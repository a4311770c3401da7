package report

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	html "html/template"
	text "text/template"

	"github.com/westbench/westbench/internal/assess/evaluation"
	"github.com/westbench/westbench/internal/publish/terminal"
)

var (
	//go:embed evaluation.html
	evaluationPage string
	//go:embed evaluation.tmpl
	evaluationReadme string
)

// Evaluation returns an evaluation's page, as HTML and as Markdown. Its data lie beside it, and figures is the
// URL of the folder of its figures, relative to it. The overview has the name overview.
func Evaluation(e *evaluation.Evaluation, figures, overview string) (page, readme []byte, err error) {
	helpers := map[string]any{
		"figure": func(name string) string { return figures + "/" + name + ".svg" }, "overview": func() string { return overview },
		"style": func() html.CSS { return html.CSS(pageStyle) }, "text": markdownText, "line": terminal.OneLine,
	}
	// The templates are built in, and a test renders them.
	asHTML := html.Must(html.New("page").Funcs(helpers).Parse(evaluationPage))
	asMarkdown := text.Must(text.New("readme").Funcs(helpers).Parse(evaluationReadme))
	var pageOut, readmeOut bytes.Buffer
	if err := errors.Join(asHTML.Execute(&pageOut, e), asMarkdown.Execute(&readmeOut, e)); err != nil {
		return nil, nil, fmt.Errorf("writing the evaluation's page: %w", err)
	}
	return pageOut.Bytes(), readmeOut.Bytes(), nil
}
