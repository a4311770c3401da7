// Scalable is westbench with one more controller: Kelly's Scalable TCP, whose window grows and shrinks by fixed shares.
// Copy this folder next to a clone of westbench, and run in it:
//
//	go mod init example.com/mine
//	go mod edit -require github.com/westbench/westbench@v0.0.0 -replace github.com/westbench/westbench=../westbench
//	go mod tidy
//	go run . check window.cue
package main

import (
	"github.com/westbench/westbench/cmd/cli"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/variants"
)

// scalable has no state but its constants, which can be set in a flow's params and are checked against these tags.
type scalable struct {
	Increase float64 `json:"increase" above:"0" max:"1" doc:"Segments by which each ACK opens the window."`
	Decrease float64 `json:"decrease" above:"0" max:"1" doc:"Share of the window that a loss takes."`
}

func (scalable) OnAck(*tcp.Ack) {}

func (s scalable) Grow(w tcp.Window, _ *tcp.Ack) tcp.Window {
	if w.Cwnd < float64(w.Ssthresh) {
		w.Cwnd++ // slow start
	} else {
		w.Cwnd += s.Increase
	}
	return w
}

func (s scalable) OnLoss(w tcp.Window, l tcp.Loss) tcp.Window {
	if l.Timeout {
		return l.Halved
	}
	cwnd := max(w.Cwnd*(1-s.Decrease), 2)
	return tcp.Window{Cwnd: cwnd, Ssthresh: int(cwnd)}
}

func main() {
	cli.Main(variants.Define("scalable", "Multiplicative increase and decrease", tcp.SACK, scalable{Increase: 0.01, Decrease: 0.125},
		func(s scalable, _ variants.Flow) tcp.Controller { return s }))
}
