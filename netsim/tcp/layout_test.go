package tcp

import (
	"testing"
	"unsafe"
)

// netsim fetches the first six cache lines of an agent ahead of each packet.
func TestBusyFieldsLieInFewCacheLines(t *testing.T) {
	const line, objectHeader, busyTimer = 64, 8, 24
	var c Conn
	if start := objectHeader + unsafe.Offsetof(c.sender); start != 3*line {
		t.Errorf("the sender begins at byte %d", start)
	}
	if busy := unsafe.Offsetof(c.sender.timer) + busyTimer; busy > 6*line {
		t.Errorf("an ACK touches %d bytes of the sender", busy)
	}
}
