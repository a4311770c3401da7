package tcp

import (
	"github.com/westbench/westbench/netsim/tcp/internal/header"
	"github.com/westbench/westbench/netsim/units"
)

// Options are the settings of one connection. A name that ends in an underscore is ns-2's for the same thing.
type Options struct {
	CommonOptions
	NS2Options
	VegasOptions
	// Use the Linux stack in place of ns-2's: SACK, RACK-TLP, rate reduction and pacing. The profile "linux" sets it.
	Linux bool `json:"linux"`
}

// CommonOptions are the settings that both stacks have.
type CommonOptions struct {
	// Payload of a segment (packetSize_).
	Segment units.Bytes `json:"segment" min:"1" max:"65000"`
	// Receiver's window and first ssthresh, in segments (window_); 0 means no limit.
	Window int `json:"window" counts:"segments" min:"0" max:"1000000000"`
	// Segments that a connection may send at first (windowInit_).
	InitialWindow int `json:"initialWindow" counts:"segments" min:"1" max:"100000"`
	// Take an RTT sample from every new ACK; adds 10 bytes to the headers (timestamps_).
	Timestamps bool `json:"timestamps"`
	// Acknowledge every second segment.
	DelayedAck bool `json:"delayedAck"`
	// Longest time that an ACK is held back (interval_).
	AckDelay units.Seconds `json:"ackDelay" above:"0"`
	// Granularity of the clock that measures round trips (tcpTick_).
	Tick units.Seconds `json:"tick" min:"0.000001"`
	// Lower bound of the retransmission timeout (minrto_).
	MinRTO units.Seconds `json:"minRto" min:"0"`
	// Upper bound of the retransmission timeout (maxrto_).
	MaxRTO units.Seconds `json:"maxRto" min:"0.001"`
	// Retransmission timeout before the first RTT sample (rtxcur_init_).
	InitialRTO units.Seconds `json:"initialRto" above:"0"`
	// Open with a 40-byte SYN and a window of 1 (syn_ and delay_growth_).
	Handshake bool `json:"handshake"`
	// Explicit congestion notification (RFC 3168): RED and CoDel mark the flow's segments in place of dropping them early (ecn_).
	ECN bool `json:"ecn"`
}

// NS2Options are the switches that only the ns-2 stack has.
type NS2Options struct {
	// Add 40 bytes of headers to each segment (useHeaders_).
	Headers bool `json:"headers"`
	// With headers, also add them where ns-2 leaves them out: to Vegas's segments, and to segment 0 without a handshake.
	HeadersOnAll bool `json:"headersOnAll"`
	// Send a new segment on each of the first two duplicate ACKs (singledup_).
	LimitedTransmit bool `json:"limitedTransmit"`
	// Apply minRto before the backoff, not after it (rfc2988_).
	RFC2988 bool `json:"rfc2988"`
	// Restart the timer after the RTT sample, not before it (timerfix_).
	TimerAfterSample bool `json:"timerAfterSample"`
	// Halve the window without rounding it down (precisionReduce_).
	PreciseHalving bool `json:"preciseHalving"`
	// Allow no fast retransmit for data sent before the last reduction (bugFix_).
	OneCutPerWindow bool `json:"oneCutPerWindow"`
	// Let Reno halve again within one window unless the last reduction was a timeout, as before ns-2.26.
	RepeatedHalving bool `json:"repeatedHalving"`
	// Allow a fast retransmit of segment 1, and start from one segment after a lost SYN (bugfix_ss_).
	FirstWindowFix bool `json:"firstWindowFix"`
	// Inflate the window on duplicate ACKs only after a fast retransmit (exitFastRetrans_).
	InflateInRecoveryOnly bool `json:"inflateInRecoveryOnly"`
	// Inflate the window on duplicate ACKs; without it Reno retransmits and waits.
	FastRecovery bool `json:"fastRecovery"`
	// NewReno restarts its timer on the first partial ACK only (newreno_changes1_).
	Impatient bool `json:"impatient"`
	// NewReno deflates the window by what a partial ACK covers, not wholly (partial_window_deflation_).
	PartialDeflation bool `json:"partialDeflation"`
	// Echo the timestamp of the oldest unacknowledged segment, not the latest one (ts_echo_bugfix_).
	EchoOldest bool `json:"echoOldest"`
	// Never delay the answer to segment 0 (SYN_immediate_ack_).
	AckFirstAtOnce bool `json:"ackFirstAtOnce"`
	// Explicit loss notification: the receiver reports corrupted segments, which are resent without a reduction.
	ELN bool `json:"eln"`
}

// VegasOptions are the constants of Vegas, on either stack.
type VegasOptions struct {
	// Vegas grows while fewer segments than this are queued (v_alpha_).
	VegasAlpha int `json:"vegasAlpha" min:"0"`
	// Vegas shrinks while more segments than this are queued (v_beta_).
	VegasBeta int `json:"vegasBeta" min:"0"`
	// Vegas leaves slow start once more segments than this are queued (v_gamma_).
	VegasGamma int `json:"vegasGamma" min:"0"`
}

// Defaults returns the settings of ns-2.35, except that the window has no limit.
func Defaults() Options {
	return Options{
		CommonOptions: CommonOptions{
			Segment: 1000, InitialWindow: 2, AckDelay: 0.1, Tick: 0.01, MinRTO: 0.2, MaxRTO: 60, InitialRTO: 3, Handshake: true,
		},
		NS2Options: NS2Options{
			Headers: true, LimitedTransmit: true, RFC2988: true, TimerAfterSample: true,
			PreciseHalving: true, OneCutPerWindow: true, FirstWindowFix: true, InflateInRecoveryOnly: true,
			FastRecovery: true, Impatient: true, PartialDeflation: true, EchoOldest: true, AckFirstAtOnce: true,
		},
		VegasOptions: VegasOptions{VegasAlpha: 1, VegasBeta: 3, VegasGamma: 1},
	}
}

// LinuxDefaults returns the settings of Linux.
func LinuxDefaults() Options {
	o := Defaults()
	o.Linux, o.InitialWindow, o.Timestamps, o.DelayedAck = true, 10, true, true
	o.AckDelay, o.Tick, o.MaxRTO, o.InitialRTO = 0.04, 0.000001, 120, 1
	o.VegasAlpha, o.VegasBeta = 2, 4
	return o
}

// SendsSYN reports whether segment 0 is a SYN. ns-2's Vegas never sends one.
func (o Options) SendsSYN(r Recovery) bool { return o.Handshake && (o.Linux || r != Vegas) }

// WireSize returns the size of a data segment in the network.
func (o Options) WireSize(r Recovery) units.Bytes {
	if !o.Linux && (!o.Headers || r == Vegas && !o.HeadersOnAll) {
		return o.Segment
	}
	switch {
	case !o.Timestamps:
		return o.Segment + header.Basic
	case o.Linux:
		return o.Segment + header.Basic + header.LinuxTimestamps
	}
	return o.Segment + header.Basic + header.NS2Timestamps
}

// FirstWireSize returns the size of segment 0 in the network.
func (o Options) FirstWireSize(r Recovery) units.Bytes {
	switch {
	case o.SendsSYN(r) && o.Linux:
		return header.LinuxSYN
	case o.SendsSYN(r):
		return header.Basic
	case o.Linux || o.HeadersOnAll:
		return o.WireSize(r)
	}
	return o.Segment // ns-2 gives the first segment no headers
}

// TransferBytes returns what a transfer of so many segments puts on its route if nothing is lost, headers and SYN included.
func (o Options) TransferBytes(r Recovery, segments float64) float64 {
	size, first := o.WireSize(r), o.FirstWireSize(r)
	if !o.SendsSYN(r) {
		first -= size // segment 0 is one of the segments
	}
	return float64(segments*float64(size)) + float64(first)
}
