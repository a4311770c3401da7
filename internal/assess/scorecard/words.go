package scorecard

import (
	"fmt"
	"math"
	"strconv"
)

// Number formats a value for reading: four significant digits, but whole numbers up to a billion in full.
func Number(v float64) string {
	if a := math.Abs(v); a >= 1000 && a < 1e9 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 4, 64)
}

// declared formats a number from the declaration with all its digits.
func declared(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

// none stands for a missing number.
const none = "–"

// MeasuredText is the measured value for reading.
func (c Claim) MeasuredText() string {
	if c.Measured == nil {
		return none
	}
	for _, bound := range []*float64{c.Low, c.High} {
		if bound != nil && Number(*bound) == Number(*c.Measured) {
			return strconv.FormatFloat(*c.Measured, 'g', 6, 64) // show on which side of the bound it lies
		}
	}
	return Number(*c.Measured)
}

// ReportedText is the published value for reading.
func (c Claim) ReportedText() string {
	if c.Reported == nil {
		return none
	}
	return declared(*c.Reported)
}

// HasCI reports whether the confidence interval means anything, which takes a value and seeds that differ.
func (c Claim) HasCI() bool { return c.CI != nil && c.Seeds != 1 && c.CI[0] != c.CI[1] }

// CIText is the confidence interval for reading.
func (c Claim) CIText() string {
	if !c.HasCI() {
		return none
	}
	return Number(c.CI[0]) + " to " + Number(c.CI[1])
}

// IntervalText is the interval that counts as reproducing the claim, for reading.
func (c Claim) IntervalText() string {
	switch {
	case c.Low != nil && c.High != nil:
		return declared(*c.Low) + " to " + declared(*c.High)
	case c.Low != nil:
		return "≥ " + declared(*c.Low)
	case c.High != nil:
		return "≤ " + declared(*c.High)
	}
	return "any"
}

// VerdictText is the verdict in words, with its qualifiers.
func (c Claim) VerdictText() string {
	word := string(c.Verdict)
	if c.Own {
		word = map[Verdict]string{Reproduced: "passes", Failed: "fails", Deviates: "fails as expected", Outside: "fails (not enforced)"}[c.Verdict]
	}
	switch {
	case c.Weak != "" && c.Marginal:
		return word + " (weak, marginal)"
	case c.Weak != "":
		return word + " (weak)"
	case c.Marginal:
		return word + " (marginal)"
	case c.Unexplained():
		return word + " (unexplained)"
	}
	return word
}

// Passed says how many of a user's own claims pass.
func (t Tally) Passed() string {
	switch {
	case t.Claims == 1 && t.Reproduced() == 1:
		return "Your claim passes."
	case t.Claims == 1:
		return "Your claim fails."
	case t.Reproduced() == 1:
		return fmt.Sprintf("1 of your %d claims passes.", t.Claims)
	}
	return fmt.Sprintf("%d of your %d claims pass.", t.Reproduced(), t.Claims)
}

// SingleRunsInside is the sentence that ends the cause of a deviation that is put down to chance.
func SingleRunsInside(inside, seeds int) string {
	return fmt.Sprintf("%d of %d single runs lie inside.", inside, seeds)
}
