package scenario

import "slices"

// Kind says how a quantity is taken from a run.
type Kind int

// The kinds of quantity.
const (
	FlowSignal  Kind = iota // has a value at every moment
	FlowTotal               // builds up over a period
	FlowOutcome             // known once the run is over
	LinkSignal
	LinkTotal
	PerPacket // each packet has a value
)

// Quantity is something that a Measure can be of.
type Quantity struct {
	Name, Label, Unit string
	Kind              Kind
	Meaning           string
}

// VaryingFilter is a controller on which "pole" can be measured. It has none before its first sample.
type VaryingFilter interface {
	Pole() (float64, bool)
}

// Quantities lists all that can be measured.
func Quantities() []Quantity {
	return []Quantity{
		{"goodput", "Goodput", "Mb/s", FlowTotal, "Payload delivered in order while the flow runs, over that time"},
		{"packetGoodput", "Goodput", "Mb/s", FlowTotal, "Goodput counted with the segments' headers: those sent, less those retransmitted or still under way"},
		{"sent", "Sent", "segments", FlowTotal, "Transmissions, retransmissions included"},
		{"retransmitted", "Retransmitted", "segments", FlowTotal, "Retransmissions"},
		{"retransmitRatio", "Retransmission ratio", "%", FlowTotal, "Retransmissions over transmissions"},
		{"loss", "Loss", "%", FlowTotal, "Of the data packets sent in the period, those that a queue or a channel lost"},
		{"timeouts", "Timeouts", "", FlowTotal, "Retransmission timeouts with data outstanding"},
		{"cwnd", "Window", "segments", FlowSignal, "Congestion window, without the inflation of fast recovery; at a loss, the value before the reduction"},
		{"ssthresh", "Window", "segments", FlowSignal, "Slow-start threshold; at a loss, the value after the reduction. No sample is taken while it has no limit"},
		{"sequence", "Sequence number", "segments", FlowSignal, "Highest segment acknowledged"},
		{"estimate", "Bandwidth estimate", "Mb/s", FlowSignal, "Output of the flow's estimator, or of one that rides along"},
		{"pole", "Filter coefficient", "", FlowSignal, "Weight that the time-varying filter, riding along, left to its previous output at the latest ACK"},
		{"windowRate", "Rate", "Mb/s", FlowSignal, "Congestion window over the latest round trip"},
		{"rtt", "Round trip", "ms", FlowSignal, "Latest RTT sample, in whole ticks"},
		{"minRtt", "Smallest round trip", "ms", FlowSignal, "Smallest RTT sample so far"},
		{"delay", "Delay", "ms", PerPacket, "Exact time from a data packet's sending to its arrival"},
		{"jitter", "Jitter", "ms", PerPacket, "How much a data packet's delay differs from that of the one before; RFC 3550 smooths these"},
		{"exactRtt", "Round trip", "ms", PerPacket, "Exact time from a segment's sending to the new ACK that echoes it"},
		{"sentSequence", "Sequence number", "segments", PerPacket, "Number of each packet as it is sent"},
		{"resentSequence", "Sequence number", "segments", PerPacket, "Number of each segment as it is sent again"},
		{"ackSequence", "Sequence number", "segments", PerPacket, "Number in each ACK that reaches the sender, duplicates included"},
		{"dropSequence", "Sequence number", "segments", PerPacket, "Number of each data packet as it is lost"},
		{"completion", "Transfer time", "s", FlowOutcome, "From the start of a flow with a size to its last ACK; no value if it does not finish"},
		{"transferRate", "Goodput", "Mb/s", FlowOutcome, "Size of a flow over its completion time"},
		{"transfers", "Transfers", "", FlowOutcome, "How many transfers there are, in all the flows"},
		{"unfinished", "Unfinished transfers", "", FlowOutcome, "How many of them have not finished when the run ends"},
		{"queue", "Queue", "packets", LinkSignal, "Packets waiting, without the one being sent"},
		{"queueDelay", "Queueing time", "ms", LinkTotal, "Mean wait of the packets whose transmission begins in the period"},
		{"drops", "Drops", "packets", LinkTotal, "Packets that the queue refused"},
		{"dropRate", "Drop rate", "%", LinkTotal, "Packets that the queue refused over those offered to it"},
		{"lossRate", "Loss rate", "%", LinkTotal, "Packets that the channel lost over those that entered the link"},
		{"throughput", "Throughput", "Mb/s", LinkTotal, "Bytes that reach the far end of the link, headers and ACKs included"},
		{"utilisation", "Utilisation", "%", LinkTotal, "Throughput over what the link's rate would have allowed"},
	}
}

// udpQuantities are those that a UDP source has.
func udpQuantities() []string {
	return []string{"goodput", "sent", "loss", "delay", "jitter", "sentSequence", "dropSequence"}
}

// QuantityNamed finds a quantity.
func QuantityNamed(name string) (Quantity, bool) {
	all := Quantities()
	i := slices.IndexFunc(all, func(q Quantity) bool { return q.Name == name })
	if i < 0 {
		return Quantity{}, false
	}
	return all[i], true
}
