package present

import (
	"github.com/westbench/westbench/internal/capture"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/netsim/units"
)

// Document is the JSON of a capture.
type Document struct {
	Truncated bool           `json:"truncated"`
	Warnings  []string       `json:"warnings"`
	Flows     []flowDocument `json:"flows"`
}

type flowDocument struct {
	Name          string                      `json:"name"`
	Acked         int64                       `json:"acked_bytes"`
	Sent          int64                       `json:"sent_bytes"`
	Retransmitted int64                       `json:"retransmitted_bytes"`
	Goodput       units.BitsPerSecond         `json:"goodput_bps"`
	Start         units.Seconds               `json:"start_s"`
	Duration      units.Seconds               `json:"duration_s"`
	Segment       units.Bytes                 `json:"segment_bytes,omitempty"`
	MinRTT        units.Seconds               `json:"min_rtt_s,omitempty"`
	Warnings      []capture.Doubt             `json:"warnings,omitempty"`
	Estimates     map[string]estimateDocument `json:"estimates"`
}

// estimateDocument has nulls where there is no estimate.
type estimateDocument struct {
	Mean   result.Number `json:"mean_bps"`
	Spread result.Number `json:"spread_bps"`
	Bias   result.Number `json:"bias"`
}

// Document returns all flows, or the Top largest.
func (e Estimates) Document() Document {
	d := Document{Truncated: e.Truncated, Warnings: append([]string{}, e.Warnings...), Flows: []flowDocument{}}
	for _, f := range e.largest(len(e.Flows)) {
		estimates := map[string]estimateDocument{}
		for i, got := range f.Estimates {
			estimates[e.Names[i]] = estimateDocument{result.Number(got.Mean), result.Number(got.Spread), result.Number(f.Bias(got))}
		}
		d.Flows = append(d.Flows, flowDocument{
			Name: f.Name, Acked: f.Acked, Sent: f.Sent, Retransmitted: f.Retransmitted, Goodput: f.Goodput,
			Start: f.Start, Duration: f.Life, Segment: f.Segment, MinRTT: f.MinRTT, Warnings: f.Doubts, Estimates: estimates,
		})
	}
	return d
}
