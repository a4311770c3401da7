package figure

import (
	"errors"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/westbench/westbench/internal/assess/table"
	"github.com/westbench/westbench/internal/publish/figure/canvas"
	"github.com/westbench/westbench/internal/publish/figure/panel"
)

// Width is that of a plain figure on the printed page.
type Width vg.Length

// The named widths fit the two-column templates of the ACM and the IEEE.
const (
	Column Width = 240
	Page   Width = 504
)

const plainMargin vg.Length = 2

// ParseWidth reads column, page or a length with its unit.
func ParseWidth(text string) (Width, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	if width, ok := map[string]Width{"column": Column, "page": Page}[text]; ok {
		return width, nil
	}
	number := strings.TrimRight(text, "cimnpt")
	unit, known := map[string]vg.Length{"mm": vg.Millimeter, "cm": vg.Centimeter, "in": vg.Inch, "pt": 1}[text[len(number):]]
	v, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !known {
		return 0, errors.New("write column, page, or a length in mm, cm, in or pt, such as 85mm")
	}
	if width := vg.Length(v) * unit; width > 49.99*vg.Millimeter && width < 500.01*vg.Millimeter {
		return Width(width), nil
	}
	return 0, errors.New("must be from 50mm to 500mm")
}

// DrawPlain returns the declared panels alone, to be printed unscaled. Their type is as large as in the full figure.
func DrawPlain(t *table.Table, width Width, format canvas.Format) ([]byte, error) {
	page, err := panel.PlainGrid(t, vg.Length(width)-2*plainMargin)
	if err != nil {
		return nil, err
	}
	return canvas.RenderWithin(page, vg.Length(width), plainMargin, t.Experiment.Title, format)
}
