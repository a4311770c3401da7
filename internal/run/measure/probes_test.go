package measure

import (
	"testing"

	"github.com/westbench/westbench/internal/model/scenario"
)

func TestEveryQuantityHasOneProbe(t *testing.T) {
	for _, q := range scenario.Quantities() {
		if probes[q.Name] == nil {
			t.Errorf("%s has no entry in probes", q.Name)
		}
	}
	for name := range probes {
		if _, ok := scenario.QuantityNamed(name); !ok {
			t.Errorf("%s has no row in the table of quantities, in model/scenario/quantity.go", name)
		}
	}
}
