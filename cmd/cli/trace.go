package cli

import (
	"bufio"
	"context"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/atomicfile"
	"github.com/westbench/westbench/internal/model/result"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/ns2"
	"github.com/westbench/westbench/internal/peer/pcap"
	"github.com/westbench/westbench/internal/run/simulate"
	"github.com/westbench/westbench/variants"
)

// traceFlags name the files to which a run writes its packets.
type traceFlags struct{ trace, pcap string }

func (f *traceFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.trace, "trace", "", "write every packet event to `FILE`, in ns-2's trace format")
	cmd.Flags().StringVar(&f.pcap, "pcap", "", "write what the senders send and receive to `FILE`, for Wireshark")
}

// check keeps the outputs off the scenario's file and off each other.
func (f *traceFlags) check(input string) error {
	switch {
	case sameFile(f.trace, input) || sameFile(f.pcap, input):
		return usageErrorf("%s holds the scenario; name another file for the packets", input)
	case sameFile(f.trace, f.pcap):
		return usageErrorf("--trace and --pcap both name %s; give each a file of its own", f.trace)
	}
	return nil
}

// writtenLines names the files, to follow a table.
func (f *traceFlags) writtenLines(timelines ...string) (text string) {
	for _, path := range timelines {
		text += "Timeline: " + path + "\n"
	}
	if f.trace != "" {
		text += "Trace: " + f.trace + "\n"
	}
	if f.pcap != "" {
		text += "Capture: " + f.pcap + "\n"
	}
	if text == "" {
		return ""
	}
	return "\n" + printable(text)
}

func sameFile(a, b string) bool {
	resolve := func(path string) string {
		if whole, err := filepath.Abs(path); err == nil {
			path = whole
		}
		if target, err := filepath.EvalSymlinks(path); err == nil {
			return target
		}
		return path
	}
	return a != "" && b != "" && resolve(a) == resolve(b)
}

// packetFiles are the files that were asked for; the others are nil.
type packetFiles struct{ trace, pcap io.Writer }

// traceLines returns what writes the trace, or nil.
func (f packetFiles) traceLines() func(simulate.Event) error {
	if f.trace == nil {
		return nil
	}
	var line []byte
	return func(e simulate.Event) error {
		line = ns2.AppendTraceLine(line[:0], e)
		_, err := f.trace.Write(line)
		return err
	}
}

// simulate runs a scenario and writes the files that were asked for.
func (f *traceFlags) simulate(ctx context.Context, sc *scenario.Scenario, known variants.Registry) (result.Result, error) {
	return f.record(func(files packetFiles) (result.Result, error) {
		trace := files.traceLines()
		if files.pcap == nil {
			return simulate.Trace(ctx, sc, known, trace)
		}
		capture, err := pcap.NewWriter(files.pcap)
		if err != nil {
			return result.Result{}, err
		}
		return simulate.Trace(ctx, sc, known, func(e simulate.Event) error {
			if err := capture.Add(e); err != nil || trace == nil {
				return err
			}
			return trace(e)
		})
	})
}

// recording is a file that is being written.
type recording struct {
	file   *atomicfile.File
	buffer *bufio.Writer
}

// record opens the files for a run, and keeps them if it succeeds.
func (f *traceFlags) record(run func(packetFiles) (result.Result, error)) (result.Result, error) {
	var files packetFiles
	var recordings []recording
	for _, output := range []struct {
		path   string
		writer *io.Writer
	}{{f.trace, &files.trace}, {f.pcap, &files.pcap}} {
		if output.path == "" {
			continue
		}
		file, err := atomicfile.Create(output.path)
		if err != nil {
			return result.Result{}, err
		}
		defer file.Discard()
		buffer := bufio.NewWriterSize(file, 1<<16)
		*output.writer, recordings = buffer, append(recordings, recording{file, buffer})
	}
	ran, err := run(files)
	if err != nil {
		return ran, err
	}
	return ran, commit(recordings)
}

// commit replaces no file until all are written out.
func commit(recordings []recording) error {
	for _, r := range recordings {
		if err := r.buffer.Flush(); err != nil {
			return err
		}
	}
	for _, r := range recordings {
		if err := r.file.Commit(); err != nil {
			return err
		}
	}
	return nil
}
