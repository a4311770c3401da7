package slurm

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"github.com/westbench/westbench/internal/atomicfile"
)

const workspacePrefix = "westbench-job-"

// Workspace is a folder, visible to all nodes, with the program, the script and the logs of one command.
type Workspace string

// NewWorkspace makes a workspace in parent. It copies the program, since the original may lie on a disk
// that the nodes lack, or be rebuilt while tasks wait. Each task runs it in dir, with its --shard after
// args[0], the subcommand.
func NewWorkspace(parent string, program io.Reader, dir string, args []string, shards int) (Workspace, error) {
	if strings.Contains(parent, `\`) {
		return "", fmt.Errorf("%s: Slurm cannot write logs to a path with a backslash; choose another --cache-dir", parent)
	}
	if err := os.MkdirAll(parent, 0o777); err != nil {
		return "", atomicfile.WriteError(parent, err)
	}
	folder, err := os.MkdirTemp(parent, workspacePrefix)
	if err != nil {
		return "", atomicfile.WriteError(parent, err)
	}
	w := Workspace(folder)
	err = w.copyProgram(program)
	if err == nil {
		err = atomicfile.Write(w.script(), []byte(w.scriptText(dir, args, shards)))
	}
	if err != nil {
		w.Remove()
		return "", err
	}
	return w, nil
}

func (w Workspace) program() string { return filepath.Join(string(w), "westbench") }
func (w Workspace) script() string  { return filepath.Join(string(w), "task.sh") }

func (w Workspace) copyProgram(program io.Reader) error {
	f, err := atomicfile.Create(w.program())
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := io.Copy(f, program); err != nil {
		return err
	}
	if err := f.Commit(); err != nil {
		return err
	}
	return atomicfile.WriteError(w.program(), os.Chmod(w.program(), 0o700))
}

// scriptText takes the shard of array index 0 as its argument. It ends in exec, so that
// Slurm signals the program itself and records its exit code.
func (w Workspace) scriptText(dir string, args []string, shards int) string {
	return fmt.Sprintf("#!/bin/sh\ncd %s || exit 2\nexec %s --shard \"$(($1 + SLURM_ARRAY_TASK_ID))/%d\" --jobs \"${SLURM_CPUS_PER_TASK:-1}\" %s\n",
		shellescape.Quote(dir), shellescape.QuoteCommand([]string{w.program(), args[0]}), shards, shellescape.QuoteCommand(args[1:]))
}

// logPattern is the argument of --output, in which Slurm expands a percent sign.
func (w Workspace) logPattern() string {
	return filepath.Join(strings.ReplaceAll(string(w), "%", "%%"), "%A_%a.log")
}

func (w Workspace) log(job string, index int) string {
	return filepath.Join(string(w), fmt.Sprintf("%s_%d.log", job, index))
}

// KeepLogs removes the copy of the program, which is large, and leaves the script and the logs.
func (w Workspace) KeepLogs() { _ = os.Remove(w.program()) }

// Remove deletes the workspace. What it cannot delete is left to Clean.
func (w Workspace) Remove() { _ = os.RemoveAll(string(w)) }

// Clean deletes all workspaces in parent.
func Clean(parent string) error {
	entries, _ := os.ReadDir(parent) // absent unless a job was ever submitted
	for _, e := range entries {
		if e.IsDir() && strings.HasPrefix(e.Name(), workspacePrefix) {
			if err := os.RemoveAll(filepath.Join(parent, e.Name())); err != nil {
				return fmt.Errorf("cannot remove the logs of a job: %w", err)
			}
		}
	}
	return nil
}
