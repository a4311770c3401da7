package outdir

import (
	"cmp"
	"net/url"
	"os"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
	"github.com/westbench/westbench/internal/assess/sensitivity"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/study"
	"github.com/westbench/westbench/internal/publish/report"
)

// drawFormats returns a figure in each format that is wanted of it.
func (d Dir) drawFormats(svg string, extra []canvas.Format, draw func(canvas.Format) ([]byte, error)) ([]file, error) {
	if !isResultFile(svg) {
		return nil, inputErrorf("%q cannot name a file of the output folder", svg)
	}
	var files []file
	for _, format := range d.formatsOf(svg, extra) {
		data, err := draw(format)
		if err != nil {
			return nil, inputErrorf("cannot draw %s: %w", svg, err)
		}
		files = append(files, file{withFormat(svg, format), data})
	}
	return files, nil
}

// studyFigures draws a map of each paper and the overview of those that count together, from what is not known to be stale.
func (d Dir) studyFigures(card *scorecard.Scorecard, studied *sensitivity.Study, extra []canvas.Format) ([]file, error) {
	if studied == nil {
		return nil, nil
	}
	studied, _ = studied.Current(card.Fingerprints())
	var files []file
	var papers []study.Paper
	for _, id := range report.StudiedPapers(card, studied) {
		paper := studiedPaper(card, studied, id)
		drawn, err := d.drawFormats(report.MapFigure(id), extra, func(f canvas.Format) ([]byte, error) { return study.DrawMap(paper, f) })
		if err != nil {
			return nil, err
		}
		files = append(files, drawn...)
		if !report.StandsApart(studied, id) {
			papers = append(papers, paper)
		}
	}
	if len(papers) == 0 {
		return nil, nil
	}
	drawn, err := d.drawFormats(report.OverviewFigure, extra, func(f canvas.Format) ([]byte, error) { return study.DrawOverview(papers, f) })
	return append(drawn, files...), err
}

func studiedPaper(card *scorecard.Scorecard, studied *sensitivity.Study, id string) study.Paper {
	paper := study.Paper{Title: cmp.Or(card.Paper(id).Short, id)}
	for _, c := range studied.Claims {
		if c.PaperID() != id {
			continue
		}
		row := study.Claim{
			Name: strings.TrimPrefix(c.ID, id+"/"), Share: c.Share(), Explained: c.Explained,
			DecidedBy: slices.DeleteFunc([]string{c.DecidedBy, c.With}, func(name string) bool { return name == "" }),
		}
		if i := slices.IndexFunc(card.Claims, func(judged scorecard.Claim) bool { return judged.ID == c.ID }); i >= 0 {
			row.Verdict, _, _ = strings.Cut(card.Claims[i].VerdictText(), " (")
			row.Missed, row.Own = card.Claims[i].Verdict != scorecard.Reproduced, card.Claims[i].Own
		}
		paper.Draws, paper.Claims = max(paper.Draws, c.Draws), append(paper.Claims, row)
	}
	return paper
}

// curves draws the specification curves that are asked for, and those of the stored study that would go stale.
// It notes each in its claim.
func (d Dir) curves(s Study, stored *sensitivity.Study) ([]file, error) {
	var files []file
	for _, draws := range s.Draws {
		for i, declared := range draws.Experiment.Claims {
			id := draws.Experiment.ID() + "/" + declared.Name
			if old, _ := stored.Claim(id); old.Curve == "" && !slices.Contains(s.Curves, id) {
				continue
			}
			name := strings.ReplaceAll(draws.Experiment.ID(), "/", "-") + "-" + strings.ReplaceAll(url.QueryEscape(declared.Name), "%", "_")
			svg := report.StudyFigures + name + ".svg"
			curve := curveOf(draws, i)
			drawn, err := d.drawFormats(svg, s.Formats, func(f canvas.Format) ([]byte, error) { return study.DrawCurve(curve, f) })
			if err != nil {
				return nil, err
			}
			files = append(files, drawn...)
			s.Claims[slices.IndexFunc(s.Claims, func(c sensitivity.Claim) bool { return c.ID == id })].Curve = svg
		}
	}
	return files, nil
}

func curveOf(draws *sensitivity.Draws, claim int) study.Curve {
	e := draws.Experiment
	c := e.Claims[claim]
	curve := study.Curve{
		Title: e.ID() + "/" + c.Name, Quantity: c.Quantity, Unit: c.Unit,
		Low: c.Low, High: c.High, Reported: c.Reported, Values: draws.Measured(claim),
	}
	for i, share := range draws.Influence(claim) {
		r := e.Ranges[i]
		setting := study.Setting{Name: r.Name, Explained: share, Levels: r.Choices, Unit: cmp.Or(r.Suffix, r.Unit), Log: r.Log}
		for _, v := range draws.Settings[i] {
			setting.Values = append(setting.Values, v.Number+float64(v.Choice)) // one of them is 0
		}
		curve.Settings = append(curve.Settings, setting)
	}
	return curve
}

// staleStudyFigures returns the paths of the maps and the overview that the folder has, but files do not.
func (d Dir) staleStudyFigures(card *scorecard.Scorecard, files []file) []string {
	names := []string{report.OverviewFigure}
	for _, e := range card.Experiments {
		names = append(names, report.MapFigure(e.PaperID()))
	}
	var stale []string
	for _, svg := range slices.Compact(names) {
		for _, format := range figureFormats() {
			name := withFormat(svg, format)
			if _, err := os.Lstat(d.path(name)); err == nil && isResultFile(name) && !slices.ContainsFunc(files, func(f file) bool { return f.name == name }) {
				stale = append(stale, d.path(name))
			}
		}
	}
	return stale
}
