package outdir

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/westbench/westbench/internal/model/experiment"
)

// sourcesFile says which file or folder each name of a user's results belongs to. Its paths are relative to the
// output folder, so that they stay true in another checkout. The built-in papers need none.
const sourcesFile = "results/sources.json"

// builtIn stands for the source of a built-in experiment that has been changed.
const builtIn = "(built in)"

// sources maps names, in lower case as on macOS and Windows, to real paths.
type sources map[string]string

// nameRequest is the name under which a source wants its results stored: a whole paper, or one result under local/.
type nameRequest struct{ name, source string }

// nameRequestOf returns the zero value for a built-in paper.
func nameRequestOf(e *experiment.Experiment) nameRequest {
	switch {
	case e.Paper.Folder != "":
		return nameRequest{e.Paper.ID, e.Source}
	case e.Source != "":
		return nameRequest{e.ID(), e.Source}
	case e.Base != "" && e.Paper.ID != experiment.Kernel:
		return nameRequest{e.ID(), builtIn}
	}
	return nameRequest{}
}

// otherOwner returns the other source that has the name, if there is one, and whether that still exists.
func (s sources) otherOwner(h nameRequest) (other string, exists bool) {
	other = s[strings.ToLower(h.name)]
	if other == "" || other == h.source {
		return "", false
	}
	theirs, err := os.Stat(other)
	if ours, ourErr := os.Stat(h.source); err == nil && ourErr == nil && os.SameFile(ours, theirs) {
		return "", false
	}
	return other, other == builtIn || !os.IsNotExist(err)
}

func (d Dir) realPath() string { return realPath(string(d)) }

func realPath(path string) string {
	absolute, _ := filepath.Abs(path) // it fails only without a working directory, where nothing can be read
	if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
		return resolved
	}
	return absolute
}

func (d Dir) sources() (sources, error) {
	stored, err := readStored(d, sourcesFile, func(data []byte) (s sources, err error) {
		if err := json.Unmarshal([]byte(strings.TrimPrefix(string(data), "\ufeff")), &s); err != nil {
			return nil, fmt.Errorf("not a list of sources: %w", err)
		}
		return s, nil
	})
	all := sources{}
	for name, path := range stored {
		path = filepath.FromSlash(path)
		if path != builtIn && !filepath.IsAbs(path) {
			path = filepath.Join(d.realPath(), path)
		}
		all[name] = path
	}
	return all, err
}

// recordSources returns the list of sources with these added, or no file if there is nothing to add. The caller holds the lock.
func (d Dir) recordSources(requests []nameRequest) ([]file, error) {
	all, err := d.sources()
	if err != nil {
		return nil, err
	}
	added := false
	for _, h := range requests {
		if other, exists := all.otherOwner(h); exists {
			return nil, fmt.Errorf("another command has just written %s from %s; run this one again, and it takes another name", h.name, other)
		}
		if h != (nameRequest{}) {
			all[strings.ToLower(h.name)], added = h.source, true
		}
	}
	if !added {
		return nil, nil
	}
	for name, path := range all {
		if relative, err := filepath.Rel(d.realPath(), path); err == nil {
			all[name] = filepath.ToSlash(relative)
		}
	}
	data, err := json.MarshalIndent(all, "", "  ")
	return []file{{sourcesFile, append(data, '\n')}}, err
}
