package load

import (
	"strconv"
	"strings"

	"github.com/westbench/westbench/internal/declare/grid"
	"github.com/westbench/westbench/internal/declare/tree"
)

// place names a line, and its file where the experiment has several.
func (b *builder) place(at tree.Position) string {
	if b.paper != nil {
		return at.String()
	}
	return "line " + strconv.Itoa(at.Line)
}

// warnOfStaleReferences names the lines that still read a declared value that an override, a variation or a draw replaces.
func (b *builder) warnOfStaleReferences() {
	for _, s := range b.setups() {
		for _, g := range s.Grids {
			for _, name := range g.Names() {
				for _, at := range g.StaleReferences(b.syntax, name) {
					b.warn("%s reads the declared value of %q, which no override, variation or draw reaches; read #p.%s there", b.place(at), name, name)
				}
			}
			for _, p := range g.Patches {
				field := strings.Join(p.Field, ".")
				for _, at := range grid.DirectReferences(b.syntax, scenarioField, p.Field...) {
					b.warn("%s reads the declared value of scenario.%s, which the override does not reach; make it a given", b.place(at), field)
				}
				for _, name := range g.GivensBehind(p.Field) {
					if s == b.own && b.isRead(s, name) {
						b.warn("scenario.%s is overridden, but claims or plots still read the given %q that set it; override %s instead", field, name, name)
					}
				}
			}
		}
	}
}
