package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
)

// kernelRun is a result's run on a real kernel, which is shown beside the scored one.
type kernelRun struct {
	Name   string // of the kernel, such as "Linux 6.12"
	Says   string // a sentence on whether the result holds there
	Figure string // relative to the output folder
}

// addKernelRun puts the kernel's verdicts beside those of a result, if its claims were judged there.
func (r *result) addKernelRun(card *scorecard.Scorecard) {
	i := slices.IndexFunc(card.Experiments, func(e scorecard.Experiment) bool { return e.Repeats == r.ID })
	if i < 0 {
		return
	}
	run := card.Experiments[i]
	var sentences []string
	for _, judged := range card.ClaimsOf(run.ID) {
		if j := slices.IndexFunc(r.Claims, func(c claim) bool { return c.Name() == judged.Name() }); j >= 0 {
			r.Claims[j].OnKernel = &judged
			sentences = append(sentences, compareVerdicts(r.Claims[j].Claim, judged))
		}
	}
	if sentences != nil {
		sentences = append(sentences, "The kernel ran a changed set-up. Its figure names the changes, and shows the simulator on that set-up too.")
		r.Kernel = &kernelRun{Name: run.Platform, Says: strings.Join(sentences, " "), Figure: run.Figure}
	}
}

// compareVerdicts says whether a claim holds on real TCP, and how that differs from the scored run.
func compareVerdicts(scored, onKernel scorecard.Claim) string {
	words := map[[2]bool]string{
		{true, true}:   "holds on real TCP, as it does in the scored simulation",
		{true, false}:  "holds on real TCP, though not in the scored simulation",
		{false, true}:  "does not hold on real TCP, though it does in the scored simulation",
		{false, false}: "holds neither on real TCP nor in the scored simulation",
	}[[2]bool{holds(onKernel), holds(scored)}]
	doubt := ""
	if crossesABound(onKernel) {
		doubt = ", but the kernel's confidence interval crosses a bound"
	}
	return fmt.Sprintf("The claim %s %s (%s against %s)%s.", scored.Name(), words, onKernel.MeasuredText(), scored.MeasuredText(), doubt)
}

func crossesABound(c scorecard.Claim) bool {
	within := func(bound *float64) bool { return bound != nil && c.CI[0] < *bound && *bound < c.CI[1] }
	return c.CI != nil && (within(c.Low) || within(c.High))
}

func holds(c scorecard.Claim) bool { return c.Verdict == scorecard.Reproduced }

// kernelSummary is what the first screen says of the results that were judged on a kernel.
type kernelSummary struct {
	Name    string
	Results []kernelCount
}

type kernelCount struct {
	ID                         string
	Claims, OnKernel, AsScored int // how many there are, and how many hold
}

// OnKernel returns nil if no result was judged on one.
func (v view) OnKernel() (summary *kernelSummary) {
	for _, p := range v.Papers {
		for _, r := range p.Results {
			if r.Kernel == nil {
				continue
			}
			count := kernelCount{ID: r.ID}
			for _, c := range r.Claims {
				if c.OnKernel == nil {
					continue
				}
				count.Claims++
				if holds(*c.OnKernel) {
					count.OnKernel++
				}
				if holds(c.Claim) {
					count.AsScored++
				}
			}
			if summary == nil {
				summary = &kernelSummary{Name: r.Kernel.Name}
			}
			summary.Results = append(summary.Results, count)
		}
	}
	return summary
}
