package exchange

import "unsafe"

// Hook is a member of the kernel's tcp_congestion_ops that the guest's shim implements.
type Hook uint32

// The hooks, and what each puts in a Callback's Argument.
const (
	PktsAcked   Hook = iota + 1 // an ACK has been applied to the data in flight: its round trip in µs, or -1
	Ssthresh                    // a reduction or a first timeout begins; SetState follows
	SetState                    // the new State
	CwndEvent                   // an Event
	UndoCwnd                    // the last reduction has proved needless
	CongAvoid                   // the window may grow: the segments delivered
	CongControl                 // the end of an ACK, for a controller that steers
	MinTSOSegs                  // the kernel is about to send, and is held back: the cwnd that holds it
)

// Event is the kernel's tcp_ca_event.
type Event int32

// The events that a controller hears of.
const (
	TxStart     Event = iota // a segment leaves while none is in flight
	CwndRestart              // sending resumes after a pause
	CompleteCWR              // a reduction has ended
)

// Callback is one call of a hook. The shim writes it, so every field has 32 bits.
type Callback struct {
	Hook     Hook
	Argument int32
	Sample   RateSample // of CongControl alone
	Socket   TCPSock    // as the hook found it
}

// RateSample is part of the kernel's struct rate_sample. The tags name its members.
type RateSample struct {
	PriorDelivered uint32 `btf:"prior_delivered"`
	Interval       int32  `btf:"interval_us"` // negative if there is no sample
	PriorInFlight  uint32 `btf:"prior_in_flight"`
	AppLimited     uint32 `btf:"is_app_limited"`
}

// TCPSock is part of the kernel's struct tcp_sock. The tags name its members. Counts are of segments.
type TCPSock struct {
	Cwnd          uint32 `btf:"snd_cwnd"`
	Ssthresh      uint32 `btf:"snd_ssthresh"`
	PriorCwnd     uint32 `btf:"prior_cwnd"` // before the last reduction
	PriorSsthresh uint32 `btf:"prior_ssthresh"`
	State         uint32 `btf:"inet_conn.icsk_ca_state"`
	FRTO          uint32 `btf:"frto"` // not 0 while F-RTO (RFC 5682) examines a timeout

	Una     uint32 `btf:"snd_una"`
	Nxt     uint32 `btf:"snd_nxt"`
	HighSeq uint32 `btf:"high_seq"` // Nxt when the reduction began

	Delivered uint32 `btf:"delivered"` // so far
	Lost      uint32 `btf:"lost"`      // so far

	PacketsOut    uint32 `btf:"packets_out"`
	SackedOut     uint32 `btf:"sacked_out"`
	LostOut       uint32 `btf:"lost_out"`
	RetransOut    uint32 `btf:"retrans_out"`
	MaxPacketsOut uint32 `btf:"max_packets_out"` // in the last round trip
	CwndLimited   uint32 `btf:"is_cwnd_limited"` // not 0 if the window was full in the last round trip

	SmoothedRTT uint32 `btf:"srtt_us"`   // in eighths of a microsecond
	RTTMargin   uint32 `btf:"rttvar_us"` // what the timeout adds to the smoothed round trip

	// The last sample of the delivery rate that the kernel kept.
	RateDelivered  uint32 `btf:"rate_delivered"`
	RateInterval   uint32 `btf:"rate_interval_us"`
	RateAppLimited uint32 `btf:"rate_app_limited"`
}

// InFlight is the kernel's estimate of the segments in the network.
func (s *TCPSock) InFlight() int { return int(s.PacketsOut - s.SackedOut - s.LostOut + s.RetransOut) }

const callbackLength = int(unsafe.Sizeof(Callback{}))

// bytes returns the callback's own memory. Both sides are one program, so that can serve as its encoding.
func (c *Callback) bytes() []byte { return (*[callbackLength]byte)(unsafe.Pointer(c))[:] }
