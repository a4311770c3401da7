package capture

import (
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/westbench/westbench/internal/capture/packet"
	"github.com/westbench/westbench/internal/run/runner"
)

const (
	// Segments pass between goroutines in parcels, since waking one costs as much as reading hundreds of segments.
	segmentsInAParcel = 2048
	parcels           = 4
)

// readAhead gives each segment of a capture to take, in order. Meanwhile it decodes the next ones on another core.
func readAhead(ctx context.Context, file *packet.Reader, take func(*packet.Segment)) error {
	empty, full := make(chan []packet.Segment, parcels), make(chan []packet.Segment, parcels)
	for range parcels {
		empty <- nil
	}
	defer close(empty) // which also ends the decoding if take panics

	var decoding errgroup.Group
	decoding.Go(func() error {
		defer close(full)
		return fillParcels(ctx, file, empty, full)
	})
	for parcel := range full {
		for i := range parcel {
			take(&parcel[i])
		}
		empty <- parcel[:0]
	}
	return decoding.Wait()
}

// fillParcels fills the empty parcels until the capture ends.
func fillParcels(ctx context.Context, file *packet.Reader, empty <-chan []packet.Segment, full chan<- []packet.Segment) (err error) {
	defer runner.Recover(&err)
	for parcel := range empty {
		for len(parcel) < segmentsInAParcel {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			segments, err := file.Next()
			if err != nil {
				return InputError{err}
			}
			if len(segments) == 0 {
				full <- parcel
				return nil
			}
			parcel = append(parcel, segments...)
		}
		full <- parcel
	}
	return nil
}
