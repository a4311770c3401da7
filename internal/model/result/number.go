package result

import (
	"encoding/json"
	"math"
)

// Number is a value that may be missing or unbounded. JSON has neither NaN nor infinity, so both are written as null.
type Number float64

// MarshalJSON implements json.Marshaler.
func (n Number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}
