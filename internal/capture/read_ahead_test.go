package capture_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/westbench/westbench/internal/capture"
)

// The lengths lie around those at which segments pass from one goroutine to the next.
func TestCapturesOfAnyLengthAreReadWhole(t *testing.T) {
	for _, bursts := range []int{1, 128, 1023, 1024, 1025, 1147, 1148, 1149, 10_000} {
		r := read(t, format{snap: 54}.file(t, transfer(bursts, 1460, ms)))
		if got, want := r.Flows[0].Acked, int64(bursts*1460); got != want {
			t.Errorf("%d bursts: %d bytes were acknowledged, want %d", bursts, got, want)
		}
	}
}

// atEnd is a reader that calls a function and ends.
type atEnd func()

func (f atEnd) Read([]byte) (int, error) {
	f()
	return 0, io.EOF
}

func TestReadingStopsInTheMiddleOfACapture(t *testing.T) {
	file := format{snap: 54}.file(t, transfer(10_000, 1460, ms))
	interrupted := func(interrupt atEnd) io.Reader {
		return io.MultiReader(bytes.NewReader(file[:len(file)/2]), interrupt, bytes.NewReader(file[len(file)/2:]))
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := capture.Read(ctx, interrupted(atEnd(cancel)), capture.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled read gives %v", err)
	}

	_, err := capture.Read(t.Context(), interrupted(func() { panic("a broken reader") }), capture.Options{})
	if err == nil || !strings.Contains(err.Error(), "a broken reader") {
		t.Errorf("a panic while decoding gives %v", err)
	}
}
