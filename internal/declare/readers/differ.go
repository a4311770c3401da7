package readers

import (
	"fmt"
	"slices"

	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
	"github.com/westbench/westbench/internal/model/experiment"
)

// Differ compares what the title, the note, the plots, the claims and the advice make of two views.
func Differ(one, other grid.View, parts []experiment.Part) bool {
	means := experiment.MadeUpMeans(parts)
	read := func(v grid.View) (texts []string) {
		texts = append(texts, fmt.Sprint(v.Text("title")), fmt.Sprint(v.Text("note")))
		plots, err := v.Plots()
		texts = append(texts, fmt.Sprint(err))
		for _, plot := range plots {
			texts = append(texts, grid.TextOf(tree.FromCUE(plot)))
		}
		for _, name := range []string{"claims", "advice"} {
			if !v.Field(name).Exists() {
				continue
			}
			all, err := tree.FromCUE(fill(v.Reader(name), means), []string{"*"})
			if texts = append(texts, grid.TextOf(all, err)); err == nil {
				for _, n := range all.Items {
					texts = append(texts, grid.TextOf(tree.FromCUE(n.CUE())))
				}
			}
		}
		return texts
	}
	return !slices.Equal(read(one), read(other))
}
