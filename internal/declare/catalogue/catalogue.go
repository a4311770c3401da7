// Package catalogue finds papers and their results by ID.
package catalogue

import (
	"cmp"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"unicode"

	"cuelang.org/go/cue"
	"cuelang.org/go/cue/ast"

	"github.com/westbench/westbench/internal/declare/decode"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/suggest"
)

// Paper is a compiled folder of experiments.
type Paper struct {
	experiment.Paper
	value   cue.Value
	Lock    sync.Mutex // CUE evaluates lazily, so all who read value take turns
	results []string   // in natural order
	faults  []error    // of the files that had to be left out

	// The rest is for a user's paper.
	Dir      string // as on the command line
	Warnings []string
	syntax   []*ast.File
}

// Entry names an experiment of a paper.
type Entry struct {
	PaperID, PaperTitle string
	Name, Title         string
}

// ID returns PAPER/NAME.
func (e Entry) ID() string { return e.PaperID + "/" + e.Name }

// Catalogue finds the built-in papers and their results. It compiles a paper when it is first asked for.
type Catalogue struct {
	shipped fs.FS
	papers  map[string]*Paper
}

// New reads one folder for each paper.
func New(shipped fs.FS) *Catalogue { return &Catalogue{shipped, map[string]*Paper{}} }

// List names the built-in experiments, in the order of All, without expanding their sweeps.
// Beside an error it still returns those that can be read.
func (c *Catalogue) List() ([]Entry, error) {
	var (
		entries []Entry
		faults  []error
	)
	for _, p := range c.AllPapers() {
		faults = append(faults, p.faults...)
		entries = append(entries, p.Entries(p.results)...)
	}
	return entries, errors.Join(faults...)
}

// Entries describes some of the paper's results.
func (p *Paper) Entries(results []string) []Entry {
	var entries []Entry
	for _, name := range results {
		entries = append(entries, Entry{p.ID, p.Title, name, titleOf(p.Result(name))})
	}
	return entries
}

// titleOf leaves faults to be reported when the experiment is loaded.
func titleOf(v cue.Value) string {
	title, err := grid.View{Value: v}.Text("title")
	if err == nil {
		return title
	}
	if d, _, err := grid.ReadDeclaration(v, false); err == nil {
		if s, err := grid.NewSetup(d, nil); err == nil {
			title, _ = grid.ViewOf(v, s.InForce()).Text("title")
		}
	}
	return title
}

// AllPapers returns the papers in their order, without the experiments that need a kernel and the suite of `evaluate`.
func (c *Catalogue) AllPapers() []*Paper {
	var papers []*Paper
	for _, folder := range sandbox.Folders(c.shipped) {
		if folder == experiment.Kernel || folder == experiment.Evaluation {
			continue
		}
		if p := c.Paper(folder); p != nil {
			papers = append(papers, p)
		}
	}
	slices.SortStableFunc(papers, func(a, b *Paper) int { return cmp.Compare(a.Order, b.Order) })
	return papers
}

// Paper returns nil if the folder holds no paper.
func (c *Catalogue) Paper(folder string) *Paper {
	p, seen := c.papers[folder]
	if !seen && slices.Contains(sandbox.Folders(c.shipped), folder) {
		p = c.readPaper(folder)
		c.papers[folder] = p
	}
	return p
}

func (c *Catalogue) readPaper(folder string) *Paper {
	p := &Paper{Paper: experiment.Paper{ID: folder}}
	p.value, p.faults = sandbox.Package(c.shipped, folder)
	names, _ := tree.FieldNames(p.value)
	if !slices.Contains(names, sandbox.PaperField) {
		if len(p.faults) == 0 {
			return nil
		}
		return p
	}
	p.readContents(names)
	return p
}

// readContents reads the heading, and finds the results among the top-level fields.
func (p *Paper) readContents(names []string) {
	if err := p.readHeading(); err != nil {
		p.faults = append(p.faults, tree.Under(err, sandbox.PaperField))
	}
	for _, name := range names {
		// An entry with nothing but claims is a row of the ledger that no file declares.
		if fields, _ := tree.FieldNames(p.Result(name)); name != sandbox.PaperField && !slices.Equal(fields, []string{"claims"}) {
			p.results = append(p.results, name)
		}
	}
	slices.SortFunc(p.results, func(a, b string) int { return cmp.Compare(naturalKey(a), naturalKey(b)) })
	p.Results = len(p.results)
}

// named returns the one result that a name means, or nil.
func (p *Paper) named(name string) []string {
	i := slices.Index(p.results, name)
	if i < 0 {
		i = slices.IndexFunc(p.results, func(r string) bool { return naturalKey(r) == naturalKey(name) })
	}
	if i < 0 {
		return nil
	}
	return p.results[i : i+1]
}

func (p *Paper) readHeading() error {
	n, err := tree.FromCUE(p.Result(sandbox.PaperField))
	if err != nil {
		return err
	}
	d := PaperDeclaration{Paper: p.Paper}
	if err := (decode.Decoder{}).Into(&d, n); err != nil {
		return n.Locate(err)
	}
	p.Paper = d.Paper
	if d.Fit != nil {
		p.Fit = &experiment.Fit{Inside: d.Fit.Inside}
		for _, value := range d.Fit.Set.Items {
			p.Fit.Changes = append(p.Fit.Changes, experiment.Change{Name: value.Name, Value: value.String()})
		}
	}
	return nil
}

// Result returns one of the paper's experiments, not yet evaluated.
func (p *Paper) Result(name string) cue.Value { return p.value.LookupPath(cue.MakePath(cue.Str(name))) }

// naturalKey pads each number, so that fig3 equals fig03 and comes before fig10.
func naturalKey(name string) string {
	const width = 9
	var key strings.Builder
	for name = strings.ToLower(name); name != ""; {
		rest := strings.TrimLeftFunc(name, unicode.IsDigit)
		if digits := len(name) - len(rest); digits > 0 {
			key.WriteString(strings.Repeat("0", max(width-digits, 0)) + name[:digits])
		} else {
			key.WriteByte(name[0])
			rest = name[1:]
		}
		name = rest
	}
	return key.String()
}

// Find returns the paper that an ID names, and the results of it that are meant.
func (c *Catalogue) Find(id string) (*Paper, []string, error) {
	folder, name, _ := strings.Cut(strings.TrimSpace(id), "/")
	p := c.Paper(strings.ToLower(folder))
	if p != nil {
		if name == "" {
			return p, p.results, errors.Join(p.faults...)
		}
		if found := p.named(name); found != nil {
			return p, found, nil
		}
		if len(p.faults) > 0 {
			return nil, nil, errors.Join(p.faults...)
		}
	}
	papers := []*Paper{p}
	if p == nil {
		papers = c.AllPapers()
	}
	var ids []string
	for _, p := range papers {
		if name == "" {
			ids = append(ids, p.ID)
		}
		for _, result := range p.results {
			ids = append(ids, p.ID+"/"+result)
		}
	}
	// For a result that is named without its paper, such as fig9, suggest its ID and not the nearest short name.
	if i := slices.IndexFunc(ids, func(full string) bool { return strings.HasSuffix(naturalKey(full), "/"+naturalKey(id)) }); i >= 0 {
		ids = ids[i : i+1]
	}
	return nil, nil, tree.Errorf("there is no experiment %q%s", id, suggest.DidYouMean(strings.ReplaceAll(id, "+", "plus"), ids))
}

// PaperDeclaration makes a folder a paper.
type PaperDeclaration struct {
	experiment.Paper
	// The best fit that `sensitivity` found. It becomes the variation "fit" of each result that it changes.
	Fit *fit `json:"fit"`
}

// fit is the changes to a paper's givens that bring most of its claims inside.
type fit struct {
	// Values by name. Each replaces the givens of that name that have it among their plausible ones.
	Set *tree.Node `json:"set" required:"true" cue:"{...}"`
	// Claims of the paper that then lie inside. `check` of the whole paper fails on another count.
	Inside int `json:"inside" required:"true" min:"0"`
}
