package cache

import (
	"bytes"
	"crypto/sha256"
	"math"
	"slices"

	"github.com/fxamacker/cbor/v2"

	"github.com/westbench/westbench/internal/model/result"
)

// Entry is all that has been measured on one run.
type Entry struct {
	Readings []Reading
	Warnings []string
}

// Reading is the outcome of the measure with a given hash.
type Reading struct {
	Measure [sha256.Size]byte
	result.Reading
}

// Find returns the reading of a measure.
func (e Entry) Find(measure [sha256.Size]byte) (result.Reading, bool) {
	i, found := slices.BinarySearchFunc(e.Readings, measure, func(r Reading, m [sha256.Size]byte) int {
		return bytes.Compare(r.Measure[:], m[:])
	})
	if !found {
		return result.Reading{}, false
	}
	return e.Readings[i].Reading, true
}

// With returns the entry with more readings and warnings, each once. Readings end up in the order that Find needs.
func (e Entry) With(readings []Reading, warnings []string) Entry {
	all := slices.Concat(e.Readings, readings)
	slices.SortFunc(all, func(a, b Reading) int { return bytes.Compare(a.Measure[:], b.Measure[:]) })
	all = slices.CompactFunc(all, func(a, b Reading) bool { return a.Measure == b.Measure })
	merged := Entry{Readings: all, Warnings: slices.Clone(e.Warnings)}
	for _, w := range warnings {
		if !slices.Contains(e.Warnings, w) {
			merged.Warnings = append(merged.Warnings, w)
		}
	}
	return merged
}

// encode gives the entry in CBOR, and then a checksum. The checksum covers the key too, so an entry under
// another's name counts as damaged. The form needs no version: only the executable that wrote an entry ever looks it up.
func encode(key Key, e Entry) ([]byte, error) {
	body, err := cbor.Marshal(e)
	return append(body, checksum(key, body)...), err
}

func checksum(key Key, body []byte) []byte {
	h := sha256.New()
	h.Write(key[:])
	h.Write(body)
	return h.Sum(nil)
}

// decoder reads series of any length. These options are valid, so there is no error.
var decoder, _ = cbor.DecOptions{MaxArrayElements: math.MaxInt32}.DecMode()

// decode reports false if the data are damaged.
func decode(key Key, data []byte) (Entry, bool) {
	end := len(data) - sha256.Size
	if end < 0 || !bytes.Equal(data[end:], checksum(key, data[:end])) {
		return Entry{}, false
	}
	var e Entry
	if decoder.Unmarshal(data[:end], &e) != nil {
		return Entry{}, false
	}
	return e, true
}
