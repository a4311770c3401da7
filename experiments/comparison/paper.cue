// Package comparison sets all the estimators side by side. It belongs to no paper and has no claims.
package comparison

paper: {
	short: "Which estimator to use"
	title: "All the estimators side by side"
	order: 9
	let range = {for name in ["rate", "rtt", "buffer"] {(name): "\(_path[name].plausible.from) to \(_path[name].plausible.to)"}}
	about: "Every estimator sets the window of the same TCP, that of Linux, after a loss. Reno, CUBIC and BBR run beside them. The paths have \(range.rate) Mb/s, a round trip of \(range.rtt) ms and a drop-tail buffer of \(range.buffer) packets. ABSE is in the form of its authors' later paper, and CRB's constants, which its authors do not give, are assumed."
}
