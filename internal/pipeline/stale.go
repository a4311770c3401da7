package pipeline

import (
	"fmt"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/model/experiment"
)

// staleDeclarations checks what is declared beside the claims: each conclusion, and the fit of each paper that ran whole.
// It returns a sentence for each that no longer holds.
func staleDeclarations(card *scorecard.Scorecard, experiments []*experiment.Experiment) []string {
	var lines []string
	judged := map[string]int{}
	for _, e := range card.Experiments {
		if e.Published || e.Own {
			judged[e.PaperID()]++
		}
		for _, column := range e.Advice {
			if why := column.Contradiction(); why != "" {
				lines = append(lines, fmt.Sprintf("%s: the conclusion %q no longer fits: %s.", e.ID, column.Name, why))
			}
		}
	}
	for _, results := range byPaper(experiments) {
		paper := results[0].Paper
		if paper.Fit == nil || judged[paper.ID] != paper.Results {
			continue
		}
		inside := 0
		for _, e := range results {
			for _, c := range card.ClaimsOf(e.ID()) {
				if card.InsideUnder(c, experiment.FitName) {
					inside++
				}
			}
		}
		if inside != paper.Fit.Inside {
			lines = append(lines, fmt.Sprintf("%s: its fit brings %d claims inside, but %d are declared.", paper.ID, inside, paper.Fit.Inside))
		}
	}
	return lines
}

// byPaper groups experiments, and keeps their order.
func byPaper(experiments []*experiment.Experiment) [][]*experiment.Experiment {
	var papers [][]*experiment.Experiment
	index := map[string]int{}
	for _, e := range experiments {
		i, seen := index[e.Paper.ID]
		if !seen {
			i, index[e.Paper.ID], papers = len(papers), len(papers), append(papers, nil)
		}
		papers[i] = append(papers[i], e)
	}
	return papers
}
