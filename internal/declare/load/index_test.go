package load

import (
	"encoding/json"
	"testing"
	"testing/fstest"

	"github.com/westbench/westbench/internal/declare/catalogue"
)

func TestAnIndexServesOnlyTheFilesFromWhichItWasMade(t *testing.T) {
	paper := func(title string) fstest.MapFS {
		return fstest.MapFS{"demo/paper.cue": {Data: []byte("package demo\npaper: title: \"Demo\"\nfig1: title: \"" + title + "\"")}}
	}
	indexed := []catalogue.Entry{{PaperID: "demo", Name: "fig1", Title: "from the index"}}
	stored, err := json.Marshal(index{fingerprint(paper("old")), indexed})
	equal(t, "error", err, nil)
	for title, want := range map[string][]catalogue.Entry{
		"old": indexed,
		"new": {{PaperID: "demo", PaperTitle: "Demo", Name: "fig1", Title: "new"}},
	} {
		got, err := list(paper(title), stored)
		equal(t, "error", err, nil)
		equal(t, title, got, want)
	}
}
