//go:build unix

package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/usermodule"
)

var (
	// fencedBlock also takes the name from a line above the block that ends in "`NAME`:".
	fencedBlock = regexp.MustCompile("(?s)(?:`([^`\n]+)`:\n\n)?```(\\w+)\n(.*?)```")
	decimals    = regexp.MustCompile(`\d+\.\d+`)
)

// TestTutorial follows the tutorial. It runs the sh blocks and saves the cue blocks.
// Each line of a text block must be in what the last commands printed, apart from decimal numbers.
func TestTutorial(t *testing.T) {
	page, err := os.ReadFile("../../docs/tutorial.md")
	must(t, err)
	m := usermodule.New(t)
	start := m.Dir
	loosely := func(text string) string {
		return decimals.ReplaceAllString(strings.Join(strings.Fields(text), " "), "N")
	}
	var printed string
	for _, block := range fencedBlock.FindAllStringSubmatch(string(page), -1) {
		switch name, language, text := block[1], block[2], block[3]; {
		case language == "sh":
			printed = m.Follow(text)
		case language == "cue" && strings.HasSuffix(name, ".cue"):
			m.Write(name, text)
		case language == "text":
			for line := range strings.Lines(text) {
				if !strings.Contains(loosely(printed), loosely(line)) {
					t.Errorf("the tutorial shows\n%sbut the commands print\n%s", line, printed)
				}
			}
		default:
			t.Errorf("nothing tests this block:\n%s", block[0])
		}
	}
	if drawn, _ := filepath.Glob(filepath.Join(start, "figures/local/*.svg")); len(drawn) == 0 {
		t.Error("the tutorial drew no figure")
	}
}
