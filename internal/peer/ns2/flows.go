package ns2

import (
	"slices"
	"strconv"

	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim/tcp"
)

const (
	// noWindow is a window_ that never limits.
	noWindow = 1 << 30
	// longestRing is the largest window for which our Vegas keeps a ring of that length.
	longestRing = 1 << 20
)

const phaseProcedure = `# Sets a clock's phase. A reset draws it as tick * u, and this seed's first u is exactly 1/8.
proc phase {tcp eightPhases tick} {
    global defaultRNG seed
    $defaultRNG seed 1020541309
    $tcp set tcpTick_ $eightPhases
    $tcp reset
    $tcp set tcpTick_ $tick
    $defaultRNG seed $seed
}
`

var senders = map[tcp.Recovery]string{
	tcp.Tahoe: "Agent/TCP", tcp.Reno: "Agent/TCP/Reno", tcp.NewReno: "Agent/TCP/Newreno", tcp.SACK: "Agent/TCP/Sack1", tcp.Vegas: "Agent/TCP/Vegas",
}

func (w *writer) flows() {
	if slices.ContainsFunc(w.layout.Flows, func(f scenario.FlowCopy) bool { return f.ClockPhase > 0 }) {
		w.line("")
		w.define(phaseProcedure)
	}
	if slices.ContainsFunc(w.layout.Flows, w.needsRing) {
		w.line("")
		w.line("# Vegas keeps a ring of window_ entries. Where there is no limit, it is too long to wrap in this run.")
	}
	for id, f := range w.layout.Flows {
		o, recovery := f.Flow.TCP, w.recovery(f.Flow)
		receiver := "Agent/TCPSink"
		if recovery == tcp.SACK {
			receiver += "/Sack1"
		}
		if o.DelayedAck {
			receiver += "/DelAck"
		}
		if changed := changes(receiverSettings, o); len(changed) > 0 {
			receiver += " " + changed.String()
		}
		sender := settings{"packetSize_", strconv.Itoa(int(o.Segment)), "window_", strconv.Itoa(w.window(id))}
		w.line("")
		w.line("flow %d %s %s %s %s %s %s", id, word(f.Name), word(f.From), word(f.To),
			senders[recovery], append(sender, changes(senderSettings, o)...), receiver)
		if f.Flow.ID != nil {
			w.line("$tcp(%d) set fid_ %d", id, f.Flow.FlowID(f.Copy, id))
		}
		if f.ClockPhase > 0 {
			w.at(0, "phase $tcp(%d) %s %s", id, decimal(8*f.ClockPhase), decimal(o.Tick))
		}
		w.periods(id, f, o.Handshake && recovery != tcp.Vegas)
	}
}

func (w *writer) periods(id int, f scenario.FlowCopy, syn bool) {
	segments := (f.Flow.Size + f.Flow.TCP.Segment - 1) / f.Flow.TCP.Segment
	for i, period := range f.During {
		switch {
		case segments == 0:
			w.at(period.From, "$ftp(%d) start", id)
		case i > 0 && syn: // ns-2 adds the SYN to the count only as it first sends it
			w.at(period.From, "$ftp(%d) produce %d", id, min(segments+1, noWindow))
		default:
			w.at(period.From, "$ftp(%d) produce %d", id, min(segments, noWindow))
		}
		w.at(period.To, "$ftp(%d) stop", id)
	}
}

// needsRing reports whether a flow is Vegas without a usable window. ns-2's Vegas allocates a ring of window_ entries,
// so it cannot be given a window that never limits.
func (w *writer) needsRing(f scenario.FlowCopy) bool {
	window := f.Flow.TCP.Window
	return (window == 0 || window > longestRing) && w.recovery(f.Flow) == tcp.Vegas
}

func (w *writer) window(id int) int {
	f := w.layout.Flows[id]
	switch {
	case w.needsRing(f): // with room for a run on other random numbers
		return 4*w.ownRun.flows[id].Sent + f.Flow.TCP.InitialWindow + 1000
	case f.Flow.TCP.Window == 0:
		return noWindow
	}
	return f.Flow.TCP.Window
}

// changes returns the settings in which o differs from ns-2.35's defaults.
func changes(of func(tcp.Options) settings, o tcp.Options) settings {
	var changed settings
	wanted, usual := of(o), of(tcp.Defaults())
	for i := 0; i < len(wanted); i += 2 {
		if wanted[i+1] != usual[i+1] {
			changed.add(wanted[i], wanted[i+1])
		}
	}
	return changed
}

func senderSettings(o tcp.Options) settings {
	truth := strconv.FormatBool
	return settings{
		"windowInit_", strconv.Itoa(o.InitialWindow),
		"timestamps_", truth(o.Timestamps),
		"tcpTick_", decimal(o.Tick),
		"minrto_", decimal(o.MinRTO),
		"maxrto_", decimal(o.MaxRTO),
		"rtxcur_init_", decimal(o.InitialRTO),
		"syn_", truth(o.Handshake),
		"delay_growth_", truth(o.Handshake),
		"useHeaders_", truth(o.Headers),
		"singledup_", bit(o.LimitedTransmit),
		"rfc2988_", truth(o.RFC2988),
		"timerfix_", truth(o.TimerAfterSample),
		"precisionReduce_", truth(o.PreciseHalving),
		"bugFix_", truth(o.OneCutPerWindow),
		"bugfix_ss_", bit(o.FirstWindowFix),
		"exitFastRetrans_", truth(o.InflateInRecoveryOnly),
		"newreno_changes1_", bit(o.Impatient),
		"partial_window_deflation_", bit(o.PartialDeflation),
		"ecn_", bit(o.ECN),
		"v_alpha_", strconv.Itoa(o.VegasAlpha),
		"v_beta_", strconv.Itoa(o.VegasBeta),
		"v_gamma_", strconv.Itoa(o.VegasGamma),
	}
}

func receiverSettings(o tcp.Options) settings {
	return settings{
		"interval_", decimal(o.AckDelay),
		"ts_echo_bugfix_", strconv.FormatBool(o.EchoOldest),
		"SYN_immediate_ack_", strconv.FormatBool(o.AckFirstAtOnce),
	}
}

// bit is for the switches that ns-2 declares as integers.
func bit(on bool) string {
	if on {
		return "1"
	}
	return "0"
}
