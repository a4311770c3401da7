package cache

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/westbench/westbench/internal/atomicfile"
)

// blockSize is what a small file takes on most disks. Most entries are far smaller.
const blockSize = 4096

func onDisk(size int64) int64 { return (size + blockSize - 1) / blockSize * blockSize }

// Usage is a number of runs and the disk space that they take.
type Usage struct {
	Runs  int
	Bytes int64
}

// stored is one entry's file.
type stored struct {
	key  Key
	size int64
	used time.Time
}

// list finds the entries. It passes over any other file: a user may keep the cache in a folder of their own.
func (f Folder) list() ([]stored, error) {
	var all []stored
	err := filepath.WalkDir(f.runs()+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
		if err != nil {
			return unlessGone(err)
		}
		key, isEntry := parseKey(d.Name())
		if !isEntry || d.IsDir() || path != f.path(key) {
			return nil
		}
		info, err := d.Info()
		if err != nil {
			return unlessGone(err)
		}
		all = append(all, stored{key, onDisk(info.Size()), info.ModTime()})
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("cannot read the cache: %w", err)
	}
	return all, nil
}

func parseKey(name string) (Key, bool) {
	raw, err := hex.DecodeString(name)
	if err != nil || len(raw) != len(Key{}) {
		return Key{}, false
	}
	return Key(raw), true
}

// unlessGone forgives a file that another process has just removed.
func unlessGone(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

func usageOf(entries []stored) Usage {
	u := Usage{Runs: len(entries)}
	for _, e := range entries {
		u.Bytes += e.size
	}
	return u
}

// Usage returns what the cache holds, for all executables.
func (f Folder) Usage() (Usage, error) {
	all, err := f.list()
	return usageOf(all), err
}

// Sweep removes the half-written entries of killed processes. A live process writes its entry again.
func (f Folder) Sweep() { atomicfile.Sweep(f.scratch()) }

// Trim drops the runs that have gone unused for longest until at most limit bytes are left, but none of those in keep.
// Listing a large cache takes seconds, and a study trims after every batch. So Trim lists it again only once
// this process has stored enough to pass the limit.
func (c *Cache) Trim(limit int64, keep map[Key]bool) error {
	if size := c.size.Load(); size > 0 && size <= limit {
		return nil
	}
	_, left, err := c.trim(limit, keep)
	c.size.Store(left)
	return err
}

// trim returns what it dropped, and the bytes that are left.
func (f Folder) trim(limit int64, keep map[Key]bool) (dropped Usage, left int64, err error) {
	all, err := f.list()
	if err != nil {
		return Usage{}, 0, err
	}
	left = usageOf(all).Bytes
	if left <= limit {
		return Usage{}, left, nil
	}
	slices.SortFunc(all, func(a, b stored) int { return a.used.Compare(b.used) })
	for _, e := range all {
		if left <= limit {
			break
		}
		if keep[e.key] {
			continue
		}
		if err := unlessGone(os.Remove(f.path(e.key))); err != nil {
			return dropped, left, fmt.Errorf("cannot shrink the cache: %w", err)
		}
		dropped.Runs++
		dropped.Bytes += e.size
		left -= e.size
	}
	return dropped, left, nil
}

// Clean drops every run, and returns what it dropped.
func (f Folder) Clean() (Usage, error) {
	f.Sweep()
	dropped, _, err := f.trim(-1, nil)
	return dropped, err
}
