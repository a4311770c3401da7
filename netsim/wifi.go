package netsim

import (
	"cmp"

	"github.com/westbench/westbench/netsim/internal/ring"
	"github.com/westbench/westbench/netsim/internal/wifi"
	"github.com/westbench/westbench/netsim/units"
)

// Wifi holds the settings of an 802.11b link. The link's rate is that of data frames, and its delay is
// added after a frame has left the air. The radio's defaults are those of ns-2's Monarch extensions.
type Wifi struct {
	// Distance between the two stations, in metres.
	Distance float64 `json:"distance" required:"true" above:"0" max:"100000"`
	// Path-loss exponent beyond the first metre (pathlossExp_).
	Exponent float64 `json:"exponent" default:"3" above:"0" max:"10"`
	// Standard deviation of the log-normal shadowing, in dB, drawn anew for each frame (std_db_).
	Shadowing float64 `json:"shadowing" default:"4" min:"0" max:"100"`
	// Transmit power, in watts (Pt_).
	Power float64 `json:"power" default:"0.28183815" above:"0" max:"1000000"`
	// Carrier frequency, in hertz (freq_).
	Frequency float64 `json:"frequency" default:"914000000" min:"1000000" max:"1e12"`
	// Least power at which a frame is received, in watts (RXThresh_).
	Threshold float64 `json:"threshold" default:"3.652e-10" above:"0" max:"1"`
	// Reserve the channel with RTS and CTS before each data frame.
	RTS bool `json:"rts" default:"true"`
	// Times that a data frame is sent, the first included, before its packet is lost. By default 4 with rts (LongRetryLimit_), and rtsLimit without.
	RetryLimit int `json:"retryLimit" min:"1" max:"255"`
	// Unanswered RTS frames in a row after which the packet is lost (ShortRetryLimit_).
	RTSLimit int `json:"rtsLimit" default:"7" min:"1" max:"255"`
	// Rate of RTS, CTS and ACK frames (basicRate_).
	BasicRate units.BitsPerSecond `json:"basicRate" default:"1Mbps" above:"0" max:"1e13"`
	// Length of the PLCP preamble and header before every frame; the short form takes 96us.
	Preamble units.Seconds `json:"preamble" default:"192us" min:"0" max:"1"`
	// Links that give the same name share the air; by default a link has a channel to itself.
	Channel string `json:"channel"`
}

// DefaultWifi returns the settings that a scenario file gets by default, for two stations that many metres apart.
func DefaultWifi(distance float64) Wifi {
	return Wifi{
		Distance: distance, Exponent: 3, Shadowing: 4, Power: 0.28183815, Frequency: 914e6, Threshold: 3.652e-10,
		RTS: true, RTSLimit: 7, BasicRate: 1e6, Preamble: 192e-6,
	}
}

// dataLimit follows the standard: the long retry limit is only for frames that an RTS goes before.
func (w *Wifi) dataLimit() int {
	const longRetryLimit = 4
	if w.RTS {
		return cmp.Or(w.RetryLimit, longRetryLimit)
	}
	return cmp.Or(w.RetryLimit, w.RTSLimit)
}

func (w *Wifi) complete() bool {
	return w.Distance > 0 && w.Exponent > 0 && w.Shadowing >= 0 && w.Power > 0 && w.Frequency > 0 && w.Threshold > 0 &&
		w.RetryLimit >= 0 && w.RTSLimit > 0 && w.BasicRate > 0 && w.Preamble >= 0
}

// medium is a channel with its stations, by node.
type medium struct {
	*wifi.Medium
	timer    Timer
	stations map[int32]*station
}

// addRadios puts both directions of a link on the air.
func (n *Network) addRadios(name string, w *Wifi, pair [2]*Link) {
	air := "link/" + name
	if w.Channel != "" {
		air = "channel/" + w.Channel
	}
	m := n.media[air]
	if m == nil {
		m = &medium{stations: map[int32]*station{}}
		m.Medium = wifi.NewMedium(m.timer.SetAt)
		m.timer.Init(n, m.OnTimer)
		n.media[air] = m
	}
	var radios [2]wifi.Radio
	for i, l := range pair {
		if m.stations[l.from] == nil {
			s := &station{}
			s.Station = m.Join(s, n.random("backoff/"+air+"/"+n.graph.names[l.from]))
			m.stations[l.from] = s
		}
		radios[i] = wifi.Radio{
			Back: &radios[1-i], RTS: w.RTS, DataLimit: w.dataLimit(), RTSLimit: w.RTSLimit, Rate: l.rate, BasicRate: w.BasicRate,
			Preamble: w.Preamble, Distance: w.Distance, Margin: wifi.Margin(w.Power, w.Threshold, w.Frequency, w.Exponent, w.Distance),
			Shadowing: w.Shadowing, Shadows: n.random("shadowing/" + string(ways[i]) + "/" + name),
		}
		radios[i].Prepare()
		l.queue, l.radio = m.stations[l.from], &radios[i]
		l.complicate(generalLink)
	}
}

// station is a node's interface queue, which all its links on one medium share.
type station struct {
	*wifi.Station
	fifo   ring.Ring[*Packet]
	packet *Packet // of the frame being sent; nil once the far end has it, since that filters out further copies
	link   *Link   // of the frame being sent
}

func (s *station) enqueue(now Instant, p *Packet) bool {
	h := p.hop()
	if s.fifo.Len() >= h.link.wire.Limit {
		h.drop(now, p)
		return false
	}
	h.link.waiting++
	s.fifo.Push(p)
	s.Wake(now)
	return true
}

// Next implements wifi.Queue.
func (s *station) Next(now Instant) (*wifi.Radio, units.Bytes) {
	if s.fifo.Len() == 0 {
		return nil, 0
	}
	p := s.fifo.At(0)
	h := p.hop()
	if m := h.link.monitor; m != nil {
		m.probes.CatchUp(now.At)
		m.noteDeparture(h, now.At, p.event.When.At, now, p)
	}
	s.fifo.Drop()
	s.packet, s.link = p, h.link
	s.link.waiting--
	return s.link.radio, p.Size
}

// Arrived implements wifi.Queue.
func (s *station) Arrived(start, end units.Seconds) {
	l, p := s.link, s.packet
	if p == nil {
		return
	}
	s.packet = nil
	h := p.hop()
	p.event.Cause = 0
	arrival := Instant{At: end + l.wire.Delay, Scheduled: start}
	arrival = h.propagate(start, arrival, min(end-start, l.rate.TimeFor(p.Size)), p)
	h.passOn(l.net.calendar(), arrival, p)
}

// Done implements wifi.Queue.
func (s *station) Done(now Instant) {
	m, p := s.link.monitor, s.packet
	if m != nil {
		m.probes.CatchUp(now.At)
	}
	if p == nil {
		return
	}
	if m != nil && p.Flags&Corrupted == 0 { // or else a channel has counted it
		m.totals.Lost++
	}
	if p.hop().damage(now, p) {
		s.Arrived(now.At, now.At)
	}
}
