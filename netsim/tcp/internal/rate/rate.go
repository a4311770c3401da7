// Package rate takes samples of the delivery rate (draft-cheng-iccrg-delivery-rate-estimation-00).
// It counts segments where the draft counts bytes.
package rate

import "github.com/westbench/westbench/netsim/units"

// Progress is what a connection has delivered so far (Section 3.1.1).
type Progress struct {
	Delivered   int           // C.delivered
	DeliveredAt units.Seconds // C.delivered_time: when Delivered last grew
	FirstSentAt units.Seconds // C.first_sent_time: when the segment that gave the last sample was sent
}

// Transmission is what a sender records when it sends a segment (Section 3.1.2).
type Transmission struct {
	At     units.Seconds
	Before Progress // of the connection at that time
}

// Restart begins a flight after a pause, which must not count as time spent delivering (Section 3.2).
func (p *Progress) Restart(now units.Seconds) { p.DeliveredAt, p.FirstSentAt = now, now }

// Sample returns the interval of the sample for an ACK whose most recently sent segment is last, or 0 if the ACK gives
// none (Section 3.3). The slower of sending and acknowledging sets it, so that compressed ACKs cannot inflate the rate.
func (p *Progress) Sample(last *Transmission, now, minRTT units.Seconds) units.Seconds {
	p.FirstSentAt = last.At
	sending, acking := last.At-last.Before.FirstSentAt, now-last.Before.DeliveredAt
	interval := max(sending, acking)
	if interval < minRTT { // the ACK was for an earlier copy of the segment
		return 0
	}
	return interval
}
