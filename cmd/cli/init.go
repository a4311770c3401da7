package cli

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"al.essio.dev/pkg/shellescape"
	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/atomicfile"
	"github.com/westbench/westbench/internal/declare/sandbox"
)

var (
	//go:embed starter.cue
	starter []byte
	//go:embed starter/*.cue
	starterPaper embed.FS
)

func (a *app) initCommand() *cobra.Command {
	var controller bool
	cmd := &cobra.Command{
		Use:     "init [FILE.cue | DIR] | --controller DIR",
		Short:   "Write an experiment, a paper or a controller to start from",
		Long:    "Write an experiment (by default experiment.cue), a paper or a controller to start from.",
		Example: "  westbench init mine.cue\n  westbench reproduce mine.cue\n  westbench init mypaper\n  westbench reproduce mypaper\n  westbench init --controller mine",
		Args: func(cmd *cobra.Command, args []string) error {
			return noArguments(cmd, args[min(1, len(args)):])
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if controller && (len(args) == 0 || args[0] == "") {
				return usageErrorf(`name a folder for the controller, as in "westbench init --controller mine"`)
			}
			if controller {
				return a.initController(args[0])
			}
			path := "experiment.cue"
			if len(args) > 0 {
				path = args[0]
			}
			var err error
			switch ext := filepath.Ext(path); {
			case ext == ".cue":
				err = createNew(path, starter)
			case path != "" && strings.Trim(ext, ".") == "":
				err = createPaper(path)
				if filepath.IsLocal(path) && !strings.HasPrefix(path, ".") {
					path = "./" + path // which no built-in paper can be called
				}
			default:
				err = usageErrorf("%s: the name must end in .cue", path)
			}
			if err != nil {
				return err
			}
			return a.print(fmt.Appendf(nil, "Wrote %s. Run it with: westbench reproduce %s\n", path, shellescape.Quote(path)))
		},
	}
	cmd.Flags().BoolVar(&controller, "controller", false, "write a Go program with a congestion controller of your own")
	return cmd
}

// createPaper writes the files of the starter paper.
func createPaper(dir string) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return usageErrorf("%s already exists; name another folder", dir)
	}
	if sources, _ := sandbox.Sources(dir); len(sources) > 0 {
		return usageErrorf("%s already holds CUE files; name another folder", dir)
	}
	files := map[string][]byte{}
	entries, _ := starterPaper.ReadDir("starter") // embedded files can always be read
	for _, entry := range entries {
		files[entry.Name()], _ = starterPaper.ReadFile("starter/" + entry.Name())
	}
	return createAll(dir, files)
}

// createAll writes all the files into a folder, or none.
func createAll(dir string, files map[string][]byte) error {
	names := slices.Sorted(maps.Keys(files))
	for i, name := range names {
		if err := createNew(filepath.Join(dir, name), files[name]); err != nil {
			for _, written := range names[:i] {
				_ = os.Remove(filepath.Join(dir, written))
			}
			return err
		}
	}
	return nil
}

// createNew claims the name first, so that it can never replace a file, even one made a moment ago.
func createNew(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return atomicfile.WriteError(path, err)
	}
	claimed, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return usageErrorf("%s already exists; name another file", path)
	}
	if err != nil {
		return atomicfile.WriteError(path, err)
	}
	err = claimed.Close()
	if err == nil {
		err = atomicfile.Write(path, data)
	}
	if err != nil {
		_ = os.Remove(path)
	}
	return err
}
