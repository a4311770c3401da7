package capture_test

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"

	"github.com/westbench/westbench/internal/capture"
)

// BenchmarkRead replays 1,000 interleaved flows through every estimator.
func BenchmarkRead(b *testing.B) {
	const flows, fileHeader, recordSize, portsAt = 1000, 24, 16 + 54, 16 + 34
	packets := numbered(transfer(1000, 1460, ms))
	one := format{snap: 54}.file(b, packets)
	file := slices.Clone(one[:fileHeader])
	for i, p := range packets {
		senderPort := portsAt
		if p.back {
			senderPort += 2
		}
		for flow := range flows {
			file = append(file, one[fileHeader+i*recordSize:][:recordSize]...)
			binary.BigEndian.PutUint16(file[len(file)-recordSize+senderPort:], uint16(10_000+flow))
		}
	}
	o := capture.Options{Estimators: estimators()}
	for b.Loop() {
		_, err := capture.Read(b.Context(), bytes.NewReader(file), o)
		must(b, err)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*flows*len(packets)), "ns/packet")
}
