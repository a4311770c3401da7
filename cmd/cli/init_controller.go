package cli

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"al.essio.dev/pkg/shellescape"
)

//go:embed starter/controller.go.txt
var starterController []byte

// starterModule is the new module's go.mod. Without its go line, Go would fetch the go.mod of every version
// that any dependency names. "go mod tidy" raises that line to the version that westbench needs.
const starterModule = `module example.com/mine

go 1.26

require %[1]s v0.0.0

replace %[1]s => %[2]q
`

// initController writes a Go module whose program is westbench with one more controller, and says how to run it.
// The module takes westbench from a clone, so it builds where westbench is not published too.
func (a *app) initController(dir string) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return usageErrorf("%s already exists; name another folder", dir)
	}
	clone, found := findClone()
	module := fmt.Sprintf(starterModule, modulePath, filepath.ToSlash(clone))
	if err := createAll(dir, map[string][]byte{"go.mod": []byte(module), "main.go": starterController}); err != nil {
		return err
	}
	var out bytes.Buffer
	fmt.Fprintf(&out, "Wrote %s and %s.\n", filepath.Join(dir, "main.go"), filepath.Join(dir, "go.mod"))
	if !found {
		out.WriteString("Put a clone of westbench beside that folder, or correct its path in go.mod.\n")
	}
	if !filepath.IsAbs(dir) && dir[0] == '-' {
		dir = "./" + dir
	}
	fmt.Fprintf(&out, "Evaluate the controller with:\n  cd %s\n  go mod tidy\n  go run . evaluate mine\n", shellescape.Quote(dir))
	return a.print(out.Bytes())
}

// findClone returns the folder of westbench's source: the one that this program was built from, or else one that holds
// the program or the working directory. If there is none, it returns the place beside the new module where one should be put.
func findClone() (dir string, found bool) {
	_, source, _, _ := runtime.Caller(0)
	program, _ := os.Executable()
	here, _ := os.Getwd()
	for _, start := range []string{source, program, filepath.Join(here, "westbench")} {
		for dir := start; filepath.IsAbs(dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			text, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
			if words := bytes.Fields(text); len(words) > 1 && string(words[1]) == modulePath {
				return dir, true
			}
		}
	}
	return "../westbench", false
}
