package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	page, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		if !strings.Contains(string(page), cmd.CommandPath()) {
			t.Errorf("docs/commands.md lacks %q", cmd.CommandPath())
		}
		if cmd.Name() == "completion" {
			return // cobra's own
		}
		if cmd.Example == "" {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if !regexp.MustCompile("[`\\[]--" + f.Name + "[` \\]]").Match(page) {
				t.Errorf("docs/commands.md lacks --%s of %s", f.Name, cmd.CommandPath())
			}
		})
		for _, child := range cmd.Commands() {
			visit(child)
		}
	}
	visit((&app{}).rootCommand())
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	link, heading, mark := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`(?m)^#+ (.*)$`), regexp.MustCompile(`[^\w\- ]`)
	hasHeading := func(page, anchor string) bool {
		text, _ := os.ReadFile(page)
		for _, m := range heading.FindAllStringSubmatch(string(text), -1) {
			if strings.ReplaceAll(mark.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-") == anchor {
				return true
			}
		}
		return false
	}
	for page, text := range userDocs(t) {
		for _, m := range link.FindAllStringSubmatch(text, -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			if _, err := os.Stat(target); err != nil || m[2] != "" && !hasHeading(target, m[2]) {
				t.Errorf("%s: %s leads nowhere", page, m[0])
			}
		}
	}
}
