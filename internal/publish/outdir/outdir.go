// Package outdir keeps the output folder: figures/ and results/, with the scorecard and the report.
package outdir

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/report"
)

// Paths below the folder, with slashes.
const (
	figuresDir    = "figures"
	resultsDir    = "results"
	scorecardFile = "results/scorecard.json"
	pageFile      = "results/index.html"
	readmeFile    = "results/README.md"
)

// Dir is an output folder.
type Dir string

// Result is one experiment, ready to be written.
type Result struct {
	paper      experiment.Paper
	request    nameRequest
	experiment scorecard.Experiment
	claims     []scorecard.Claim
	files      []file
}

type file struct {
	name string // below the folder, with slashes
	data []byte
}

// InputError is a fault in what the user asked for, or in what the folder already holds.
type InputError struct{ error }

func inputErrorf(format string, args ...any) error { return InputError{fmt.Errorf(format, args...)} }

func (d Dir) path(name string) string { return filepath.Join(string(d), filepath.FromSlash(name)) }

// Page returns the path of the report.
func (d Dir) Page() string { return d.path(pageFile) }

// Figure returns the path of a result's SVG.
func (d Dir) Figure(r Result) string { return d.path(r.experiment.Figure) }

// Render draws an experiment and encodes its data. Beside the SVG it draws the formats in extra,
// and those that the folder already has for this experiment, which would otherwise go stale.
func (d Dir) Render(t *table.Table, described scorecard.Experiment, claims []scorecard.Claim, extra []canvas.Format) (Result, error) {
	e := t.Experiment
	r := Result{paper: e.Paper, request: nameRequestOf(e), experiment: described, claims: claims}
	svg := figuresDir + "/" + e.ID() + ".svg"
	if !isResultFile(svg) {
		return Result{}, inputErrorf("%q cannot name a file of the output folder", e.ID())
	}
	for _, format := range d.formatsOf(svg, extra) {
		name := withFormat(svg, format)
		data, frame, err := figure.Draw(t, claims, format)
		if err != nil {
			return Result{}, inputErrorf("cannot draw %s: %w", e.ID(), err)
		}
		r.files, r.experiment.Frame = append(r.files, file{name, data}), frame
	}
	picture, err := figure.DrawNetwork(e)
	if err != nil {
		return Result{}, inputErrorf("cannot draw the network of %s: %w", e.ID(), err)
	}
	if picture != nil {
		r.experiment.Network = figuresDir + "/" + e.ID() + ".network.svg"
		r.files = append(r.files, file{r.experiment.Network, picture})
	}
	var data []string
	for _, csv := range t.CSV() {
		name := resultsDir + "/" + e.Paper.ID + "/" + csv.Name
		data, r.files = append(data, name), append(r.files, file{name, csv.Data})
	}
	r.experiment.Figure, r.experiment.Data = svg, append([]string{}, data...)
	return r, nil
}

// formatsOf returns SVG, the extra formats, and those in which the folder already has the figure.
func (d Dir) formatsOf(svg string, extra []canvas.Format) []canvas.Format {
	return slices.DeleteFunc(figureFormats(), func(format canvas.Format) bool {
		_, err := os.Lstat(d.path(withFormat(svg, format)))
		return err != nil && format != canvas.SVG && !slices.Contains(extra, format)
	})
}

func figureFormats() []canvas.Format { return []canvas.Format{canvas.SVG, canvas.PNG, canvas.PDF} }

func withFormat(name string, format canvas.Format) string {
	return strings.TrimSuffix(name, path.Ext(name)) + "." + string(format)
}

// isResultFile reports whether name has the form figures/PAPER/FILE or results/PAPER/FILE.
// Nothing else is written or removed, whatever an experiment is called or a stored scorecard says.
func isResultFile(name string) bool {
	parts := strings.Split(name, "/")
	return len(parts) == 3 && (parts[0] == figuresDir || parts[0] == resultsDir) &&
		fs.ValidPath(name) && filepath.IsLocal(filepath.FromSlash(name)) && !strings.ContainsAny(name, "\\\x00")
}

// filesOf lists the files that an experiment has or, for PNG and PDF, may have.
func filesOf(e scorecard.Experiment) []string {
	names := append(slices.Clone(e.Data), e.Network)
	for _, format := range figureFormats() {
		names = append(names, withFormat(e.Figure, format))
	}
	return slices.DeleteFunc(names, func(name string) bool { return !isResultFile(name) })
}

// owners maps each file of a scorecard's experiments, in lower case as on macOS and Windows, to its experiment.
func owners(card *scorecard.Scorecard) (map[string]string, error) {
	owner := map[string]string{}
	for _, e := range card.Experiments {
		for _, name := range filesOf(e) {
			if other, taken := owner[strings.ToLower(name)]; taken && other != e.ID {
				return nil, inputErrorf("%s and %s would both write %s; rename one, or choose another --out", other, e.ID, name)
			}
			owner[strings.ToLower(name)] = e.ID
		}
	}
	return owner, nil
}

// scorecard returns all stored results, in an empty scorecard if there are none.
func (d Dir) scorecard() (*scorecard.Scorecard, error) {
	card, found, err := d.readCard(scorecardFile)
	if err == nil && !found {
		err = d.refuseForeign(pageFile, readmeFile)
	}
	if err != nil {
		return nil, err
	}
	return card, d.addKernelCard(card)
}

// readCard returns an empty scorecard if there is no such file.
func (d Dir) readCard(name string) (card *scorecard.Scorecard, found bool, err error) {
	data, err := os.ReadFile(d.path(name))
	if errors.Is(err, fs.ErrNotExist) {
		return &scorecard.Scorecard{}, false, nil
	}
	if err != nil {
		return nil, false, fmt.Errorf("cannot read the scorecard: %w", err)
	}
	card, err = scorecard.Parse(data)
	if err != nil {
		return nil, true, inputErrorf("%s: %w; remove the file to start afresh", d.path(name), err)
	}
	return card, true, nil
}

// refuseForeign protects the pages of a results folder that belongs to other work.
func (d Dir) refuseForeign(pages ...string) error {
	for _, name := range pages {
		if data, err := os.ReadFile(d.path(name)); err == nil && !bytes.Contains(data, []byte("westbench")) {
			return inputErrorf("%s was not written by westbench; move it, or choose another --out", d.path(name))
		}
	}
	return nil
}

// merge adds the results to card, and returns their files followed by the scorecard and the reports.
func (d Dir) merge(card *scorecard.Scorecard, results []Result) ([]file, error) {
	removeWithdrawn(card, results)
	var files []file
	for _, r := range results {
		card.Merge(r.experiment, r.claims)
		card.MergePaper(r.paper)
		files = append(files, r.files...)
	}
	cards, err := cardFiles(card, results)
	if err != nil {
		return nil, err
	}
	study, err := d.study()
	if err != nil {
		return nil, err
	}
	reports, err := d.reports(card, study, nil)
	return slices.Concat(files, cards, reports), err
}

// reports returns all that is made from the scorecard, the study and the names of the stored evaluations. The study may be nil.
func (d Dir) reports(card *scorecard.Scorecard, study *sensitivity.Study, extra []canvas.Format) ([]file, error) {
	files, err := d.studyFigures(card, study, extra)
	if err != nil || len(card.Experiments) == 0 {
		return files, err
	}
	evaluations := d.namedEvaluations()
	page, err := report.HTML(card, study, evaluations...)
	if err != nil {
		return nil, err
	}
	readme, err := report.Markdown(card, study, evaluations...)
	return append(files, file{pageFile, page}, file{readmeFile, readme}), err
}

func (d Dir) hasUnchanged(f file) bool {
	old, err := os.ReadFile(d.path(f.name))
	return err == nil && bytes.Equal(old, f.data)
}
