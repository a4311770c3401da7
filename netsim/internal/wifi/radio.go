package wifi

import (
	"math"
	"math/rand/v2"

	"github.com/westbench/westbench/netsim/units"
)

const speedOfLight = 299792458 // m/s

// Radio is one direction of a link.
type Radio struct {
	Back                *Radio // the other direction, which carries CTS and ACK
	RTS                 bool
	DataLimit, RTSLimit int // of attempts
	Rate, BasicRate     units.BitsPerSecond
	Preamble            units.Seconds
	Distance            float64    // in metres
	Margin, Shadowing   float64    // in dB
	Shadows             *rand.Rand // the stream from which shadowing is drawn

	flight      units.Seconds // of one bit through the air
	response    units.Seconds // SIFS and a CTS or an ACK
	reservation units.Seconds // an RTS and its response
}

// Prepare works out the times that all frames share. Call it once the fields are set.
func (r *Radio) Prepare() {
	r.flight = units.Seconds(r.Distance / speedOfLight)
	r.response = sifs + r.airtime(responseSize, r.BasicRate)
	r.reservation = r.airtime(rtsSize, r.BasicRate) + r.response
}

// Margin returns by how many dB the mean received power exceeds the threshold. The first metre is free space (Friis).
func Margin(power, threshold, frequency, exponent, distance float64) float64 {
	amplitude := speedOfLight / frequency / (4 * math.Pi)
	atOneMetre := power * amplitude * amplitude
	return 10 * (math.Log10(atOneMetre/threshold) - float64(exponent*math.Log10(max(1, distance))))
}

// heard draws the shadowing of one frame, and reports whether the frame is strong enough.
func (r *Radio) heard() bool { return r.Margin+float64(r.Shadowing*r.Shadows.NormFloat64()) >= 0 }

// airtime runs from a frame's first bit at the sender to its last at the receiver.
func (r *Radio) airtime(size units.Bytes, rate units.BitsPerSecond) units.Seconds {
	return r.Preamble + rate.TimeFor(size) + r.flight
}
