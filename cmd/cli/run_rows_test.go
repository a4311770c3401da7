package cli

import (
	"encoding/csv"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
)

// cmdSameRows is `samerows FILE.csv EXPERIMENT [FLAG...]`. It opens each row of the file with run, and compares all its values.
func cmdSameRows(ts *testscript.TestScript, _ bool, args []string) {
	rows, err := csv.NewReader(strings.NewReader(ts.ReadFile(args[0]))).ReadAll()
	ts.Check(err)
	header := rows[0]
	seed := slices.Index(header, "seed")
	for _, row := range rows[1:] {
		command := slices.Concat([]string{"run", "--format", "json", "--seed", row[seed]}, args[1:])
		for i, level := range row[:seed] {
			if level != "" {
				command = append(command, "--at", header[i]+"="+level)
			}
		}
		ts.Check(ts.Exec("westbench", command...))
		var out struct {
			Measures []struct {
				Name  string
				Value float64
			}
		}
		ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &out))
		got := make([]string, len(header))
		for _, m := range out.Measures {
			column := slices.IndexFunc(header, func(h string) bool { return h == m.Name || strings.HasPrefix(h, m.Name+"_") })
			got[column] = strconv.FormatFloat(m.Value, 'g', 6, 64)
		}
		if !slices.Equal(got[seed+1:], row[seed+1:]) {
			ts.Fatalf("%q gives %q, but the row is %q", command, got[seed+1:], row)
		}
	}
}
