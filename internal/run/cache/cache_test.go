package cache

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"sync"
	"testing"
	"time"

	"github.com/westbench/westbench/internal/model/result"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func sample() Entry {
	series := []result.Series{{Flow: "é", Points: []result.Point{{At: 0.1, Value: math.Inf(1)}, {At: 2, Value: -3}}}, {}}
	return Entry{}.With([]Reading{
		{[32]byte{2}, result.Reading{Value: 1.0 / 3}},
		{[32]byte{1}, result.Reading{Series: series}},
	}, []string{"a warning"})
}

func TestEntriesSurviveExactly(t *testing.T) {
	c := &Cache{Folder: Folder(t.TempDir())}
	must(t, c.Store(Key{1}, sample()))
	if got, ok := c.Load(Key{1}); !ok || !reflect.DeepEqual(got, sample()) {
		t.Errorf("loaded %+v, want %+v", got, sample())
	}
	must(t, c.Store(Key{1}, sample().With([]Reading{{[32]byte{0}, result.Reading{Value: math.NaN()}}}, []string{"a warning"})))
	got, _ := c.Load(Key{1})
	if r, ok := got.Find([32]byte{0}); !ok || !math.IsNaN(r.Value) || len(got.Readings) != 3 || len(got.Warnings) != 1 {
		t.Errorf("loaded %+v, want NaN beside the two old readings, and one warning", got)
	}
}

func TestEveryDamageIsSeen(t *testing.T) {
	whole, err := encode(Key{1}, sample())
	must(t, err)
	for i := range whole {
		if _, ok := decode(Key{1}, whole[:i]); ok {
			t.Errorf("accepted the first %d bytes", i)
		}
		whole[i] ^= 1
		if _, ok := decode(Key{1}, whole); ok {
			t.Errorf("accepted a flipped bit in byte %d", i)
		}
		whole[i] ^= 1
	}
	if _, ok := decode(Key{2}, whole); ok {
		t.Error("accepted an entry under another key")
	}
}

func TestALongSeriesSurvives(t *testing.T) {
	c, long := &Cache{Folder: Folder(t.TempDir())}, []result.Series{{Points: make([]result.Point, 200_000)}}
	must(t, c.Store(Key{}, Entry{Readings: []Reading{{Reading: result.Reading{Series: long}}}}))
	if got, ok := c.Load(Key{}); !ok || len(got.Readings[0].Series[0].Points) != 200_000 {
		t.Error("the series was not loaded whole")
	}
}

func TestKeyDependsOnExecutableScenarioAndSeed(t *testing.T) {
	a, b := &Cache{executable: [32]byte{1}}, &Cache{executable: [32]byte{2}}
	keys := map[Key]bool{a.Key([32]byte{}, 1): true, b.Key([32]byte{}, 1): true, a.Key([32]byte{1}, 1): true, a.Key([32]byte{}, 2): true}
	if len(keys) != 4 {
		t.Errorf("got %d distinct keys, want 4", len(keys))
	}
}

func TestTrimDropsTheLeastRecentlyUsed(t *testing.T) {
	c := &Cache{Folder: Folder(t.TempDir())}
	for i := range byte(5) {
		must(t, c.Store(Key{i}, Entry{}))
		stamp := time.Unix(int64(i)*1000+1e9, 0)
		must(t, os.Chtimes(c.path(Key{i}), stamp, stamp))
	}
	c.Touch(Key{1})
	must(t, c.Trim(3*blockSize, map[Key]bool{{0}: true}))
	for i, want := range []bool{true, true, false, false, true} {
		if _, got := c.Load(Key{byte(i)}); got != want {
			t.Errorf("entry %d kept: %v, want %v", i, got, want)
		}
	}
}

func TestRepeatedTrimsHoldTheLimit(t *testing.T) {
	c := &Cache{Folder: Folder(t.TempDir())}
	for i := range 10 {
		must(t, c.Store(Key{byte(i)}, Entry{}))
		must(t, c.Trim(4*blockSize, nil))
		if usage, err := c.Usage(); err != nil || usage.Runs != min(i+1, 4) {
			t.Errorf("after %d runs the cache holds %+v, %v", i+1, usage, err)
		}
	}
}

func TestCleanLeavesOtherFiles(t *testing.T) {
	c := &Cache{Folder: Folder(t.TempDir())}
	must(t, c.Store(Key{}, Entry{}))
	notes := filepath.Join(c.runs(), "00", "notes.txt")
	must(t, os.WriteFile(notes, nil, 0o666))
	if removed, err := c.Clean(); err != nil || removed != (Usage{1, blockSize}) {
		t.Errorf("removed %+v, %v; want one run", removed, err)
	}
	_, err := os.Stat(notes)
	must(t, err)
}

func TestStoreOutlivesASweep(t *testing.T) {
	c := &Cache{Folder: Folder(t.TempDir())}
	var others sync.WaitGroup
	for i := range 300 {
		if i%10 == 0 {
			others.Wait()
			others.Go(c.Sweep)
		}
		must(t, c.Store(Key{byte(i)}, sample()))
	}
	others.Wait()
}
