package plan

import (
	"crypto/sha256"

	"github.com/fxamacker/cbor/v2"
)

// Hash identifies a scenario or a measure by its content.
type Hash = [sha256.Size]byte

// canonical encodes equal data as equal bytes. These options are valid, so there is no error.
var canonical, _ = cbor.CoreDetEncOptions().EncMode()

// HashOf identifies plain data by its content. Two scenarios that differ anywhere must never share results,
// so a field that is tagged json:"-" needs a cbor tag to be seen. A test checks that none is missed.
func HashOf[T any](data T) Hash {
	encoded, err := canonical.Marshal(data)
	if err != nil {
		panic("plan: only plain data has a hash: " + err.Error())
	}
	return sha256.Sum256(encoded)
}
