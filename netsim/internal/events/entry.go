// Package events keeps things in the order in which ns-2 would run them. It does not know what they are.
package events

import (
	"unsafe"

	"github.com/westbench/westbench/netsim/units"
)

// Instant is a time, with the time at which ns-2 would have scheduled an event for it.
type Instant struct{ At, Scheduled units.Seconds }

// Before reports whether a comes first.
func (a Instant) Before(b Instant) bool {
	return a.At < b.At || a.At == b.At && a.Scheduled < b.Scheduled
}

// Entry is a place in a queue of events. It is the first field of what it stands for, so queueing copies nothing.
type Entry struct {
	When Instant
	// Cause is when the event that scheduled this one was itself scheduled. It orders events of equal When.
	Cause units.Seconds
	// Turn counts events as they are made, where a queue does not keep that order by itself.
	Turn int
	// Next links a list, or a bucket of the calendar. Outside one, the owner may use it.
	Next *Entry
}

// Owner returns the T whose first field is e.
func Owner[T any](e *Entry) *T { return (*T)(unsafe.Pointer(e)) }

// Ticket stands for an entry in the hands of code outside netsim, which cannot open it.
type Ticket struct{ entry *Entry }

// Issue returns the ticket for e.
func Issue(e *Entry) Ticket { return Ticket{e} }

// Redeem returns the entry of t, or nil.
func Redeem(t Ticket) *Entry { return t.entry }

// Precedes reports whether ns-2 would run e before f.
func (e *Entry) Precedes(f *Entry) bool {
	return e.When.Before(f.When) || e.When == f.When && e.Cause < f.Cause
}

// Leads is Precedes, with the turn to decide what that leaves open.
func (e *Entry) Leads(f *Entry) bool {
	switch {
	case e.When.At != f.When.At:
		return e.When.At < f.When.At
	case e.When.Scheduled != f.When.Scheduled:
		return e.When.Scheduled < f.When.Scheduled
	case e.Cause != f.Cause:
		return e.Cause < f.Cause
	}
	return e.Turn < f.Turn
}
