// Package linux runs the papers' test beds and Internet measurements on a real kernel, beside the simulator.
// It needs QEMU, so `reproduce --all` leaves it out. Its command is `westbench reproduce linux --on both`.
package linux

paper: {
	title: "On a real kernel, beside the simulator"
	order: 20
}
