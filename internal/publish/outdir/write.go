package outdir

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/atomicfile"
)

// Prepare finds out, before any work is done, whether Write would be refused.
func (d Dir) Prepare() error {
	unlock, err := d.lock()
	if err != nil {
		return err
	}
	defer unlock()
	_, err = d.scorecard()
	if err == nil {
		_, err = d.study()
	}
	return err
}

// Write stores the results and keeps those of other experiments. If allPublished, the results are all the
// built-in ones, so any other published one has been withdrawn and is removed. On failure nothing changes.
func (d Dir) Write(results []Result, allPublished bool) error {
	unlock, err := d.lock()
	if err != nil {
		return err
	}
	defer unlock()
	d.removeLeftovers()
	card, err := d.scorecard()
	if err != nil {
		return err
	}
	var before []string
	for _, e := range card.Experiments {
		before = append(before, filesOf(e)...)
	}
	if allPublished {
		card.Remove(func(e scorecard.Experiment) bool { return e.Published })
	}
	files, err := d.merge(card, results)
	if err != nil {
		return err
	}
	owner, err := owners(card)
	if err != nil {
		return err
	}
	var obsolete []string
	for _, name := range before {
		if owner[strings.ToLower(name)] == "" {
			obsolete = append(obsolete, d.path(name))
		}
	}
	obsolete = append(obsolete, d.staleStudyFigures(card, files)...)
	var requests []nameRequest
	for _, r := range results {
		requests = append(requests, r.request)
	}
	sources, err := d.recordSources(requests)
	if err != nil {
		return err
	}
	return d.store(append(sources, files...), obsolete)
}

// store writes the files that have changed, and removes the obsolete paths.
func (d Dir) store(files []file, obsolete []string) error {
	var changed []atomicfile.Content
	for _, f := range slices.DeleteFunc(files, d.hasUnchanged) {
		changed = append(changed, atomicfile.Content{Path: d.path(f.name), Data: f.data})
	}
	return atomicfile.WriteAll(changed, obsolete)
}

// removeWithdrawn removes the stored results that a user's paper no longer has. It can tell only if the whole paper was run.
func removeWithdrawn(card *scorecard.Scorecard, results []Result) {
	missing := map[string]int{}
	for _, r := range results {
		if _, seen := missing[r.paper.ID]; !seen {
			missing[r.paper.ID] = r.paper.Results
		}
		missing[r.paper.ID]--
	}
	for _, r := range results {
		if r.paper.Folder != "" && missing[r.paper.ID] == 0 {
			card.Remove(func(e scorecard.Experiment) bool { return e.PaperID() == r.paper.ID })
		}
	}
}

// removeLeftovers removes what a killed writer left. The lock ensures that no live one is at work.
func (d Dir) removeLeftovers() {
	for _, top := range []string{d.path(figuresDir), d.path(resultsDir), d.path(plainDir)} {
		atomicfile.Sweep(top)
		papers, _ := os.ReadDir(top) // absent at first
		for _, paper := range papers {
			if paper.IsDir() {
				atomicfile.Sweep(filepath.Join(top, paper.Name()))
			}
		}
	}
}

// Files returns the paths of the figures and of the data files that Write stores for the results.
func (d Dir) Files(results []Result) (figures, data []string) {
	for _, r := range results {
		for _, f := range r.files {
			switch {
			case f.name == r.experiment.Network: // the report shows it
			case strings.HasPrefix(f.name, resultsDir+"/"):
				data = append(data, d.path(f.name))
			default:
				figures = append(figures, d.path(f.name))
			}
		}
	}
	return figures, data
}

// Scorecard returns the path of the scorecard.
func (d Dir) Scorecard() string { return d.path(scorecardFile) }
