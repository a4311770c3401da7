package sensitivity

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
)

const (
	shuffles = 500
	// falseAlarm is the level of each of the three tests by which a given can stand out.
	falseAlarm = 0.015
	// leastOfMargin is how much of the margin a given must explain to decide a claim whose verdicts alone show nothing.
	leastOfMargin = 0.3
)

// factor is a parameter as a grouping of the draws.
type factor struct {
	name   string
	size   int
	groups []int // of each draw, below size
	labels []string
}

func (f factor) crossed(other factor) factor {
	both := factor{size: f.size * other.size, groups: make([]int, len(f.groups))}
	for i := range both.groups {
		both.groups[i] = f.groups[i]*other.size + other.groups[i]
	}
	return both
}

// between returns the sum of squares between the groups, for an outcome with mean 0, and its degrees of freedom.
func (f factor) between(centred []float64) (squares, freedom float64) {
	var small [2][32]float64 // spares the usual factor an allocation for each shuffle
	sums, counts := small[0][:], small[1][:]
	if f.size > len(sums) {
		sums, counts = make([]float64, f.size), make([]float64, f.size)
	}
	for i, group := range f.groups {
		sums[group] += centred[i]
		counts[group]++
	}
	for group, count := range counts[:f.size] {
		if count > 0 {
			squares += sums[group] * sums[group] / count
			freedom++
		}
	}
	return squares, freedom - 1
}

// explains is the share of an outcome's variance that lies between the groups, less what chance puts there (ε²).
func (f factor) explains(outcome []float64) float64 {
	squares, freedom := f.between(standardised(outcome))
	rest := float64(len(outcome)-1) - freedom
	if rest <= 0 {
		return 0
	}
	return (squares - freedom) / rest
}

func standardised(outcome []float64) []float64 {
	mean, spread := stat.MeanStdDev(outcome, nil)
	scores := make([]float64, len(outcome))
	for i, v := range outcome {
		if spread > 0 {
			scores[i] = stat.StdScore(v, mean, spread)
		}
	}
	return scores
}

// decision names the parameters that stand out, if any do.
type decision struct {
	first, second *factor
	outcome       []float64 // that they explain
}

// decide looks for a parameter that moves the verdict, then for two that do so only together,
// and last for one that moves the margin, which shows more where nearly all verdicts agree.
func decide(factors []factor, inside, margins []float64) decision {
	whole := factor{size: 1, groups: make([]int, len(inside))}
	if i := standsOut(factors, whole, inside); i >= 0 {
		return decision{&factors[i], partner(factors, i, inside), inside}
	}
	var pairs []factor
	var members [][2]int
	for i := range factors {
		for j := range i {
			pairs, members = append(pairs, factors[i].crossed(factors[j])), append(members, [2]int{j, i})
		}
	}
	if k := standsOut(pairs, whole, inside); k >= 0 {
		first, second := &factors[members[k][0]], &factors[members[k][1]]
		if second.explains(inside) > first.explains(inside) {
			first, second = second, first
		}
		return decision{first, second, inside}
	}
	if i := standsOut(factors, whole, margins); i >= 0 && factors[i].explains(margins) >= leastOfMargin {
		return decision{&factors[i], nil, margins}
	}
	return decision{outcome: inside}
}

// partner finds a parameter that matters among the draws that share a value of the first.
func partner(factors []factor, first int, outcome []float64) *factor {
	crossed := make([]factor, len(factors))
	for i, f := range factors {
		crossed[i] = factors[first].crossed(f)
	}
	if i := standsOut(crossed, factors[first], outcome); i >= 0 && i != first {
		return &factors[i]
	}
	return nil
}

// standsOut returns the candidate that explains most beyond the strata, or -1 if the best of all candidates
// often does as well on outcomes that are shuffled within the strata. That allows for how many there are.
func standsOut(candidates []factor, strata factor, outcome []float64) int {
	scores := standardised(outcome)
	known, knownFreedom := strata.between(scores)
	noise := (float64(len(scores)-1) - known) / (float64(len(scores)-1) - knownFreedom)
	if !(noise > 1e-9) {
		return -1
	}
	best := func() (index int, excess float64) {
		index, excess = -1, math.Inf(-1)
		for i, f := range candidates {
			squares, freedom := f.between(scores)
			freedom -= knownFreedom
			if freedom > 0 {
				// Wilson and Hilferty's cube root makes χ² of any degrees of freedom comparable.
				spread := 2 / (9 * freedom)
				if z := (math.Cbrt(max(squares-known, 0)/noise/freedom) - 1 + spread) / math.Sqrt(spread); z > excess+1e-9 {
					index, excess = i, z
				}
			}
		}
		return index, excess
	}
	winner, observed := best()
	members := make([][]int, strata.size)
	for draw, group := range strata.groups {
		members[group] = append(members[group], draw)
	}
	members = slices.DeleteFunc(members, func(draws []int) bool { return len(draws) < 2 })
	random := rand.New(rand.NewPCG(1, uint64(len(scores))))
	for matched, shuffle := 0, 0; winner >= 0 && shuffle < shuffles; shuffle++ {
		for _, draws := range members {
			random.Shuffle(len(draws), func(i, j int) { scores[draws[i]], scores[draws[j]] = scores[draws[j]], scores[draws[i]] })
		}
		if _, excess := best(); excess >= observed-1e-9 {
			matched++
			if float64(matched) > falseAlarm*shuffles {
				return -1
			}
		}
	}
	return winner
}
