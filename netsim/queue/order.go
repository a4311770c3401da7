package queue

// KeepsOrder reports whether the discipline is known to send each flow's packets in the order of their coming.
// A user's own discipline may reorder them.
func (c Choice) KeepsOrder() bool { return c.Name == coDelName || c.Name == fqCoDelName }
