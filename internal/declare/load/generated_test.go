package load

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"reflect"
	"testing"

	"github.com/westbench/westbench/internal/declare/catalogue"
	"github.com/westbench/westbench/internal/declare/claims"
	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/schemagen"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
)

var update = flag.Bool("update", false, "rewrite the schema, the field reference and the index")

func TestGeneratedFilesMatchTheTypes(t *testing.T) {
	model, err := schemagen.Read("../../..",
		map[reflect.Type]string{reflect.TypeFor[grid.Declaration](): "Experiment", reflect.TypeFor[catalogue.PaperDeclaration](): "Paper", reflect.TypeFor[tcp.Options](): "TCPOptions"},
		schemagen.Root{Type: reflect.TypeFor[scenario.Scenario]()},
		schemagen.Root{Type: reflect.TypeFor[grid.Declaration]()},
		schemagen.Root{Type: reflect.TypeFor[claims.Claim](), Named: true},
		schemagen.Root{Type: reflect.TypeFor[claims.Derived]()},
		schemagen.Root{Type: reflect.TypeFor[experiment.Plot]()},
		schemagen.Root{Type: reflect.TypeFor[grid.Span]()},
		schemagen.Root{Type: reflect.TypeFor[experiment.Advice](), Named: true},
		schemagen.Root{Type: reflect.TypeFor[catalogue.PaperDeclaration]()})
	if err != nil {
		t.Fatal(err)
	}
	schema, err := model.Schema()
	if err != nil {
		t.Fatal(err)
	}
	var red netsim.RED
	if err := newLoader(t).fromProfile(scenario.ProfileLinux, "red", &red); err != nil {
		t.Fatal(err)
	}
	for file, want := range map[string][]byte{
		"../../../experiments/schema/schema.cue": schema,
		"../../../docs/reference.md":             model.Reference(scenario.ProfileLinux, tcp.LinuxDefaults(), red),
	} {
		wantGenerated(t, file, want)
	}
}

func TestGeneratedIndexMatchesThePapers(t *testing.T) {
	shipped := os.DirFS("../../../experiments") // with the schema as just rewritten
	entries, err := catalogue.New(shipped).List()
	if err != nil {
		t.Fatal(err)
	}
	text, err := json.MarshalIndent(index{fingerprint(shipped), entries}, "", "\t")
	if err != nil {
		t.Fatal(err)
	}
	wantGenerated(t, "index.json", append(text, '\n'))
}

func wantGenerated(t *testing.T, file string, want []byte) {
	t.Helper()
	if *update {
		if err := os.WriteFile(file, want, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(file); err != nil || !bytes.Equal(bytes.ReplaceAll(got, []byte("\r"), nil), want) {
		t.Errorf("%s is stale (%v); run go test ./internal/declare/load -run Generated -update", file, err)
	}
}

func TestTheSchemaChangesNoExperiment(t *testing.T) {
	plain := loadOne(t, newLoader(t), write(t, "a.cue", sweepCUE))
	checked := loadOne(t, newLoader(t), write(t, "a.cue", importSchema+edit(t, sweepCUE, "experiment: {", "experiment: schema.#Experiment & {")))
	equal(t, "outcomes", checked.Evaluator.Evaluate(sweepMeans()), plain.Evaluator.Evaluate(sweepMeans()))
	for _, e := range []*experiment.Experiment{plain, checked} {
		e.Evaluator, e.Redrawer, e.Variations[0].Evaluator, e.Source = nil, nil, nil, ""
	}
	equal(t, "experiment", checked, plain)
}
