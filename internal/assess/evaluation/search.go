package evaluation

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"al.essio.dev/pkg/shellescape"

	"github.com/westbench/westbench/internal/model/experiment"
)

const (
	// SearchRounds is how often the search steps on from the worst paths so far.
	SearchRounds = 3
	// drawsPerStep keeps the search in proportion: each round tries one new path for this many draws.
	drawsPerStep = 8
	// searchParents is how many of the worst paths a round steps on from, in turn.
	searchParents = 2
	// firstReach is the longest step of the first round, as a share of each range. Each later round reaches less far.
	firstReach, reachShrinks = 0.5, 0.7

	// The draws have seeds from 1001, the search from searchSeeds, and the repeats from 1.
	searchSeeds = 101
	mostRepeats = 5
)

// worstFirst sorts the trials that have all their values by their shortfall.
func worstFirst(trials []*Trial) []*Trial {
	sorted := slices.DeleteFunc(slices.Clone(trials), func(t *Trial) bool { return math.IsNaN(t.shortfall()) })
	slices.SortStableFunc(sorted, func(a, b *Trial) int { return cmp.Compare(b.shortfall(), a.shortfall()) })
	return sorted
}

// Search adds a round of the search, counted from 0, and returns its trials, which must run before the next round.
// Each is a random step from one of the worst paths so far.
func (all *Trials) Search(round int) []*Trial {
	parents := worstFirst(slices.Concat(all.Draws, all.Searched))
	parents = parents[:min(len(parents), searchParents)]
	if len(parents) == 0 || len(all.Experiment.Ranges) == 0 {
		return nil
	}
	random := rand.New(rand.NewPCG(uint64(round), uint64(len(all.Draws))))
	reach := firstReach * math.Pow(reachShrinks, float64(round))
	trials := make([]*Trial, max(1, len(all.Draws)/drawsPerStep))
	for i := range trials {
		t := &Trial{Experiment: all.Experiment, Seed: searchSeeds + len(all.Searched) + i}
		for k, r := range all.Experiment.Ranges {
			step := float64(reach * (2*random.Float64() - 1))
			quantile := r.Quantile(parents[i%len(parents)].Path[k]) + step
			t.Path = append(t.Path, r.At(min(max(quantile, 0), 1)))
		}
		trials[i] = t
	}
	all.Searched = append(all.Searched, trials...)
	return trials
}

// Repeat adds and returns trials of the worst path so far, on seeds that played no part in choosing it.
func (all *Trials) Repeat() []*Trial {
	found := worstFirst(slices.Concat(all.Draws, all.Searched))
	if len(found) == 0 {
		return nil
	}
	for seed := 1; seed <= min(mostRepeats, len(all.Draws)); seed++ {
		all.Repeats = append(all.Repeats, &Trial{Experiment: all.Experiment, Path: found[0].Path, Seed: seed})
	}
	return all.Repeats
}

// Worst is one run on the path where the variant did worst beside the baselines.
type Worst struct {
	Value     Number            `json:"value"`
	Baselines map[string]Number `json:"baselines"` // on the same path and seed
	Path      map[string]string `json:"path"`
	Seed      int               `json:"seed"`
	// Repeats counts the fresh seeds on which the path ran again. The run shown is the median one of them.
	Repeats int `json:"repeats"`
	// Confirmed says that the variant was behind every baseline on each fresh seed, and by the margin on the median one.
	Confirmed bool   `json:"confirmed"`
	Command   string `json:"command"`

	Trial *Trial `json:"-"`
}

// worst returns the median repeat or, where there was no search, the worst draw. It is nil if no trial has all its values.
func (all *Trials) worst(flags string) *Worst {
	var t *Trial
	repeats, draws := worstFirst(all.Repeats), worstFirst(all.Draws)
	switch {
	case len(repeats) > 0:
		t = repeats[len(repeats)/2]
	case len(draws) > 0:
		t = draws[0]
	default:
		return nil
	}
	w := &Worst{
		Value: Number(t.Value(experiment.TestedLevel)), Baselines: map[string]Number{}, Path: map[string]string{},
		Seed: t.Seed, Repeats: len(repeats), Command: t.Command(flags), Trial: t,
	}
	w.Confirmed = len(repeats) > 1 && t.shortfall() >= 1 && repeats[len(repeats)-1].shortfall() > 0
	for _, baseline := range all.Experiment.Criterion.Baselines {
		w.Baselines[baseline] = Number(t.Value(baseline))
	}
	for i, r := range all.Experiment.Ranges {
		w.Path[r.Name] = t.Path[i].Text
	}
	return w
}

// Command returns the command line that repeats the variant's run. flags choose the platform, and may be empty.
func (t *Trial) Command(flags string) string {
	line := "westbench run " + t.Experiment.Command
	for i, r := range t.Experiment.Ranges {
		line += " --set " + shellescape.Quote(r.Name+"="+t.Path[i].Text)
	}
	line += " --at " + experiment.ControllerAxis + "=" + experiment.TestedLevel + " --seed " + strconv.Itoa(t.Seed)
	if flags != "" {
		line += " " + flags
	}
	return line
}
