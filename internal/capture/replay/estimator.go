package replay

import (
	"encoding/json"
	"fmt"
	"sync"

	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
	"github.com/westbench/westbench/variants"
)

// Estimator is a variant that can ride along on a capture.
type Estimator struct {
	variants.Variant
	params json.RawMessage
	needs  func() Needs
}

// rider is a controller that listens and steers nothing.
type rider interface {
	OnAck(a *tcp.Ack)
	tcp.Estimating
}

// NewEstimator takes a variant with its constants, or says why packets are not enough for it.
func NewEstimator(v variants.Variant, params json.RawMessage) (Estimator, error) {
	// An estimate that is given to the controller shows before any ACK has come.
	var untaught [2]units.BitsPerSecond
	for i, share := range []units.BitsPerSecond{0, 1e6} {
		c, err := v.Controller(params, variants.Flow{Segment: ethernetMSS, FairShare: share})
		if err != nil {
			return Estimator{}, err
		}
		r, estimates := c.(rider)
		if !estimates {
			return Estimator{}, fmt.Errorf("%s keeps no bandwidth estimate", v.Name)
		}
		if _, asks := c.(tcp.ShareUser); asks {
			return Estimator{}, fmt.Errorf("%s takes its estimate from the routers, which a capture does not hold", v.Name)
		}
		untaught[i] = r.Estimate(0)
	}
	if untaught[1] > untaught[0] {
		return Estimator{}, fmt.Errorf("%s is told its fair share, which a capture does not hold", v.Name)
	}
	e := Estimator{Variant: v, params: params}
	e.needs = sync.OnceValue(e.findNeeds)
	return e, nil
}

func (e Estimator) rider(segment units.Bytes) rider {
	c, _ := e.Controller(e.params, variants.Flow{Segment: segment}) // NewEstimator has tried these constants
	return c.(rider)
}
