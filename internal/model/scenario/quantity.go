package scenario

import "slices"

// Kind says how a quantity is taken from a run.
type Kind int

// The kinds of quantity.
const (
	FlowSignal  Kind = iota // a sender has a value at every moment
	FlowTotal               // it builds up at a flow over a period
	FlowOutcome             // a transfer has one value, once it has finished
	LinkSignal              // a link has a value at every moment
	LinkTotal               // it builds up at a link over a period
	PerPacket               // each packet has a value
)

// OfLink reports whether the quantity is taken from a link, and not from flows.
func (k Kind) OfLink() bool { return k == LinkSignal || k == LinkTotal }

// Quantity is something that a Measure can be of.
type Quantity struct {
	Name    string // as written in a measure's field of
	Kind    Kind
	Label   string // for an axis
	Unit    string // empty for a pure number
	Meaning string // for docs/measures.md

	OfUDP           bool // a UDP source has it too
	OfEstimator     bool // it is read from a bandwidth estimator, which may ride along
	SharesTime      bool // it is a rate, and a sum over flows is all their bytes over one common time
	NumbersPackets  bool // its samples are packets' numbers, so a series of it is not thinned
	CountsTransfers bool // it is one count for all the flows
}

// VaryingFilter is a controller on which "pole" can be measured. It has none before its first sample.
type VaryingFilter interface {
	Pole() (float64, bool)
}

// quantities is all that can be measured. The map probes, in package run/measure, says how each is taken.
var quantities = []Quantity{
	{
		Name: "goodput", Kind: FlowTotal, Label: "Goodput", Unit: "Mb/s", OfUDP: true, SharesTime: true,
		Meaning: "Payload delivered in order while the flow runs, over that time",
	},
	{
		Name: "packetGoodput", Kind: FlowTotal, Label: "Goodput", Unit: "Mb/s", SharesTime: true,
		Meaning: "Goodput counted with the segments' headers: those sent, less those retransmitted or still under way",
	},
	{
		Name: "sent", Kind: FlowTotal, Label: "Sent", Unit: "segments", OfUDP: true,
		Meaning: "Transmissions, the SYN and retransmissions included",
	},
	{
		Name: "retransmitted", Kind: FlowTotal, Label: "Retransmitted", Unit: "segments",
		Meaning: "Retransmissions",
	},
	{
		Name: "retransmitRatio", Kind: FlowTotal, Label: "Retransmission ratio", Unit: "%",
		Meaning: "Retransmissions over transmissions",
	},
	{
		Name: "loss", Kind: FlowTotal, Label: "Loss", Unit: "%", OfUDP: true,
		Meaning: "Of the data packets sent in the period, those that a queue or a channel lost",
	},
	{
		Name: "timeouts", Kind: FlowTotal, Label: "Timeouts",
		Meaning: "Retransmission timeouts with data outstanding",
	},
	{
		Name: "cwnd", Kind: FlowSignal, Label: "Window", Unit: "segments",
		Meaning: "Congestion window, without the inflation of fast recovery; at a loss, the value before the reduction",
	},
	{
		Name: "ssthresh", Kind: FlowSignal, Label: "Window", Unit: "segments",
		Meaning: "Slow-start threshold; at a loss, the value after the reduction. No sample is taken while it has no limit",
	},
	{
		Name: "sequence", Kind: FlowSignal, Label: "Sequence number", Unit: "segments",
		Meaning: "Highest segment acknowledged",
	},
	{
		Name: "estimate", Kind: FlowSignal, Label: "Bandwidth estimate", Unit: "Mb/s", OfEstimator: true,
		Meaning: "Output of the flow's estimator, or of one that rides along",
	},
	{
		Name: "pole", Kind: FlowSignal, Label: "Filter coefficient", OfEstimator: true,
		Meaning: "Weight that the time-varying filter, riding along, left to its previous output at the latest ACK",
	},
	{
		Name: "windowRate", Kind: FlowSignal, Label: "Rate", Unit: "Mb/s",
		Meaning: "Congestion window over the latest round trip",
	},
	{
		Name: "rtt", Kind: FlowSignal, Label: "Round trip", Unit: "ms",
		Meaning: "Latest RTT sample, in whole ticks",
	},
	{
		Name: "minRtt", Kind: FlowSignal, Label: "Smallest round trip", Unit: "ms",
		Meaning: "Smallest RTT sample so far",
	},
	{
		Name: "delay", Kind: PerPacket, Label: "Delay", Unit: "ms", OfUDP: true,
		Meaning: "Exact time from a data packet's sending to its arrival",
	},
	{
		Name: "jitter", Kind: PerPacket, Label: "Jitter", Unit: "ms", OfUDP: true,
		Meaning: "How much a data packet's delay differs from that of the one before; RFC 3550 smooths these",
	},
	{
		Name: "exactRtt", Kind: PerPacket, Label: "Round trip", Unit: "ms",
		Meaning: "Exact time from a data segment's sending to the new ACK that echoes it",
	},
	{
		Name: "sentSequence", Kind: PerPacket, Label: "Sequence number", Unit: "segments", OfUDP: true, NumbersPackets: true,
		Meaning: "Number of each packet as it is sent",
	},
	{
		Name: "resentSequence", Kind: PerPacket, Label: "Sequence number", Unit: "segments", NumbersPackets: true,
		Meaning: "Number of each segment as it is sent again",
	},
	{
		Name: "ackSequence", Kind: PerPacket, Label: "Sequence number", Unit: "segments", NumbersPackets: true,
		Meaning: "Number in each ACK that reaches the sender, duplicates included",
	},
	{
		Name: "dropSequence", Kind: PerPacket, Label: "Sequence number", Unit: "segments", OfUDP: true, NumbersPackets: true,
		Meaning: "Number of each segment or UDP packet as it is lost",
	},
	{
		Name: "completion", Kind: FlowOutcome, Label: "Transfer time", Unit: "s",
		Meaning: "From the start of a flow with a size to its last ACK; no value if it does not finish",
	},
	{
		Name: "transferRate", Kind: FlowOutcome, Label: "Goodput", Unit: "Mb/s", SharesTime: true,
		Meaning: "Size of a flow over its completion time",
	},
	{
		Name: "transfers", Kind: FlowOutcome, Label: "Transfers", CountsTransfers: true,
		Meaning: "How many transfers there are, in all the flows",
	},
	{
		Name: "unfinished", Kind: FlowOutcome, Label: "Unfinished transfers", CountsTransfers: true,
		Meaning: "How many of them have not finished when the run ends",
	},
	{
		Name: "queue", Kind: LinkSignal, Label: "Queue", Unit: "packets",
		Meaning: "Packets waiting, without the one being sent",
	},
	{
		Name: "queueDelay", Kind: LinkTotal, Label: "Queueing time", Unit: "ms",
		Meaning: "Mean wait of the packets whose transmission begins in the period",
	},
	{
		Name: "drops", Kind: LinkTotal, Label: "Drops", Unit: "packets",
		Meaning: "Packets that the queue dropped",
	},
	{
		Name: "marks", Kind: LinkTotal, Label: "ECN marks", Unit: "packets",
		Meaning: "Packets that the queue marked for ECN, counted as they are sent",
	},
	{
		Name: "dropRate", Kind: LinkTotal, Label: "Drop rate", Unit: "%",
		Meaning: "Packets that the queue dropped over those offered to it",
	},
	{
		Name: "lossRate", Kind: LinkTotal, Label: "Loss rate", Unit: "%",
		Meaning: "Packets that the channel lost over those that entered the link",
	},
	{
		Name: "throughput", Kind: LinkTotal, Label: "Throughput", Unit: "Mb/s",
		Meaning: "Bytes that reach the far end of the link, headers and ACKs included",
	},
	{
		Name: "utilisation", Kind: LinkTotal, Label: "Utilisation", Unit: "%",
		Meaning: "Throughput over what the link's rate would have allowed",
	},
}

// Quantities lists all that can be measured.
func Quantities() []Quantity { return slices.Clone(quantities) }

// udpQuantities names those that a UDP source has.
func udpQuantities() []string {
	var names []string
	for _, q := range quantities {
		if q.OfUDP {
			names = append(names, q.Name)
		}
	}
	return names
}

// QuantityNamed finds a quantity.
func QuantityNamed(name string) (Quantity, bool) {
	i := slices.IndexFunc(quantities, func(q Quantity) bool { return q.Name == name })
	if i < 0 {
		return Quantity{}, false
	}
	return quantities[i], true
}
