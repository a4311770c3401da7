package cli

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	cueparser "cuelang.org/go/cue/parser"
	"github.com/spf13/cobra"

	"github.com/westbench/westbench/variants"
)

// What the user docs show is promised to keep working. These tests find those names in the docs themselves.

// userDocs returns the text of each page, by its path.
func userDocs(t *testing.T) map[string]string {
	pages, _ := filepath.Glob("../../docs/*.md") // the pattern is sound
	texts := map[string]string{}
	for _, page := range append(pages, "../../README.md", "../../CHANGELOG.md", "../../examples/README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		texts[page] = string(text)
	}
	return texts
}

func TestCommandLinesInTheDocsHaveTheirFlagsAndResults(t *testing.T) {
	root := (&app{known: variants.Builtin()}).rootCommand()
	texts := userDocs(t)
	for _, cmd := range root.Commands() {
		texts["the help of "+cmd.Name()] = cmd.Example
	}
	commandLine := regexp.MustCompile("(?m)(?:^ *|`|/cmd/)westbench ([a-z][^`#|>&\n]*)")
	checked := 0
	for page, text := range texts {
		for _, match := range commandLine.FindAllStringSubmatch(text, -1) {
			line, _, _ := strings.Cut(match[1], " -- ") // what follows is for sbatch
			words := strings.Fields(strings.NewReplacer("[", "", "]", "").Replace(line))
			cmd, _, err := root.Find(words)
			if isProse := err != nil || cmd == root; isProse {
				if strings.Contains(line, " --") {
					t.Errorf("%s: westbench has no command for %q", page, line)
				}
				continue
			}
			checked++
			for _, word := range words {
				if !isKnownWord(cmd, word) {
					t.Errorf("%s: %q in %q does not exist", page, word, line)
				}
			}
		}
	}
	if checked < 50 {
		t.Errorf("only %d command lines were found", checked)
	}
}

// isKnownWord is false for a flag that the command lacks, and for a result that a built-in paper lacks.
func isKnownWord(cmd *cobra.Command, word string) bool {
	if flag, isFlag := strings.CutPrefix(word, "--"); isFlag {
		name, _, _ := strings.Cut(flag, "=")
		return name == "help" || cmd.Flag(name) != nil
	}
	paper, _, isResult := strings.Cut(word, "/")
	if _, err := os.Stat(filepath.Join("../../experiments", paper, "ledger.cue")); err != nil || !isResult {
		return true
	}
	_, err := os.Stat(filepath.Join("../../results", word+".csv"))
	return err == nil
}

func TestGoNamesInTheDocsExist(t *testing.T) {
	folders := map[string]string{
		"cli": "cmd/cli", "netsim": "netsim", "queue": "netsim/queue", "tcp": "netsim/tcp", "units": "netsim/units",
		"variants": "variants", "estimate": "variants/estimate",
	}
	declared := map[string]map[string]bool{}
	for name, folder := range folders {
		declared[name] = declaredIn(t, filepath.Join("../..", folder))
	}
	qualified := regexp.MustCompile(`\b(cli|netsim|queue|tcp|units|variants|estimate)\.([A-Z][a-zA-Z]*)`)
	for page, text := range userDocs(t) {
		if filepath.Base(page) == "CHANGELOG.md" { // it names what is gone
			continue
		}
		for _, match := range qualified.FindAllStringSubmatch(text, -1) {
			if match[2] != "NAME" && !declared[match[1]][match[2]] {
				t.Errorf("%s: %s does not exist", page, match[0])
			}
		}
	}
}

// declaredIn returns the names at the top level of a package.
func declaredIn(t *testing.T, folder string) map[string]bool {
	names := map[string]bool{}
	files, _ := filepath.Glob(filepath.Join(folder, "*.go")) // the pattern is sound
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncDecl:
				if node.Recv == nil {
					names[node.Name.Name] = true
				}
			case *ast.TypeSpec:
				names[node.Name.Name] = true
			case *ast.ValueSpec:
				for _, each := range node.Names {
					names[each.Name] = true
				}
			default:
				return true
			}
			return false
		})
	}
	return names
}

// A block with a whole scenario or experiment must load. The others are fragments, and must at least be CUE.
func TestCUEInTheDocsIsSound(t *testing.T) {
	block := regexp.MustCompile("(?s)```cue\n(.*?)```")
	whole := regexp.MustCompile(`(?m)^(scenario: \{\n|experiment: (\{|\w+[.\[]))`)
	for page, text := range userDocs(t) {
		for _, match := range block.FindAllStringSubmatch(text, -1) {
			source := match[1]
			if _, err := cueparser.ParseFile(page, source); err != nil {
				t.Errorf("%v, in:\n%s", err, source)
			} else if whole.MatchString(source) {
				vetText(t, source)
			}
		}
	}
}

func vetText(t *testing.T, source string) {
	file := filepath.Join(t.TempDir(), "shown.cue")
	if err := os.WriteFile(file, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.CommandContext(t.Context(), "westbench", "vet", file).CombinedOutput(); err != nil {
		t.Errorf("%s, in:\n%s", out, source)
	}
}
