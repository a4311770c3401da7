package tcp

// Recovery names how a sender finds losses and what it resends. The ns-2 stack has all but RACK.
// The Linux stack has only RACK, and uses it whichever is named.
type Recovery string

// The standard recoveries.
const (
	// Tahoe answers three duplicate ACKs as it does a timeout: by slow start from the missing segment (Jacobson, 1988).
	Tahoe Recovery = "tahoe"
	// Reno leaves fast recovery on the first new ACK (RFC 2581).
	Reno Recovery = "reno"
	// NewReno stays in fast recovery until all that was sent before it is acknowledged (RFC 2582).
	NewReno Recovery = "newreno"
	// SACK resends the holes that the receiver reports (Fall and Floyd, 1996).
	SACK Recovery = "sack"
	// Vegas (Brakmo and Peterson, 1995) is ns-2's agent, which has its own window rules and takes no Controller.
	Vegas Recovery = "vegas"
	// RACK is RACK-TLP (RFC 8985) with proportional rate reduction (RFC 6937). A variant that names it runs on the
	// Linux stack under every profile.
	RACK Recovery = "rack"
)

// The recoveries of the Westwood authors' ns-2 modules.
const (
	UCLA        Recovery = "ucla"         // a fast retransmit on every third duplicate ACK, and no fast recovery
	UCLANewReno Recovery = "ucla-newreno" // NewReno whose fast retransmit does not inflate the window
	Bari        Recovery = "bari"         // UCLANewReno whose timeout keeps the duplicate count and the inflation
)

// Preset returns o with the defaults that r brings of its own. Apply a user's settings after it.
func (r Recovery) Preset(o Options) Options {
	if o.Linux {
		return o
	}
	switch r {
	case RACK:
		linux := LinuxDefaults()
		linux.Segment, linux.Window, linux.ECN, linux.ELN = o.Segment, o.Window, o.ECN, o.ELN
		return linux
	case UCLANewReno, Bari:
		o.Impatient, o.PartialDeflation = false, false
	}
	return o
}
