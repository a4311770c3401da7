// Package cache keeps finished runs on disk, one file each, for any number of processes at once.
package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/rogpeppe/go-internal/robustio"

	"github.com/westbench/westbench/internal/atomicfile"
)

// Key names one run of one executable.
type Key [sha256.Size]byte

// Folder is the place of a cache. Nothing is written there until a run is stored.
type Folder string

func (f Folder) runs() string    { return filepath.Join(string(f), "runs") }
func (f Folder) scratch() string { return filepath.Join(f.runs(), "partial") }

// Jobs returns the folder for the scripts and logs of cluster jobs.
func (f Folder) Jobs() string { return filepath.Join(string(f), "slurm") }

func (f Folder) path(key Key) string {
	name := hex.EncodeToString(key[:])
	return filepath.Join(f.runs(), name[:2], name)
}

// Cache is a Folder as one executable sees it. It is safe for concurrent use.
type Cache struct {
	Folder
	executable [sha256.Size]byte
	// size is what the last Trim left in the folder, and what has been stored since. It is 0 before the first Trim.
	size atomic.Int64
}

// Open returns the cache of the running executable.
func Open(folder Folder) (*Cache, error) {
	program, err := OpenExecutable()
	if err != nil {
		return nil, err
	}
	defer func() { _ = program.Close() }()
	h := sha256.New()
	if _, err := io.Copy(h, program); err != nil {
		return nil, fmt.Errorf("cannot read the executable: %w", err)
	}
	return &Cache{Folder: folder, executable: [sha256.Size]byte(h.Sum(nil))}, nil
}

// On returns the same folder for the runs that something else does for the executable, such as a kernel.
func (c *Cache) On(identity [sha256.Size]byte) *Cache {
	return &Cache{Folder: c.Folder, executable: sha256.Sum256(append(c.executable[:], identity[:]...))}
}

// OpenExecutable opens the running program; on Linux even if it has since been rebuilt or removed.
func OpenExecutable() (*os.File, error) {
	if f, err := os.Open("/proc/self/exe"); err == nil {
		return f, nil
	}
	path, err := os.Executable()
	if err != nil {
		return nil, fmt.Errorf("cannot find the executable: %w", err)
	}
	return os.Open(path)
}

// Key returns the key of the scenario with the given hash under a seed.
func (c *Cache) Key(scenario [sha256.Size]byte, seed int) Key {
	var text [2*sha256.Size + 8]byte
	copy(text[:], c.executable[:])
	copy(text[sha256.Size:], scenario[:])
	binary.LittleEndian.PutUint64(text[2*sha256.Size:], uint64(seed))
	return sha256.Sum256(text[:])
}

// Load returns a stored run, or false if it is absent or damaged.
func (c *Cache) Load(key Key) (Entry, bool) {
	data, err := robustio.ReadFile(c.path(key))
	if err != nil {
		return Entry{}, false
	}
	return decode(key, data)
}

// Touch marks a run as used, so that Trim drops it later.
func (c *Cache) Touch(key Key) {
	now := time.Now()
	_ = os.Chtimes(c.path(key), now, now) // a read-only cache still serves
}

// Store keeps a run, in place of what the key held.
func (c *Cache) Store(key Key, e Entry) error {
	data, err := encode(key, e)
	if err != nil {
		return err
	}
	if c.size.Load() > 0 {
		c.size.Add(onDisk(int64(len(data))))
	}
	path := c.path(key)
	// Another process may remove the temporary file before it is in place, so try a few times.
	for range 5 {
		err = c.write(path, data)
		if err == nil {
			return nil
		}
		if info, statErr := os.Lstat(path); statErr == nil && info.IsDir() {
			_ = os.Remove(path)
		} else if !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	return fmt.Errorf("cannot write to the cache in %s: %w; choose another with --cache-dir, or pass --no-cache",
		c.Folder, errors.Unwrap(err))
}

// write makes the folders first, since on macOS a rename into a missing one is tried for two seconds.
func (c *Cache) write(path string, data []byte) error {
	for _, dir := range []string{c.scratch(), filepath.Dir(path)} {
		if err := os.MkdirAll(dir, 0o777); err != nil {
			return atomicfile.WriteError(path, err)
		}
	}
	return atomicfile.WriteUnsynced(path, c.scratch(), data)
}
