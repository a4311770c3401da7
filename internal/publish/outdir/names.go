package outdir

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/model/experiment"
)

// Distinguish renames users' files and papers whose names belong to others, in this command or in the folder, and
// warns of it. A source keeps the name that it has in the folder. The empty Dir holds nothing.
func (d Dir) Distinguish(experiments []*experiment.Experiment) error {
	var wanted []nameRequest
	for _, e := range experiments {
		if h := nameRequestOf(e); h != (nameRequest{}) && !slices.Contains(wanted, h) {
			wanted = append(wanted, h)
		}
	}
	held := sources{}
	if d != "" && len(wanted) > 0 {
		var err error
		held, err = d.sources()
		if err != nil {
			return err
		}
		d.addUnrecorded(held)
	}
	names, warnings := map[nameRequest]string{}, map[nameRequest]string{}
	for _, h := range wanted {
		names[h] = held.nameOf(h)
	}
	for _, h := range wanted {
		if names[h] == "" {
			names[h], warnings[h] = held.assignName(h, wanted)
		}
	}
	for _, e := range experiments {
		h := nameRequestOf(e)
		switch {
		case h == nameRequest{}:
		case e.Paper.Folder != "":
			e.Paper.ID = names[h]
		default:
			e.Name = path.Base(names[h])
		}
		if warnings[h] != "" {
			e.Warnings, warnings[h] = append(e.Warnings, warnings[h]), ""
		}
	}
	return nil
}

// addUnrecorded guesses, from their commands, the files of results that were stored without a list of sources.
func (d Dir) addUnrecorded(held sources) {
	card, err := d.scorecard()
	if err != nil {
		return // whatever needs the scorecard reports it
	}
	for _, e := range card.Experiments {
		name, _, _ := strings.Cut(e.Command, " --")
		name = strings.Trim(name, "'")
		if info, err := os.Stat(name); err == nil && !info.IsDir() && e.PaperID() == experiment.Local && held[strings.ToLower(e.ID)] == "" {
			held[strings.ToLower(e.ID)] = realPath(name)
		}
	}
}

// mostFolders is how many of the folders around a source may go into its name, before numbers are used.
const mostFolders = 3

// candidate returns choice n of the names that a request may be given. Choice 0 is its own name. The next ones put
// more and more of the folders around its source before that name, and the rest add a number to it.
func (h nameRequest) candidate(n int) string {
	folders := mostFolders
	if h.source == builtIn {
		folders = 0
	}
	if n > folders {
		return fmt.Sprint(h.name, "-", n-folders+1)
	}
	paper, name := path.Split(h.name)
	for dir := filepath.Dir(h.source); n > 0; n, dir = n-1, filepath.Dir(dir) {
		name = experiment.SafeName(strings.ReplaceAll(filepath.Base(dir), ".", " ")) + "-" + name
	}
	return paper + name
}

// nameOf returns the name that the source has already, or nothing.
func (s sources) nameOf(h nameRequest) string {
	for n := range mostFolders + len(s) + 1 {
		name := h.candidate(n)
		if other, _ := s.otherOwner(nameRequest{name, h.source}); other == "" && s[strings.ToLower(name)] != "" {
			return name
		}
	}
	return ""
}

// assignName gives a source the first name that no other source owns, or would choose as early. So the order of
// the arguments does not decide who gets a name.
func (s sources) assignName(h nameRequest, wanted []nameRequest) (name, warning string) {
	var first string // the source that stands in the way of its own name
	for n := 0; ; n++ {
		name = h.candidate(n)
		other, exists := s.otherOwner(nameRequest{name, h.source})
		for _, w := range wanted {
			competes := strings.EqualFold(w.name, name) || n <= mostFolders && w.source != builtIn && strings.EqualFold(w.candidate(n), name)
			if !exists && w.source != h.source && competes && (n > 0 || h.source != builtIn) {
				other, exists = w.source, true
			}
		}
		if n == 0 {
			first = other
		}
		if exists {
			continue
		}
		s[strings.ToLower(name)] = h.source
		switch {
		case other != "":
			warning = fmt.Sprintf("%s replaces the results of %s, which no longer exists", name, displayPath(other))
		case n > 0:
			warning = fmt.Sprintf("%s has the name %s too, so the results of %s are called %s", displayPath(first), h.name, displayPath(h.source), name)
		}
		return name, warning
	}
}

// displayPath writes a source's path from the working directory, if it lies below that.
func displayPath(source string) string {
	if source == builtIn {
		return "a changed built-in experiment"
	}
	if relative, err := filepath.Rel(realPath("."), source); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return source
}
