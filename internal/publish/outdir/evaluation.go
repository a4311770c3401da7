package outdir

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/evaluation"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/criteria"
	"github.com/westbench/westbench/internal/publish/report"
)

const (
	evaluationFile = "evaluation.json"
	overviewName   = "evaluation.overview"
)

// Evaluation is an evaluation, ready to be written.
type Evaluation struct {
	*evaluation.Evaluation
	Name    string // of a folder of its own; may be empty
	Formats []canvas.Format
}

// evaluationFolders returns where the evaluation of that name keeps its results and its figures.
func evaluationFolders(name string) (results, figures string) {
	return path.Join(resultsDir, experiment.Evaluation, name), path.Join(figuresDir, experiment.Evaluation, name)
}

// isEvaluation reports whether a file is one of an evaluation's, which neither the scorecard nor the study lists.
func isEvaluation(file string) bool {
	results, figures := evaluationFolders("")
	return strings.HasPrefix(file, results+"/") || strings.HasPrefix(file, figures+"/")
}

// PrepareEvaluation finds out, before any work is done, whether WriteEvaluation would be refused.
func (d Dir) PrepareEvaluation(name string) error {
	if safe := experiment.SafeName(name); name != "" && name != safe {
		return inputErrorf("--name also names a folder; write %q", safe)
	}
	unlock, err := d.lock()
	if err != nil {
		return err
	}
	defer unlock()
	results, _ := evaluationFolders(name)
	return d.refuseForeign(results+"/index.html", results+"/README.md")
}

// WriteEvaluation replaces the evaluation of that name, and returns the path of its page.
func (d Dir) WriteEvaluation(e Evaluation) (string, error) {
	files, err := d.evaluationFiles(e)
	if err != nil {
		return "", err
	}
	unlock, err := d.lock()
	if err != nil {
		return "", err
	}
	defer unlock()
	var obsolete []string
	for _, name := range d.storedCriteriaFiles(e.Name) {
		if !slices.ContainsFunc(files, func(f file) bool { return f.name == name }) {
			obsolete = append(obsolete, d.path(name))
		}
	}
	if err := d.store(files, obsolete); err != nil {
		return "", err
	}
	results, _ := evaluationFolders(e.Name)
	if e.Name != "" {
		err = d.renewReports()
	}
	return d.path(results + "/index.html"), err
}

// namedEvaluations lists the evaluations that have a folder of their own. The report links to them.
func (d Dir) namedEvaluations() (names []string) {
	results, _ := evaluationFolders("*")
	found, _ := fs.Glob(os.DirFS(string(d)), results+"/"+evaluationFile) // the pattern is valid
	for _, file := range found {
		names = append(names, path.Base(path.Dir(file)))
	}
	return names
}

// renewReports writes the report again, if the folder has one.
func (d Dir) renewReports() error {
	if _, err := os.Stat(d.Scorecard()); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	card, err := d.scorecard()
	if err != nil {
		return err
	}
	study, err := d.study()
	if err != nil {
		return err
	}
	files, err := d.reports(card, study, nil)
	if err != nil {
		return err
	}
	return d.store(files, nil)
}

func (d Dir) evaluationFiles(e Evaluation) ([]file, error) {
	results, figures := evaluationFolders(e.Name)
	page, readme, err := report.Evaluation(e.Evaluation, strings.Repeat("../", strings.Count(results, "/")+1)+figures, overviewName)
	if err != nil {
		return nil, err
	}
	data, err := json.MarshalIndent(e.Evaluation, "", "  ")
	if err != nil {
		return nil, err
	}
	files := []file{{results + "/index.html", page}, {results + "/README.md", readme}, {results + "/" + evaluationFile, append(data, '\n')}}
	drawings := map[string]func(canvas.Format) ([]byte, error){
		overviewName: func(format canvas.Format) ([]byte, error) { return criteria.DrawOverview(e.Evaluation, format) },
	}
	for _, c := range e.Criteria {
		files = append(files, file{results + "/" + c.ID + ".csv", c.Trials.CSV()})
		drawings[c.ID] = func(format canvas.Format) ([]byte, error) { return criteria.DrawPaths(e.Evaluation, c, format) }
	}
	for name, drawing := range drawings {
		svg := figures + "/" + name + ".svg"
		for _, format := range d.formatsOf(svg, e.Formats) {
			data, err := drawing(format)
			if err != nil {
				return nil, err
			}
			files = append(files, file{withFormat(svg, format), data})
		}
	}
	return files, nil
}

// storedCriteriaFiles lists the files that the criteria of the stored evaluation may have. They must not outlive it,
// or they would pass for those of the next variant.
func (d Dir) storedCriteriaFiles(name string) (names []string) {
	results, figures := evaluationFolders(name)
	var stored struct{ Criteria []struct{ ID string } }
	data, _ := os.ReadFile(d.path(results + "/" + evaluationFile))
	if json.Unmarshal(data, &stored) != nil {
		return nil // none is stored, or nothing says which files are ours
	}
	for _, c := range stored.Criteria {
		if c.ID != experiment.SafeName(c.ID) {
			continue
		}
		names = append(names, results+"/"+c.ID+".csv")
		for _, format := range figureFormats() {
			names = append(names, figures+"/"+c.ID+"."+string(format))
		}
	}
	return names
}
