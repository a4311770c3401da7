package scorecard

import "fmt"

// Share says on how many of a study's set-ups a claim holds.
type Share struct {
	Inside int `json:"inside"`
	Draws  int `json:"draws"`
	// Identical counts the same for the claim with the baseline on both sides. It is nil if the claim declares no such control.
	Identical *int `json:"identical,omitempty"`
	// Alike is set if Inside and Identical differ by no more than chance.
	Alike bool `json:"alike,omitempty"`
}

// Band groups claims by their share, for an overview. Its value is a word without spaces.
type Band string

// The bands.
const (
	NearlyAlways     Band = "nearly-always" // nine set-ups of ten or more
	MoreOftenThanNot Band = "more-often"    // more than half
	Sometimes        Band = "sometimes"     // a quarter or more
	Seldom           Band = "seldom"        // less than a quarter
)

// Bands lists the bands, from the highest share.
func Bands() []Band { return []Band{NearlyAlways, MoreOftenThanNot, Sometimes, Seldom} }

// Words names the band so that it can follow "holds".
func (b Band) Words() string {
	return map[Band]string{
		NearlyAlways: "nearly always", MoreOftenThanNot: "more often than not", Sometimes: "sometimes", Seldom: "seldom or never",
	}[b]
}

// Band returns the band that the share lies in.
func (s Share) Band() Band {
	switch {
	case 10*s.Inside >= 9*s.Draws:
		return NearlyAlways
	case 2*s.Inside > s.Draws:
		return MoreOftenThanNot
	case 4*s.Inside >= s.Draws:
		return Sometimes
	}
	return Seldom
}

// Count is the share as in "3 of 64".
func (s Share) Count() string { return fmt.Sprintf("%d of %d", s.Inside, s.Draws) }

// Text is the share as in "holds in 3 of 64 set-ups".
func (s Share) Text() string { return "holds in " + s.Count() + " set-ups" }

// IdenticalText is the control's share, to follow Text. It is empty if there is no control.
func (s Share) IdenticalText() string {
	if s.Identical == nil {
		return ""
	}
	text := fmt.Sprintf("with the baseline against itself, in %d", *s.Identical)
	if s.Alike {
		text += " (the test cannot tell the two apart)"
	}
	return text
}
