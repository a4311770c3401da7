package scenario

// Limits of one scenario, populations expanded. Those of single fields are in their tags.
const (
	MaxFlows   = 200_000    // TCP flows and UDP sources together
	MaxNodes   = 500_000    // hosts made for access links included
	MaxRouters = 2_000      // nodes with more than one link
	MaxHops    = 5_000_000  // links crossed, summed over all flows
	MaxSamples = 20_000_000 // that one measure may take at even times, over all its flows
	MaxProbes  = 2_000_000  // measures times the flows that each watches

	maxWalkChanges = 5_000_000 // of all links' walks together
)

// Limits on the packets of one flow or source, all its copies together.
const (
	maxSent = 1e13 // days of computing
	maxHeld = 2e8  // on links and in queues at once: gigabytes of memory

	maxTransfers = 1e10
)
