package westwoodplus

paper: {
	short:    "Westwood+ (2004)"
	title:    "Performance Evaluation and Comparison of Westwood+, New Reno, and Vegas TCP Congestion Control"
	citation: "Grieco and Mascolo, ACM Computer Communication Review, 2004"
	order:    4
}
