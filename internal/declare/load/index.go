package load

import (
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io/fs"

	"github.com/westbench/westbench/experiments"
	"github.com/westbench/westbench/internal/declare/catalogue"
)

// index holds the IDs and titles of the built-in results, so that `list` and completions need not evaluate every paper.
// `go test -update` writes it.
type index struct {
	Fingerprint string // of the files from which it was made
	Entries     []catalogue.Entry
}

//go:embed index.json
var storedIndex []byte

// List names the built-in experiments, in the order of All. Beside an error it still returns those that can be read.
func List() ([]catalogue.Entry, error) { return list(experiments.Files, storedIndex) }

// list reads the papers if one has been edited since the index was made.
func list(shipped fs.FS, stored []byte) ([]catalogue.Entry, error) {
	var i index
	if json.Unmarshal(stored, &i) == nil && i.Fingerprint == fingerprint(shipped) {
		return i.Entries, nil
	}
	return catalogue.New(shipped).List()
}

func fingerprint(shipped fs.FS) string {
	sum := sha256.New()
	names, _ := fs.Glob(shipped, "*/*.cue") // the pattern is valid
	for _, name := range names {
		text, _ := fs.ReadFile(shipped, name) // an embedded file can always be read
		sum.Write(fmt.Appendf(nil, "%s %d\n", name, len(text)))
		sum.Write(text)
	}
	return hex.EncodeToString(sum.Sum(nil))
}
