package canvas

import (
	"image/color"
	"math"
)

// RGB is an opaque colour, written 0xRRGGBB.
type RGB uint32

// The colours of all that is not data.
const (
	Ink      RGB = 0x1a1a1a
	Muted    RGB = 0x595959
	Grey     RGB = 0x8c8c8c
	Faint    RGB = 0xe6e6e6
	White    RGB = 0xffffff
	Alarm    RGB = 0xb2182b
	BandBlue RGB = 0xcfe0ee
	Caution  RGB = 0x9a5b00
)

// RGBA implements color.Color.
func (c RGB) RGBA() (r, g, b, a uint32) { return c.Alpha(0xff).RGBA() }

// Alpha returns the colour with an opacity from 0 to 255.
func (c RGB) Alpha(a uint8) color.NRGBA {
	return color.NRGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: a}
}

// Toward mixes in some percent of another colour.
func (c RGB) Toward(other RGB, percent int) RGB {
	var mixed RGB
	for shift := 0; shift <= 16; shift += 8 {
		a, b := int(c>>shift&0xff), int(other>>shift&0xff)
		mixed |= RGB(a+(b-a)*percent/100) << shift
	}
	return mixed
}

// Distance adds up how far two colours differ in red, green and blue.
func (c RGB) Distance(other RGB) int {
	sum := 0
	for shift := 0; shift <= 16; shift += 8 {
		d := int(c>>shift&0xff) - int(other>>shift&0xff)
		sum += max(d, -d)
	}
	return sum
}

// Ramp is the colour at a share of the way from dark to light. The stops are from viridis, by van der Walt and Smith,
// whose order survives colour blindness and grey print.
func Ramp(share float64) RGB {
	stops := [...]RGB{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725}
	percent := int(math.Floor(min(max(share, 0), 1)*100*float64(len(stops)-1) + 0.5001))
	return stops[percent/100].Toward(stops[min(percent/100+1, len(stops)-1)], percent%100)
}
