//go:build unix

package cli

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
)

// judged is a criterion in the JSON of evaluate.
type judged struct {
	ID, Verdict, Measure string
	Value                float64
	Baselines            map[string]float64
	Identical            *struct{ Passes bool }
	Worst                struct {
		Value     float64
		Command   string
		Confirmed bool
	}
}

// printedJSON runs a line of the shell, in which westbench also has the variant stubborn, and decodes what it prints.
func (w workdir) printedJSON(line string, into any) {
	w.Helper()
	line = strings.Replace(line, "westbench ", "westbench-stubborn ", 1)
	if messages := w.launch("sh", "-c", line+" --format json >printed.json").expect(0); strings.Contains(messages, "warning") {
		w.Errorf("%s warns:\n%s", line, messages)
	}
	printed, err := os.ReadFile(w.path("printed.json"))
	must(w.T, err)
	must(w.T, json.Unmarshal(printed, into))
}

func (w workdir) evaluate(arguments string) []judged {
	w.Helper()
	var e struct{ Criteria []judged }
	w.printedJSON("westbench evaluate "+arguments, &e)
	return e.Criteria
}

// slowLinks keeps the tests quick.
const slowLinks = " --set given.rate=10"

func TestEvaluateGivesTheKnownAnswers(t *testing.T) {
	for name, arguments := range map[string]string{
		"BBR causes loss in shallow buffers":         "bbr --only loss --draws 12",
		"Vegas yields":                               "vegas --only share --draws 12",
		"Westwood harms under ACK compression":       "westwood --only ack-compression --draws 16",
		"a controller that never backs off is found": "stubborn --only collapse --draws 8",
	} {
		t.Run(name, func(t *testing.T) {
			c := newWorkdir(t).evaluate(arguments + slowLinks)[0]
			if c.Verdict != "worse" || !c.Worst.Confirmed || c.Identical != nil && !c.Identical.Passes {
				t.Errorf("got %+v", c)
			}
		})
	}
}

// The variant faulty has no controller, so it is Reno.
func TestRenoUnderAnotherNameIsSimilarEverywhere(t *testing.T) {
	var ids []string
	for _, c := range newWorkdir(t).evaluate("faulty --draws 2 --set given.rate=2") {
		if c.Verdict != "similar" || c.Value != c.Baselines["reno"] || c.Worst.Confirmed {
			t.Errorf("got %+v", c)
		}
		ids = append(ids, c.ID)
	}
	promised := `collapse utilisation delay loss fairness rtt-fairness short-flows harm share real-time random-loss
		ack-compression varying-rate varying-delay reordering outage aqm`
	for id := range strings.FieldsSeq(promised) {
		if !slices.Contains(ids, id) {
			t.Errorf("there is no criterion %s", id)
		}
	}
}

func TestTheCommandOfAWorstCaseGivesItsValue(t *testing.T) {
	w := newWorkdir(t)
	for _, arguments := range []string{"stubborn --set window=37 --only harm,varying-delay", "Westwood --set 'tau=2 s' --only aqm,outage"} {
		for _, c := range w.evaluate(arguments + " --draws 2" + slowLinks) {
			type measure struct {
				Name  string
				Value float64
			}
			var run struct{ Measures []measure }
			w.printedJSON(c.Worst.Command, &run)
			if !slices.Contains(run.Measures, measure{c.Measure, c.Worst.Value}) {
				t.Errorf("%s gives %v, not %v", c.Worst.Command, run.Measures, c.Worst.Value)
			}
		}
	}
}
