package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"path"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
)

// HTML returns results/index.html. The page needs no network, and finds the figures by relative path.
// The study may be nil. The page links to the named evaluations.
func HTML(s *scorecard.Scorecard, study *sensitivity.Study, evaluations ...string) ([]byte, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"link": link, "section": section, "crop": crop, "join": strings.Join, "base": path.Base, "number": scorecard.Number,
		"style":  func() template.CSS { return template.CSS(pageStyle) },
		"script": func() template.JS { return template.JS(pageScript) },
	}).Parse(pageTemplate)
	if err != nil {
		return nil, fmt.Errorf("reading the page's template: %w", err)
	}
	var out bytes.Buffer
	if err := page.Execute(&out, newView(s, study, evaluations...)); err != nil {
		return nil, fmt.Errorf("writing the page: %w", err)
	}
	return out.Bytes(), nil
}

// section returns the id of a paper's section, which must not be one that the page itself uses.
func section(paper string) string {
	if slices.Contains([]string{"opening", "study", "score", "filter", "findings"}, paper) {
		return paper + "."
	}
	return paper
}

// crop shows only a figure's panels, as the page has its title and its claims as text.
func crop(f scorecard.Frame) template.CSS {
	if f.Width <= 0 || f.Above+f.Below <= 0 {
		return ""
	}
	return template.CSS(fmt.Sprintf("aspect-ratio:%d/%d;object-position:0 %.2f%%", f.Width, f.Panels, 100*float64(f.Above)/float64(f.Above+f.Below)))
}
