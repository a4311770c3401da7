// The claims, and the intervals in which they hold. Fix these before you run anything.
package mine

fig1: claims: gain: {
	quantity: "Goodput of Westwood+ over Reno's at 1% loss"
	low:      1.1
}
