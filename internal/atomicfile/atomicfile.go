// Package atomicfile replaces files so that a reader, a kill or a full disk never meets half of one.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/robustio"
)

const tempPrefix = ".westbench-tmp-"

// File is a file being written. Nothing changes at its path until Commit.
type File struct {
	out  *os.File
	path string
	temp string // empty for a device or a pipe, and once renamed
}

// Create starts to replace a file that the user named. It follows symbolic links,
// and writes straight to a device or a pipe. Call Discard when done, committed or not.
func Create(path string) (*File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		out, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return nil, WriteError(path, err)
		}
		return &File{out: out, path: path}, nil
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return stage(path)
}

// stage opens the temporary file that will replace path. Its name ends in the target's, so that
// the next writer of that target can find and remove what a killed one left.
func stage(path string) (*File, error) {
	dir, suffix := filepath.Dir(path), "-"+shortened(filepath.Base(path))
	sweep(dir, suffix)
	return stageAt(path, filepath.Join(dir, tempName()+suffix))
}

func stageAt(path, temp string) (*File, error) {
	out, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, WriteError(path, err)
	}
	return &File{out: out, path: path, temp: temp}, nil
}

func tempName() string { return tempPrefix + rand.Text() }

// shortened leaves room for the prefix within the 255 bytes that a name may have.
func shortened(name string) string { return strings.ToValidUTF8(name[:min(len(name), 200)], "") }

func (f *File) Write(p []byte) (int, error) {
	n, err := f.out.Write(p)
	return n, WriteError(f.path, err)
}

// Commit puts the file in place.
func (f *File) Commit() error {
	if err := f.flush(); err != nil {
		return err
	}
	return f.rename()
}

func (f *File) flush() error {
	if f.temp != "" {
		if err := f.out.Sync(); err != nil {
			return WriteError(f.path, err)
		}
	}
	return WriteError(f.path, f.out.Close())
}

func (f *File) rename() error {
	if f.temp == "" {
		return nil
	}
	// Windows refuses while another process reads the file, so this tries for a while.
	if err := robustio.Rename(f.temp, f.path); err != nil {
		return WriteError(f.path, err)
	}
	f.temp = ""
	return nil
}

// Discard drops whatever has not been committed.
func (f *File) Discard() {
	_ = f.out.Close() // already closed after Commit
	if f.temp != "" {
		_ = os.Remove(f.temp) // if this fails, the next writer sweeps it up
	}
}

// Write replaces the file at path, as Create and Commit do.
func Write(path string, data []byte) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}

// Content is a file to be written.
type Content struct {
	Path string
	Data []byte
}

// WriteAll replaces the files in order, but none until all are on the disk, so a full disk changes nothing.
// At that point it also removes the obsolete ones. It makes folders as needed,
// and replaces a symbolic link rather than following it.
func WriteAll(files []Content, obsolete []string) error {
	staged := make([]*File, 0, len(files))
	defer func() {
		for _, f := range staged {
			f.Discard()
		}
	}()
	for _, c := range files {
		dir := filepath.Dir(c.Path)
		if err := os.MkdirAll(dir, 0o777); err != nil {
			return WriteError(c.Path, err)
		}
		f, err := stageAt(c.Path, filepath.Join(dir, tempName()))
		if err != nil {
			return err
		}
		staged = append(staged, f)
		if _, err := f.Write(c.Data); err != nil {
			return err
		}
		if err := f.flush(); err != nil {
			return err
		}
	}
	for _, path := range obsolete {
		if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) && err != nil {
			return WriteError(path, err)
		}
	}
	for _, f := range staged {
		if err := f.rename(); err != nil {
			return err
		}
	}
	return nil
}

// WriteUnsynced replaces a file by way of the folder scratch, without waiting for the disk.
// It is for files that carry their own checksum. Both folders must exist.
func WriteUnsynced(path, scratch string, data []byte) error {
	f, err := stageAt(path, filepath.Join(scratch, tempName()))
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	if err := f.out.Close(); err != nil {
		return WriteError(path, err)
	}
	return f.rename()
}

// Sweep removes the temporary files in dir. A writer that is still at work there gets an error.
func Sweep(dir string) { sweep(dir, "") }

// sweep removes the temporary files whose names end in suffix, or all of them if it is empty.
func sweep(dir, suffix string) {
	entries, _ := os.ReadDir(dir) // a folder that cannot be read has nothing that we could remove
	for _, e := range entries {
		rest, ours := strings.CutPrefix(e.Name(), tempPrefix)
		_, target, _ := strings.Cut(rest, "-")
		if ours && (suffix == "" || "-"+target == suffix) {
			_ = os.Remove(filepath.Join(dir, e.Name()))
		}
	}
}

// Error is a failure to write a file.
type Error struct {
	Path  string
	Cause error
}

func (e *Error) Error() string { return fmt.Sprintf("cannot write %s: %v", e.Path, e.Cause) }
func (e *Error) Unwrap() error { return e.Cause }

// WriteError returns err as an Error about path, without the names of temporary files; nil stays nil.
func WriteError(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return &Error{Path: path, Cause: err}
}
