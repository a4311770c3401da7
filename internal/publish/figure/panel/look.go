package panel

import (
	"gonum.org/v1/plot/vg"

	"github.com/westbench/westbench/internal/publish/figure/canvas"
)

// look is how a dataset is drawn.
type look struct {
	colour canvas.RGB
	shape  canvas.Shape
	repeat int // how many earlier datasets of the panel have this colour, or one like it
}

func (l look) dashes() []vg.Length {
	patterns := [...][]vg.Length{nil, {5, 2.5}, {1.3, 2}, {7, 2, 1.3, 2}, {10, 3}, {3, 4}}
	return patterns[l.repeat%len(patterns)]
}

// shaded darkens or lightens the colour of a repeat, for dense series and markers, where dashes would not show.
func (l look) shaded() canvas.RGB {
	return [...]canvas.RGB{l.colour, l.colour.Toward(0, 45), l.colour.Toward(canvas.White, 45), l.colour.Toward(0, 70)}[l.repeat%4]
}

// tinted is the fill of a bar. It differs for each repeat, and stays lighter than the whiskers drawn on it.
func (l look) tinted() canvas.RGB {
	return [...]canvas.RGB{l.colour.Toward(canvas.White, 30), l.colour.Toward(canvas.White, 72), l.colour.Toward(0, 20), canvas.White}[l.repeat%4]
}

const (
	markerRadius vg.Length = 2.6
	sampleRadius vg.Length = 1.6
)

// markSize shrinks the radius of a marker in a small panel.
func (p *Panel) markSize(radius vg.Length) vg.Length {
	if p.small {
		return 0.7 * radius
	}
	return radius
}
