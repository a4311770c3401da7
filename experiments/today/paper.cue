// Package today asks the papers' main questions again, on the Linux stack. It has no claims.
package today

paper: {
	short: "What survives on today's TCP"
	title: "The papers' questions on the Linux stack"
	order: 10
	about: "The papers' main questions again, with the loss recovery of Linux, and with CUBIC and BBR as rivals. The paths are those of the comparison of estimators. “The three” are Westwood+, ABSE and TIBET, which each set out to correct the estimate of the 2001 Westwood."
}
