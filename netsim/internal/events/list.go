package events

import "math"

// never is later than any event, and ends every list.
var never = Entry{When: Instant{math.MaxFloat64, math.MaxFloat64}}

// List is a queue for very few events, in the order of Leads.
type List struct{ first *Entry }

// Init prepares an empty one.
func (l *List) Init() { l.first = &never }

// First returns the earliest event, or one that never comes.
func (l *List) First() *Entry { return l.first }

// Drop removes the earliest event, which must exist.
func (l *List) Drop() { l.first = l.first.Next }

// Add queues e.
func (l *List) Add(e *Entry) {
	at, place := e.When.At, &l.first
	for (*place).When.At < at {
		place = &(*place).Next
	}
	for (*place).When.At <= at && (*place).Leads(e) {
		place = &(*place).Next
	}
	e.Next, *place = *place, e
}

// Remove takes out an event that is queued.
func (l *List) Remove(e *Entry) {
	place := &l.first
	for *place != e {
		place = &(*place).Next
	}
	*place = e.Next
}
