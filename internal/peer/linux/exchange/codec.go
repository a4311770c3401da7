package exchange

import (
	"fmt"
	"math"

	"github.com/fxamacker/cbor/v2"
)

// Encode writes out every field of the job, and equal jobs as equal bytes.
// The form needs no version, as the host and the guest are one program.
func (j *Job) Encode() ([]byte, error) {
	encoder, err := cbor.CoreDetEncOptions().EncMode()
	if err != nil {
		return nil, err
	}
	return encoder.Marshal(j)
}

// DecodeJob reads what Encode wrote.
func DecodeJob(data []byte) (*Job, error) {
	decoder, err := cbor.DecOptions{MaxArrayElements: math.MaxInt32, MaxMapPairs: math.MaxInt32}.DecMode()
	if err != nil {
		return nil, err
	}
	j := &Job{}
	if err := decoder.Unmarshal(data, j); err != nil {
		return nil, fmt.Errorf("the job is damaged: %w", err)
	}
	return j, nil
}
