package capture

import (
	"fmt"
	"slices"

	"github.com/westbench/westbench/internal/capture/packet"
)

// Doubt is a reason not to take a flow's numbers as they stand.
type Doubt string

const (
	noAcks     Doubt = "captured in one direction only: without the ACKs there is no goodput and no estimate"
	noData     Doubt = "captured in one direction only: the ACKs give the goodput, but without the data there is no estimate"
	noProgress Doubt = "none of the captured data was acknowledged, or in no time, so there is no estimate"
	atReceiver Doubt = "seems to be captured at or near the receiver, so the round trips and the ACKs' spacing are not the sender's; capture at the sender"
	untimed    Doubt = "no round trip could be measured, so there is no estimate that rests on one"
	incomplete Doubt = "over 1 % of the data is missing or out of order, as when tcpdump drops packets or losses come before it"
	resized    Doubt = "small messages gave way to bulk data, and the estimators started afresh there with a larger segment"
	noNumber   Doubt = "an estimator gave NaN or infinity"

	twoPlaces           Doubt = "the data and the ACKs were captured on different interfaces, so there is no round trip and no estimate that rests on one; if both are at one place, as on a tap, join them with editcap -F nsecpcap"
	coarseForRoundTrips Doubt = "the capture's clock is too coarse for this flow's round trip, so there is no round trip and no estimate"
	coarseForSpacing    Doubt = "the capture's clock is too coarse to tell the ACKs apart, so there is no estimate that rests on the gaps between single ACKs"
)

var noRoom = Doubt(fmt.Sprintf("over the limit of %d long flows at one time, so there is no estimate; choose with --flow", MaxReplayed))

func (t *tracker) warnings(read *packet.Tally, flows []Flow) []string {
	var all []string
	if read.Damage != nil {
		all = append(all, fmt.Sprintf("the capture cannot be read after packet %d (%v); the results are of what came before", read.Packets, read.Damage))
	} else if read.Truncated {
		all = append(all, fmt.Sprintf("the capture is truncated after packet %d; the results are of what came before", read.Packets))
	}
	for _, w := range []struct {
		count int
		text  string
	}{
		{read.Count[packet.UnknownLink], fmt.Sprintf("packets of link type %d were left out", read.UnknownLink)},
		{read.Count[packet.Cut], "packets that are cut before TCP's flags were left out"},
		{read.Count[packet.Fragment], "fragments of TCP packets were left out"},
		{read.Count[packet.Malformed], "packets with impossible lengths were left out"},
		{read.Count[packet.Encrypted], "encrypted 802.11 frames were left out"},
		{read.Count[packet.Untimed], "packets without a possible time were left out"},
		{read.Retimed, "packets whose time is far from that of both neighbours were given a neighbour's"},
		{t.copies, "copies of packets that were captured more than once were left out"},
		{t.backwards, "packets are older than the one before, and were given its time; reordercap sorts a capture"},
		{t.refused, fmt.Sprintf("over the limit of %d open connections, data packets of further ones were left out; choose with --flow", MaxOpen)},
		{t.retired, "to stay within the limits, silent connections were ended, and are listed again if they resumed"},
		{t.finished.dropped, fmt.Sprintf("over the limit of %d flows, the smallest were left out", MaxFlows)},
	} {
		if w.count > 0 {
			all = append(all, fmt.Sprintf("%s (%d in all)", w.text, w.count))
		}
	}
	switch {
	case len(flows) > 0:
	case len(t.Flows) > 0:
		all = append(all, "no flow with data matches --flow")
	default:
		all = append(all, fmt.Sprintf("no TCP data was found (packets: %d, of which TCP: %d); tunnels are not opened", read.Packets, read.Count[packet.TCP]))
	}
	return append(all, doubtsOf(flows)...)
}

// doubtsOf gives one line to each kind of doubt, which names the largest flow that has it.
func doubtsOf(flows []Flow) []string {
	var kinds []Doubt
	names := map[Doubt][]string{}
	for _, f := range flows {
		for _, d := range f.Doubts {
			names[d] = append(names[d], f.Name)
			if !slices.Contains(kinds, d) {
				kinds = append(kinds, d)
			}
		}
	}
	lines := make([]string, len(kinds))
	for i, d := range kinds {
		who := names[d][0]
		if more := len(names[d]) - 1; more > 0 {
			who += fmt.Sprintf(" and %d more", more)
		}
		lines[i] = who + ": " + string(d)
	}
	return lines
}
