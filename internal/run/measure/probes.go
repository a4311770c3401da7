package measure

import (
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// A probe starts to watch a meter's subjects, and returns what reads the measure after the run.
type probe func(*meter) (reader, error)

const (
	megabitsPerByte = 8e-6
	msPerSecond     = 1000
	percent         = 100
)

// probes says how to take each quantity of scenario.Quantities, in the unit that its row there names.
// Most entries are a short function, handed to the constructor for the quantity's kind:
//
//	FlowTotal    flowTotal    a count in the sender's state
//	FlowSignal   flowSignal   a value in the sender's state
//	PerPacket    perPacket    a watcher on the flow's paths
//	FlowOutcome  perTransfer  a value of a transfer that has finished
//	LinkSignal   linkSignal   a value in the link's state
//	LinkTotal    linkTotal    a count in the link's state
var probes = map[string]probe{
	"goodput":       goodput(payloadOnly),
	"packetGoodput": goodput(withHeaders),
	"sent":          sentPackets,
	"loss":          lostShare,
	"retransmitted": flowTotal(asCount, func(s tcp.State) tally { return tally{count: float64(s.Retransmitted)} }),
	"timeouts":      flowTotal(asCount, func(s tcp.State) tally { return tally{count: float64(s.Timeouts)} }),
	"retransmitRatio": flowTotal(asRatio, func(s tcp.State) tally {
		return tally{count: float64(percent * s.Retransmitted), outOf: float64(s.Sent)}
	}),

	"cwnd":     congestionWindow,
	"sequence": highestAck,
	"estimate": ofEstimator(bandwidthEstimate),
	"pole":     ofEstimator(filterPole),
	"ssthresh": flowSignal(func(_ *TCPFlow, s tcp.State) (float64, bool) { return float64(s.Window.Ssthresh), !s.Unlimited }),
	"rtt":      flowSignal(func(_ *TCPFlow, s tcp.State) (float64, bool) { return milliseconds(s.RTT.Latest), s.RTT.Latest > 0 }),
	"minRtt":   flowSignal(func(_ *TCPFlow, s tcp.State) (float64, bool) { return milliseconds(s.RTT.Min), s.RTT.Min > 0 }),
	"windowRate": flowSignal(func(f *TCPFlow, s tcp.State) (float64, bool) {
		perSegment, known := units.RateOf(f.Flow.TCP.Segment, s.RTT.Latest)
		return s.Window.Cwnd * perSegment.Mbps(), known
	}),

	"delay":          perPacket(watchDelay),
	"jitter":         perPacket(watchJitter),
	"exactRtt":       perPacket(watchRoundTrip),
	"sentSequence":   perPacket(watchSent),
	"resentSequence": perPacket(watchResent),
	"ackSequence":    perPacket(watchAcks),
	"dropSequence":   perPacket(watchDrops),

	"completion":   perTransfer(func(o Outcome) float64 { return float64(o.End - o.Start) }),
	"transferRate": transferRate,
	"transfers":    countTransfers(func(Outcome) bool { return true }),
	"unfinished":   countTransfers(func(o Outcome) bool { return !o.finished() }),

	"queue": linkSignal(func(s linkState) float64 { return float64(s.Waiting) }),
	"queueDelay": linkTotal(asRatio, func(s linkState) tally {
		return tally{count: milliseconds(s.Waited), outOf: float64(s.Sent)}
	}),
	"drops": linkTotal(asCount, func(s linkState) tally { return tally{count: float64(s.Dropped)} }),
	"marks": linkTotal(asCount, func(s linkState) tally { return tally{count: float64(s.Marked)} }),
	"dropRate": linkTotal(asRatio, func(s linkState) tally {
		return tally{count: float64(percent * s.Dropped), outOf: float64(s.Offered)}
	}),
	"lossRate": linkTotal(asRatio, func(s linkState) tally {
		return tally{count: float64(percent * s.Lost), outOf: float64(s.Entered)}
	}),
	"throughput": linkTotal(asRate, func(s linkState) tally { return tally{count: s.Carried * megabitsPerByte} }),
	"utilisation": linkTotal(asRatio, func(s linkState) tally {
		return tally{count: percent * 8 * s.Carried, outOf: capacityBy(s.link, s.at)}
	}),
}

func milliseconds(t units.Seconds) float64 { return msPerSecond * float64(t) }

// capacityBy returns the bits that a link could have brought to its far end by a time, had it been busy since before the run.
func capacityBy(link *netsim.Link, at units.Seconds) float64 {
	sending := max(0, at-link.Delay())
	beforeTheRun := float64(float64(link.Rate()) * float64(at-sending))
	return beforeTheRun + float64(float64(link.MeanRate(0, sending))*float64(sending))
}
