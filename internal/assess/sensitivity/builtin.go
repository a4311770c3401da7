package sensitivity

import (
	_ "embed"
	"encoding/json"
	"sync"

	"github.com/westbench/westbench/internal/assess/scorecard"
)

// builtInShares holds the share of each claim in the project's own study, results/sensitivity.json. A test keeps the two equal.
//
//go:embed builtin.json
var builtInShares []byte

var builtIn = sync.OnceValue(func() (shares map[string]scorecard.Share) {
	_ = json.Unmarshal(builtInShares, &shares) // that test reads it too
	return shares
})

// BuiltInShare returns the share of a built-in paper's claim, or nil for any other ID. The shares come with the
// program, so that a paper's figure is the same in every output folder.
func BuiltInShare(id string) *scorecard.Share {
	if share, found := builtIn()[id]; found {
		return &share
	}
	return nil
}
