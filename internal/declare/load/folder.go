package load

import (
	"strings"

	"github.com/westbench/westbench/internal/declare/catalogue"
	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/model/experiment"
)

// isFolder reports whether a name means a user's paper, or one of its results.
func (l *Loader) isFolder(name string) bool {
	if isFile(name) {
		return false
	}
	_, _, found := l.papers.Locate(name)
	return found
}

// openFolder returns the user's paper that a name means, and the results of it that are meant.
func (l *Loader) openFolder(name string) (*catalogue.Paper, []string, error) {
	dir, result, _ := l.papers.Locate(name)
	p, seen := l.folders[sandbox.RealPath(dir)]
	if !seen {
		var err error
		p, err = sandbox.Guarded(l.watchdog, dir, func() (*catalogue.Paper, error) { return l.papers.Folder(dir) })
		if err != nil {
			return nil, nil, err
		}
		l.folders[sandbox.RealPath(dir)] = p
	}
	results, err := p.Select(result)
	return p, results, err
}

// ownPaper loads the experiments of a user's paper that a name means.
func (l *Loader) ownPaper(name string) ([]*experiment.Experiment, error) {
	p, results, err := l.openFolder(name)
	if err != nil {
		return nil, err
	}
	loaded, err := l.results(p, results, nil)
	if len(loaded) == p.Results {
		loaded[0].Warnings = append(loaded[0].Warnings, p.Warnings...)
	}
	return loaded, err
}

// ListFolder names the experiments of a user's paper or of the built-in suite, which List leaves out.
// It returns none if the name means neither.
func (l *Loader) ListFolder(name string) ([]catalogue.Entry, error) {
	if paper, _, _ := strings.Cut(name, "/"); paper == experiment.Evaluation {
		p, results, err := l.papers.Find(name)
		if err != nil {
			return nil, err
		}
		return p.Entries(results), nil
	}
	if !l.isFolder(name) {
		return nil, nil
	}
	p, results, err := l.openFolder(name)
	if err != nil {
		return nil, err
	}
	return sandbox.Guarded(l.watchdog, p.Dir, func() ([]catalogue.Entry, error) { return p.Entries(results), nil })
}
