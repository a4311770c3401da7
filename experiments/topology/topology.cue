// Package topology has the networks that the papers share. Unify one with a scenario and give its links.
// A flow with `access` gets hosts of its own, so none of them needs to know how many flows there are.
package topology

import "list"

// One link, "bottleneck", from the router "left" to the router "right".
#Dumbbell: {
	links: {
		bottleneck: {from: "left", to: "right", ...}
		...
	}
	...
}

// A flow or source across a #Dumbbell, and one the other way.
#Forward: {from: "left", to: "right", access: {...}, ...}
#Backward: {from: "right", to: "left", access: {...}, ...}

// A link "wired" from "source" to "base", then a link "radio" to "mobile".
#LastHop: {
	links: {
		wired: {from: "source", to: "base", ...}
		radio: {from: "base", to: "mobile", ...}
		...
	}
	...
}

// A flow from end to end of a #LastHop, and one the other way.
#Download: {from: "source", to: "mobile", ...}
#Upload: {from: "mobile", to: "source", ...}

// Links "hop1" … "hopN" through the routers "r0" … "rN", where N is #hops.
#Chain: {
	#hops: int
	links: {
		for i in list.Range(1, #hops+1, 1) {
			"hop\(i)": {from: "r\(i-1)", to: "r\(i)", ...}
		}
		...
	}
	...
}
