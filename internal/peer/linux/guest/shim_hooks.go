//go:build linux && amd64

package guest

import (
	"reflect"
	"slices"
	"unsafe"

	"github.com/cilium/ebpf/asm"
	"github.com/cilium/ebpf/btf"

	"github.com/westbench/westbench/internal/peer/linux/exchange"
)

// This file is the shim's code. It is assembled here, so that nobody needs a C compiler.

// The registers that a hook keeps. R1 and R2 are for passing values, and R0 for the result.
const (
	rSocket    = asm.R6 // struct tcp_sock
	rMailbox   = asm.R7
	rCallback  = asm.R8 // the entry of the ring that is being written
	rArguments = asm.R9 // the hook's, 8 bytes each
)

// Offsets in a mailbox and in a callback.
const (
	holdAt      = int16(unsafe.Offsetof(mailbox{}.hold))
	repeatingAt = int16(unsafe.Offsetof(mailbox{}.repeating))
	cwndAt      = int16(unsafe.Offsetof(mailbox{}.cwnd))
	ssthreshAt  = int16(unsafe.Offsetof(mailbox{}.ssthresh))
	paceAt      = int16(unsafe.Offsetof(mailbox{}.pace))
	writtenAt   = int16(unsafe.Offsetof(mailbox{}.written))
	ringAt      = int16(unsafe.Offsetof(mailbox{}.ring))

	hookAt     = int16(unsafe.Offsetof(exchange.Callback{}.Hook))
	argumentAt = int16(unsafe.Offsetof(exchange.Callback{}.Argument))
	sampleAt   = int16(unsafe.Offsetof(exchange.Callback{}.Sample))
	socketAt   = int16(unsafe.Offsetof(exchange.Callback{}.Socket))
)

const (
	mailboxesSymbol = "mailboxes"
	resultLabel     = "result"                  // where every hook ends
	innerSock       = "inet_conn.icsk_inet.sk." // the struct sock in a tcp_sock
)

type code = asm.Instructions

// hooks returns the programs of a congestion control, by their member of tcp_congestion_ops.
func (l *layouts) hooks(steers bool) map[string]code {
	nothing := code{asm.Mov.Imm(asm.R0, 0)}
	unlessRepeated := code{asm.LoadMem(asm.R1, rMailbox, repeatingAt, asm.Word), asm.JNE.Imm(asm.R1, 0, resultLabel)}
	saveArgument := code{asm.StoreMem(rCallback, argumentAt, asm.R1, asm.Word)}
	hooks := map[string]code{
		// This one only applies the answer. Unlike pkts_acked, it is called even if nothing is in flight.
		"in_ack_event": l.hook(nothing),
		"pkts_acked": l.hook(nothing, unlessRepeated, l.record(exchange.PktsAcked),
			argument(asm.R2, 1), l.member("ack_sample", "rtt_us").load(asm.R1, asm.R2), saveArgument,
			code{asm.StoreImm(rMailbox, holdAt, 1, asm.Word)}),
		// The kernel gets cwnd in place of the controller's target, which comes with the answer.
		"ssthresh":   l.hook(l.read(asm.R0, "snd_cwnd"), l.record(exchange.Ssthresh)),
		"set_state":  l.hook(nothing, l.record(exchange.SetState), argument(asm.R1, 1), saveArgument),
		"cwnd_event": l.hook(nothing, l.record(exchange.CwndEvent), argument(asm.R1, 1), saveArgument),
		"undo_cwnd":  l.hook(l.windowBeforeReduction(), l.record(exchange.UndoCwnd)),
		// The result is the kernel's default, and does not matter on a device without offloads.
		"min_tso_segs": l.hook(code{asm.Mov.Imm(asm.R0, 2)}, l.holdBack()),
	}
	if steers {
		hooks["cong_control"] = l.hook(nothing, unlessRepeated, l.record(exchange.CongControl),
			argument(asm.R2, l.lastArgument("cong_control")), l.copyStruct(sampleAt, reflect.TypeFor[exchange.RateSample](), "rate_sample", asm.R2))
	} else {
		hooks["cong_avoid"] = l.hook(nothing, unlessRepeated, l.record(exchange.CongAvoid), argument(asm.R1, 2), saveArgument)
	}
	for name := range hooks {
		l.member(operations, name)
	}
	return hooks
}

// hook makes a program that finds the flow's mailbox, applies an answer that waits there, runs the body,
// and returns what result leaves in R0.
func (l *layouts) hook(result code, body ...code) code {
	return slices.Concat(l.findMailbox(), l.applyAnswer(), slices.Concat(body...), label(resultLabel), result, code{asm.Return()})
}

// label marks a place to jump to, with an instruction that has no effect.
func label(name string) code { return code{asm.Mov.Imm(asm.R5, 0).WithSymbol(name)} }

func argument(to asm.Register, n int) code {
	return code{asm.LoadMem(to, rArguments, int16(8*n), asm.DWord)}
}

// lastArgument returns the place of a hook's last argument. Releases differ in how many cong_control has.
func (l *layouts) lastArgument(hook string) int {
	if pointer, ok := btf.As[*btf.Pointer](l.member(operations, hook).kind); ok {
		if function, ok := btf.As[*btf.FuncProto](pointer.Target); ok {
			return len(function.Params) - 1
		}
	}
	return 0 // the missing hook has been reported
}

func (l *layouts) read(to asm.Register, path string) code {
	return l.member("tcp_sock", path).load(to, rSocket)
}

func (l *layouts) write(path string, from asm.Register) code {
	return code{l.member("tcp_sock", path).store(rSocket, from)}
}

// findMailbox goes by the socket's port, which tells the flow.
func (l *layouts) findMailbox() code {
	const key = -4 // on the stack
	firstSender, _ := exchange.EndsOf(0)
	return slices.Concat(
		code{asm.Mov.Reg(rArguments, asm.R1)}, argument(rSocket, 0),
		l.read(asm.R2, innerSock+"__sk_common.skc_num"),
		code{
			asm.Sub.Imm(asm.R2, int32(firstSender.Port())),
			asm.RSh.Imm(asm.R2, 1),
			asm.StoreMem(asm.RFP, key, asm.R2, asm.Word),
			asm.Mov.Reg(asm.R2, asm.RFP),
			asm.Add.Imm(asm.R2, key),
			asm.LoadMapPtr(asm.R1, 0).WithReference(mailboxesSymbol),
			asm.FnMapLookupElem.Call(),
			asm.JEq.Imm(asm.R0, 0, resultLabel),
			asm.Mov.Reg(rMailbox, asm.R0),
		})
}

// applyAnswer sets the pace on every call, since the kernel overwrites it after each ACK.
func (l *layouts) applyAnswer() code {
	takeOnce := func(at int16, path string) code {
		return slices.Concat(
			code{asm.LoadMem(asm.R1, rMailbox, at, asm.Word), asm.JEq.Imm(asm.R1, 0, path)},
			l.write(path, asm.R1), code{asm.StoreImm(rMailbox, at, 0, asm.Word)}, label(path))
	}
	const pacingNeeded = 1 // SK_PACING_NEEDED: TCP paces by itself, without the fq qdisc
	return slices.Concat(takeOnce(cwndAt, "snd_cwnd"), takeOnce(ssthreshAt, "snd_ssthresh"),
		code{asm.LoadMem(asm.R1, rMailbox, paceAt, asm.DWord), asm.JEq.Imm(asm.R1, 0, "applied")},
		l.write(innerSock+"sk_pacing_rate", asm.R1),
		code{asm.Mov.Imm(asm.R1, pacingNeeded)}, l.write(innerSock+"sk_pacing_status", asm.R1),
		label("applied"))
}

// record adds a callback with the state of the socket to the ring, and leaves rCallback pointing to it.
func (l *layouts) record(hook exchange.Hook) code {
	return slices.Concat(code{
		asm.LoadMem(asm.R1, rMailbox, writtenAt, asm.Word),
		asm.Mov.Reg(asm.R2, asm.R1),
		asm.Add.Imm(asm.R2, 1),
		asm.StoreMem(rMailbox, writtenAt, asm.R2, asm.Word),
		asm.And.Imm(asm.R1, ringLength-1),
		asm.Mul.Imm(asm.R1, int32(unsafe.Sizeof(exchange.Callback{}))),
		asm.Mov.Reg(rCallback, rMailbox),
		asm.Add.Reg(rCallback, asm.R1),
		asm.Add.Imm(rCallback, int32(ringAt)),
		asm.StoreImm(rCallback, hookAt, int64(hook), asm.Word),
	}, l.copyStruct(socketAt, reflect.TypeFor[exchange.TCPSock](), "tcp_sock", rSocket))
}

// copyStruct fills a Go struct in the callback from the members of a kernel's struct that its tags name.
func (l *layouts) copyStruct(at int16, ours reflect.Type, theirs string, from asm.Register) (c code) {
	for field := range ours.Fields() {
		c = append(c, l.member(theirs, field.Tag.Get("btf")).load(asm.R1, from)...)
		c = append(c, asm.StoreMem(rCallback, at+int16(field.Offset), asm.R1, asm.Word))
	}
	return c
}

// windowBeforeReduction leaves in R0 what Reno's undo does: the larger of cwnd and prior_cwnd.
func (l *layouts) windowBeforeReduction() code {
	return slices.Concat(l.read(asm.R0, "snd_cwnd"), l.read(asm.R1, "prior_cwnd"),
		code{asm.JGE.Reg(asm.R0, asm.R1, "larger"), asm.Mov.Reg(asm.R0, asm.R1)}, label("larger"))
}

// holdBack is the body of min_tso_segs, which the kernel calls just before it sends data, new or again. The first
// such call after an ACK lowers cwnd to what is in flight, so that nothing leaves until Go has answered. A timer
// that expires in between then still finds about the real window.
//
// F-RTO is not held: it gives up if it cannot send new data at once.
func (l *layouts) holdBack() code {
	const inFlight, cwnd = asm.R2, asm.R3
	return slices.Concat(
		code{asm.LoadMem(asm.R1, rMailbox, holdAt, asm.Word), asm.JEq.Imm(asm.R1, 0, resultLabel), asm.StoreImm(rMailbox, holdAt, 0, asm.Word)},
		l.record(exchange.MinTSOSegs),
		l.read(cwnd, "snd_cwnd"),
		l.read(asm.R1, "inet_conn.icsk_ca_state"), code{asm.JNE.Imm(asm.R1, int32(exchange.Loss), "hold")},
		l.read(asm.R1, "frto"), code{asm.JNE.Imm(asm.R1, 0, "held")},
		label("hold"),
		l.read(inFlight, "packets_out"),
		l.read(asm.R1, "retrans_out"), code{asm.Add.Reg(inFlight, asm.R1)},
		l.read(asm.R1, "sacked_out"), code{asm.Sub.Reg(inFlight, asm.R1)},
		l.read(asm.R1, "lost_out"), code{asm.Sub.Reg(inFlight, asm.R1)},
		code{asm.JGE.Reg(inFlight, cwnd, "held"), asm.Mov.Reg(cwnd, inFlight)},
		code{asm.JNE.Imm(cwnd, 0, "held"), asm.Mov.Imm(cwnd, 1)}, // the kernel allows no cwnd of 0
		label("held"),
		l.write("snd_cwnd", cwnd), code{asm.StoreMem(rCallback, argumentAt, cwnd, asm.Word)})
}
