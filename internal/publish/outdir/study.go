package outdir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

const (
	studyFile = "results/sensitivity.json"
	drawsFile = "results/sensitivity.csv"
)

// Study is a study, ready to be written.
type Study struct {
	*sensitivity.Study
	Draws   []*sensitivity.Draws
	Curves  []string // IDs of claims
	Formats []canvas.Format
}

// ReadStudy returns the stored study with its draws.
func (d Dir) ReadStudy() (*sensitivity.Study, error) {
	study, err := d.study()
	if err == nil && study == nil {
		err = inputErrorf(`%s does not exist; "westbench sensitivity" writes it`, d.path(studyFile))
	}
	return study, err
}

// study returns nil if the folder has none.
func (d Dir) study() (*sensitivity.Study, error) {
	study, err := readStored(d, studyFile, sensitivity.Parse)
	if study != nil {
		study.Rows, err = readStored(d, drawsFile, sensitivity.ParseRows)
	}
	return study, err
}

// readStored returns the zero value for a file that does not exist.
func readStored[T any](d Dir, name string, parse func([]byte) (T, error)) (none T, _ error) {
	data, err := os.ReadFile(d.path(name))
	if errors.Is(err, fs.ErrNotExist) {
		return none, nil
	}
	if err != nil {
		return none, fmt.Errorf("cannot read the stored results: %w", err)
	}
	stored, err := parse(data)
	if err != nil {
		return none, inputErrorf("%s: %w; remove the file to start afresh", d.path(name), err)
	}
	return stored, nil
}

// WriteStudy stores a study beside what the folder has of other results, brings its report up to date,
// and returns the paths of the files that hold the study. On failure nothing changes.
func (d Dir) WriteStudy(s Study) ([]string, error) {
	unlock, err := d.lock()
	if err != nil {
		return nil, err
	}
	defer unlock()
	d.removeLeftovers()
	stored, err := d.study()
	if err != nil {
		return nil, err
	}
	var added []sensitivity.Row
	var requests []nameRequest
	for _, draws := range s.Draws {
		added, requests = append(added, draws.Rows()...), append(requests, nameRequestOf(draws.Experiment))
	}
	sources, err := d.recordSources(requests)
	if err != nil {
		return nil, err
	}
	if stored == nil {
		stored = &sensitivity.Study{}
	}
	curves, err := d.curves(s, stored)
	if err != nil {
		return nil, err
	}
	stored.Merge(s.Study)
	stored.Rows = sensitivity.MergeRows(stored.Rows, added, s.Study)
	data, err := stored.Marshal()
	if err != nil {
		return nil, err
	}
	card, err := d.scorecard()
	if err != nil {
		return nil, err
	}
	reports, err := d.reports(card, stored, s.Formats)
	if err != nil {
		return nil, err
	}
	files := slices.Concat([]file{{studyFile, data}, {drawsFile, sensitivity.MarshalRows(stored.Rows)}}, curves, reports)
	var paths []string
	for _, f := range files {
		paths = append(paths, d.path(f.name))
	}
	return paths, d.store(append(sources, files...), nil)
}

// filesOfStudy lists the files that a study has or may have, beside those that come from it and the scorecard.
func filesOfStudy(study *sensitivity.Study) []string {
	if study == nil {
		return nil
	}
	names := []string{studyFile, drawsFile}
	for _, c := range study.Claims {
		for _, format := range figureFormats() {
			if c.Curve != "" {
				names = append(names, withFormat(c.Curve, format))
			}
		}
	}
	return names
}
