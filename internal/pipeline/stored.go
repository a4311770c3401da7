package pipeline

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/westbench/westbench/internal/assess/compare"
	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/declare/textfile"
)

// ReadResults reads the single numbers that an output folder holds, in its files results/GROUP/NAME.csv.
// It also takes the folder results itself, or one that holds
// the files directly, as the committed evaluations do. The warnings name the files that it cannot use.
func ReadResults(dir string) (results compare.Results, warnings []string, err error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, nil, &load.Error{Message: dir + ": no such folder; name one that --out has written"}
	}
	if info, err := os.Stat(filepath.Join(dir, "results")); err == nil && info.IsDir() {
		dir = filepath.Join(dir, "results")
	}
	names, _ := fs.Glob(os.DirFS(dir), "*/*.csv") // only a bad pattern gives an error
	if len(names) == 0 {
		names, _ = fs.Glob(os.DirFS(dir), "*.csv")
	}
	results = compare.Results{}
	for _, name := range names {
		path, id := filepath.Join(dir, filepath.FromSlash(name)), strings.TrimSuffix(name, ".csv")
		stored, err := readStored(path)
		switch {
		case err == nil:
			results[id] = stored
		case errors.Is(err, table.ErrNoSeed):
			warnings = append(warnings, fmt.Sprintf("%s is left out: %v", path, err))
		case !errors.Is(err, table.ErrNoSingleNumbers):
			return nil, nil, &load.Error{Message: fmt.Sprintf("%s: %v", path, err)}
		case !isFurtherFile(dir, id):
			results[id] = &table.Stored{}
		}
	}
	if len(results) == 0 {
		return nil, warnings, &load.Error{Message: dir + " holds no results; name a folder that --out has written"}
	}
	return results, warnings, nil
}

func readStored(path string) (*table.Stored, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	text, err := textfile.Clean(data)
	if err != nil {
		return nil, err
	}
	return table.ParseStored(text)
}

// isFurtherFile reports whether a file such as fig12-series.csv stands beside the first file of its result.
func isFurtherFile(dir, id string) bool {
	dash := strings.LastIndex(id, "-")
	if dash < 0 {
		return false
	}
	_, err := os.Stat(filepath.Join(dir, filepath.FromSlash(id[:dash])+".csv"))
	return err == nil
}
