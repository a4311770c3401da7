package slurm

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
)

// shortOptions splits a word such as -vQp into the options that take no value, and the rest.
var shortOptions = regexp.MustCompile(`(?s)^-([HOQWsv]*)(.*)`)

// abbreviates reports whether sbatch could take name for the long option, of which any unique beginning will do.
func abbreviates(name, long string) bool {
	return len(name) > len("--x") && strings.HasPrefix(long, name)
}

// CheckOptions refuses the sbatch options that conflict with those that westbench sets.
func CheckOptions(options []string) error {
	if len(options) > 0 && !strings.HasPrefix(options[0], "-") {
		return fmt.Errorf("%q is not an option of sbatch; put IDs and files before --", options[0])
	}
	for _, option := range options {
		name, _, _ := strings.Cut(option, "=")
		ours := slices.ContainsFunc([]string{"--array", "--output", "--error", "--wrap", "--wait", "--test-only"},
			func(long string) bool { return abbreviates(name, long) })
		if short := shortOptions.FindStringSubmatch(option); short != nil && !strings.HasPrefix(option, "--") {
			name = "-" + short[2][:min(len(short[2]), 1)]
			if strings.Contains(short[1], "W") {
				name = "-W"
			}
			ours = slices.Contains([]string{"-a", "-o", "-e", "-W"}, name)
		}
		if ours && (name == "-a" || abbreviates(name, "--array")) {
			return fmt.Errorf("westbench submits and follows the array itself; leave out sbatch's %s, and throttle it with --slurm N%%M", name)
		}
		if ours {
			return fmt.Errorf("westbench submits and follows the array itself; leave out sbatch's %s", name)
		}
	}
	return nil
}

// withoutQuiet drops --quiet, under which sbatch would not name the job. Its messages are not shown in any case.
func withoutQuiet(options []string) []string {
	var kept []string
	for _, option := range options {
		if short := shortOptions.FindStringSubmatch(option); short != nil && strings.Contains(short[1], "Q") {
			option = "-" + strings.ReplaceAll(short[1], "Q", "") + short[2]
			if option == "-" {
				continue
			}
		}
		if !abbreviates(option, "--quiet") {
			kept = append(kept, option)
		}
	}
	return kept
}

// clustersOf returns the clusters among which sbatch will choose. The empty name is the local one, which also stands for "all".
func clustersOf(options []string) []string {
	list := cmp.Or(os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS"))
	for i, option := range options {
		name, value, joined := strings.Cut(option, "=")
		if short := shortOptions.FindStringSubmatch(option); short != nil && strings.HasPrefix(short[2], "M") {
			name, value, joined = "--clusters", short[2][1:], len(short[2]) > 1
		}
		switch {
		case name != "--clusters" && name != "--cluster":
		case joined:
			list = value
		case i+1 < len(options):
			list = options[i+1]
		}
	}
	if list == "all" {
		list = ""
	}
	return strings.Split(list, ",")
}

// on returns the option that leads one of Slurm's commands to a cluster, and then args.
func on(cluster string, args ...string) []string {
	if cluster == "" {
		return args
	}
	return append([]string{"--clusters=" + cluster}, args...)
}
