package exchange

import "time"

// The shared memory is a sparse file. It holds a Status, then the job, and from the next window on the log.
const (
	MemorySize int64 = 32 << 30
	Window           = 1 << 20 // what the guest maps at a time
	JobOffset        = 4096
)

// Status lies at the start of the shared memory.
type Status struct {
	JobLength int64
	Pulse     int64         // changes for as long as the guest makes progress
	Now       time.Duration // the time that the run has reached
	LogLength int64         // set last, and only if all went well
	Refusal   [1024]byte    // why this kernel cannot do the job, padded with zeros
}

// LogOffset returns where the log begins.
func (s *Status) LogOffset() int64 { return (JobOffset + s.JobLength + Window - 1) / Window * Window }

// GuestMark is in the environment of the guest's first process.
const GuestMark = "WESTBENCH_GUEST=1"

// Modules is the folder of the guest's kernel modules, each in a file of its name.
const Modules = "/modules"

// Slot is where the shared memory sits on the guest's PCI bus.
const Slot = "05"
