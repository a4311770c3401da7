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
	place, next := &l.first, l.first
	for at := e.When.At; next.When.At <= at && (next.When.At < at || next.Leads(e)); next = next.Next {
		place = &next.Next
	}
	e.Next, *place = next, e
}

// Remove takes out an event that is queued.
func (l *List) Remove(e *Entry) {
	place := &l.first
	for *place != e {
		place = &(*place).Next
	}
	*place = e.Next
}
