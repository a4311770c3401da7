package packet

import (
	"errors"
	"fmt"

	"github.com/gopacket/gopacket/layers"
)

// Kind is what a packet turned out to be.
type Kind uint8

// Only the first kind gives a segment.
const (
	TCP Kind = iota
	Other
	UnknownLink
	Cut // before TCP's flags
	Fragment
	Malformed
	Encrypted // on an 802.11 link
	Untimed
	kinds
)

// Tally says what a capture held.
type Tally struct {
	Packets     int
	Count       [kinds]int
	UnknownLink layers.LinkType // the last one that was met
	Retimed     int             // segments whose damaged time was replaced
	Truncated   bool            // the file could not be read to its end
	Damage      error           // the reason, unless the file just stops within a record
}

// unreadable refuses a file of which too little could be understood.
func (t *Tally) unreadable() error {
	const fewUntimed = 10 // one packet in so many
	switch {
	case t.Count[Untimed]*fewUntimed > t.Packets:
		return fmt.Errorf("%d of its %d packets have no time, as in pcapng's simple packet blocks", t.Count[Untimed], t.Packets)
	case t.Count[TCP] > 0:
		return nil
	case t.Count[UnknownLink] > 0:
		return fmt.Errorf("link type %d is not one of Ethernet, PPP, 802.11, radiotap, Linux cooked, loopback and raw IP", t.UnknownLink)
	case t.Count[Cut] > 0:
		return errors.New("the packets are cut before TCP's flags; capture with tcpdump -s 128")
	case t.Count[Encrypted] > 0:
		return errors.New("its 802.11 frames are encrypted; capture on the sender's own interface, not in monitor mode")
	}
	return nil
}
