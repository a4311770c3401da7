package replay

import (
	"cmp"
	"slices"

	"github.com/westbench/westbench/netsim/units"
)

const (
	ethernetMSS = 1460
	jumboMSS    = 8960
	leastMSS    = 536
)

// Sizes is what the headers say about the size of a segment.
type Sizes struct {
	mss         int // the lesser of the two SYNs'; 0 if neither was seen
	OptionBytes int // of a data segment, which come out of the MSS
}

// Announce takes the MSS option of a SYN; 0 means that it had none.
func (z *Sizes) Announce(mss int) {
	if mss > 0 {
		z.mss = min(cmp.Or(z.mss, mss), mss)
	}
}

// full is the payload of a full segment; on Ethernet, if the SYNs do not say.
func (z Sizes) full() int64 { return int64(max(cmp.Or(z.mss, ethernetMSS)-z.OptionBytes, 1)) }

// segmentOf finds the size that estimators should count in, from some events with data among them.
func (z Sizes) segmentOf(events []Event) units.Bytes {
	var sent, acked []int64
	for _, e := range events {
		switch e.Kind {
		case DataSent:
			sent = append(sent, e.Bytes)
		case DataAcked:
			acked = append(acked, e.Bytes)
		}
	}
	if len(sent) == 0 {
		return units.Bytes(z.full())
	}
	size, prevails := commonest(sent)
	switch {
	case z.mss == 0 && size > ethernetMSS:
		size = z.beforeOffload(size, sent, acked)
	case !prevails:
		size = min(slices.Max(sent), z.full())
	case z.mss > 0 && size > int64(z.mss):
		size = z.full()
	}
	return units.Bytes(size)
}

// commonest returns the size that carries most bytes, and whether it carries half of them.
func commonest(sizes []int64) (size int64, prevails bool) {
	carried, total := map[int64]int64{}, int64(0)
	for _, s := range sizes {
		total += s
		carried[s] += s
		if carried[s] > carried[size] {
			size = s
		}
	}
	return size, 2*carried[size] >= total
}

// beforeOffload guesses the segment of which large packets and their ACKs are multiples.
func (z Sizes) beforeOffload(size int64, sent, acked []int64) int64 {
	for _, other := range slices.Concat(acked, sent) {
		if d := gcd(size, other); d >= leastMSS {
			size = d
		}
	}
	ackedInParts := len(acked) > 0 && slices.Min(acked) < size
	if size%z.full() == 0 || size > jumboMSS && ackedInParts {
		return z.full()
	}
	return size
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
