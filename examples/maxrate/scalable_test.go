package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// The commands at the head of examples/scalable build it in a user's module, where its claims must hold.
func TestAControllerBuildsAgainstAClone(t *testing.T) {
	const example, clone = "../scalable/", "../westbench"
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	m := newModule(t)
	if err := os.Remove(filepath.Join(m.dir, "go.mod")); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"main.go", "window.cue"} {
		m.write(name, read(t, example+name))
	}
	var out string
	for _, step := range regexp.MustCompile(`(?m)^//\t(go .*)`).FindAllStringSubmatch(read(t, example+"main.go"), -1) {
		if !strings.Contains(read(t, "../../docs/extending.md"), strings.TrimSpace(step[1])) {
			t.Errorf("docs/extending.md lacks %q", step[1])
		}
		out = m.mustRun(step[1])
		if strings.Contains(step[1], clone) {
			m.write("go.mod", strings.Replace(read(t, filepath.Join(m.dir, "go.mod")), clone, strconv.Quote(root), 1))
		}
	}
	t.Log(out)
	if n := len(regexp.MustCompile(`(?m)^local/window/.* reproduced`).FindAllString(out, -1)); n != 3 {
		t.Errorf("%d claims are reproduced, not 3", n)
	}
}
