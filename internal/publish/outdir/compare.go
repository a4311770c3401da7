package outdir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
)

// Difference is a file that is not as Write would leave it.
type Difference struct {
	Path string
	Kind string // missing, stale or stray
}

// Compare lists what differs between the folder and the results, and changes nothing. If whole, the folder
// must hold these results alone, beside the kernel's; otherwise it may also hold the others that its scorecard names.
func (d Dir) Compare(results []Result, whole bool) ([]Difference, error) {
	card, err := d.comparedCard(whole)
	if err != nil {
		return nil, err
	}
	files, err := d.merge(card, results)
	if err != nil {
		return nil, err
	}
	var differences []Difference
	expected := map[string]bool{sourcesFile: !whole, kernelCardFile: true}
	for _, f := range files {
		expected[f.name] = true
		if _, err := os.Lstat(d.path(f.name)); err != nil {
			differences = append(differences, Difference{d.path(f.name), "missing"})
		} else if !d.hasUnchanged(f) {
			differences = append(differences, Difference{d.path(f.name), "stale"})
		}
	}
	for _, e := range card.Experiments {
		for _, name := range filesOf(e) {
			expected[name] = true
		}
	}
	study, _ := d.study() // merge has read it
	for _, name := range filesOfStudy(study) {
		expected[name] = true
	}
	for _, top := range []string{figuresDir, resultsDir} {
		err := fs.WalkDir(os.DirFS(string(d)), top, func(name string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && !expected[name] && !isEvaluation(name) && !strings.HasPrefix(entry.Name(), ".") {
				differences = append(differences, Difference{d.path(name), "stray"})
			}
			return err
		})
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("cannot read %s: %w", d, err)
		}
	}
	slices.SortFunc(differences, func(a, b Difference) int { return strings.Compare(a.Path, b.Path) })
	return differences, nil
}

// comparedCard returns the stored results that Compare takes as they are.
func (d Dir) comparedCard(whole bool) (*scorecard.Scorecard, error) {
	if !whole {
		return d.scorecard()
	}
	card := &scorecard.Scorecard{}
	return card, d.addKernelCard(card)
}
