package cli

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"strings"

	"github.com/spf13/cobra"

	"github.com/westbench/westbench/internal/declare/load"
	"github.com/westbench/westbench/internal/model/experiment"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/internal/peer/ns2"
)

type exportFlags struct {
	point int
	set   []string

	namesNoProfile bool // found in loading
}

// options take a file that names no profile as ns-2.35, since ns-2 can run neither linux nor classic.
func (f *exportFlags) options(check func(*scenario.Scenario) error) load.Options {
	return load.Options{
		Set: f.set, Check: check, DefaultProfile: scenario.ProfileNS2,
		OnDefaultProfile: func(load.DefaultProfile) { f.namesNoProfile = true },
	}
}

func (a *app) exportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export FILE",
		Short: "Print a scenario as an ns-2 script",
		Long: `Print a scenario as a script for which stock ns-2.35 prints the same counters as "westbench run".
What ns-2 lacks, such as Westwood, is refused by name. A file that names no profile is taken as ns-2.35.

With --point, the argument is an experiment, as a file or an ID, and the script is seed 1 of that point.`,
		Example: `  westbench export mine.cue > mine.tcl && ns mine.tcl
  westbench export westwoodplus/fig12 --point 0    list the points
  westbench export westwoodplus/fig12 --point 1`,
		Args:              oneFile,
		ValidArgsFunction: completeFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("point") {
				return a.exportPoint(cmd.Context(), args[0], &f)
			}
			fitsNS2 := func(sc *scenario.Scenario) error { return ns2.Check(sc, a.known) }
			sc, err := load.New(a.known, f.options(fitsNS2)).Scenario(args[0])
			if err != nil {
				return err
			}
			return a.export(cmd.Context(), &f, args[0], sc)
		},
	}
	cmd.Flags().IntVar(&f.point, "point", 0, "export point `N` of an experiment; 0 lists the points")
	registerSet(cmd, &f.set)
	return cmd
}

func (a *app) export(ctx context.Context, f *exportFlags, name string, sc *scenario.Scenario) error {
	script, err := ns2.Options{}.Script(ctx, sc, a.known)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if f.namesNoProfile {
		a.log.Warn().Msgf("the file names no profile, so the script is for %s; to run the same in westbench, add --set scenario.profile=%[1]s", sc.Profile)
	}
	if ns2.Statistical(sc) {
		a.log.Warn().Msg("ns-2 draws its own numbers for RED and random UDP, so its counters will agree only statistically")
	}
	return a.print(script)
}

func (a *app) exportPoint(ctx context.Context, name string, f *exportFlags) error {
	found, err := load.New(a.known, f.options(nil)).Experiments([]string{name})
	if err != nil {
		return err
	}
	if len(found) != 1 {
		return usageErrorf("%s has %d experiments; name one of them", name, len(found))
	}
	var list strings.Builder
	points := 0
	for _, part := range found[0].Parts {
		for _, point := range part.Points {
			points++
			if points == f.point {
				if err := a.checkPoint(name, f, point.Scenario); err != nil {
					return err
				}
				sc := *point.Scenario
				sc.Seed = 1
				return a.export(ctx, f, name, &sc)
			}
			fmt.Fprintln(&list, points, printable(pointLabel(part, point)))
		}
	}
	if f.point != 0 {
		return usageErrorf("%s has points 1 to %d; --point 0 lists them", name, points)
	}
	return a.print([]byte(list.String()))
}

// checkPoint refuses a point that ns-2 cannot run. A loaded scenario keeps no lines, so it is loaded again for them.
func (a *app) checkPoint(name string, f *exportFlags, point *scenario.Scenario) error {
	refusal := ns2.Check(point, a.known)
	if refusal == nil {
		return nil
	}
	_, located := load.New(a.known, f.options(func(sc *scenario.Scenario) error {
		if reflect.DeepEqual(sc, point) {
			return refusal
		}
		return nil
	})).Experiments([]string{name})
	return cmp.Or(located, refusal)
}

func pointLabel(part experiment.Part, point experiment.Point) string {
	words := []string{part.Name}
	for i, axis := range part.Axes {
		words = append(words, axis.Name+"="+axis.Levels[point.Levels[i]].Key)
	}
	return strings.TrimSpace(strings.Join(words, " "))
}
