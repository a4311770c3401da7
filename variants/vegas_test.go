package variants

import (
	"testing"

	"github.com/westbench/westbench/netsim/tcp"
)

func TestLinuxVegasSurvivesALongQueueAtTheLeastWindow(t *testing.T) {
	v := &linuxVegas{alpha: 2, beta: 4, gamma: 1, samples: 3, baseRTT: 0.1, roundMinRTT: 1}
	got := v.GrowBy(tcp.Window{Cwnd: 1, Ssthresh: 1}, &tcp.Ack{Number: 1}, 1, true)
	if got != (tcp.Window{Cwnd: 2, Ssthresh: 1}) {
		t.Errorf("got %+v", got)
	}
}
