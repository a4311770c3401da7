// Package stacktest runs one connection for the tests of both TCP stacks.
package stacktest

import (
	"testing"

	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
	"github.com/westbench/westbench/netsim/units"
)

// Alone makes a connection with connect and runs it over one link. prepare, if not nil, sees the connection first.
func Alone[Conn any](t testing.TB, connect func(*netsim.Network, tcp.Config) (Conn, error),
	duration units.Seconds, link netsim.LinkConfig, c tcp.Config, prepare func(Conn),
) Conn {
	t.Helper()
	n := netsim.New(duration, 1)
	link.From, link.To = "a", "b"
	c.From, c.To = "a", "b"
	if _, _, err := n.AddLink("l", link); err != nil {
		t.Fatal(err)
	}
	conn, err := connect(n, c)
	if err != nil {
		t.Fatal(err)
	}
	if prepare != nil {
		prepare(conn)
	}
	if err := n.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return conn
}
