package slurm

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
)

var (
	maxArraySize  = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)`)
	maxArrayTasks = regexp.MustCompile(`(?m)^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)`)
)

// arrayLimit reads from the output of `scontrol show config` how many indices, from 0, an array may have.
func arrayLimit(config string) (int, error) {
	limit := 1001 // Slurm's default
	if match := maxArraySize.FindStringSubmatch(config); match != nil {
		limit, _ = strconv.Atoi(match[1])
	}
	if match := maxArrayTasks.FindStringSubmatch(config); match != nil {
		tasks, _ := strconv.Atoi(match[1])
		limit = min(limit, tasks)
	}
	if limit == 0 {
		return 0, errors.New("this cluster allows no job arrays; submit jobs that each run a --shard")
	}
	return limit, nil
}

// array is one job array. Its task i computes shard first+i.
type array struct {
	first   int
	indices []int

	job, cluster string // Slurm's job number and the cluster that took it, once submitted
}

// split packs ascending shards into arrays whose indices all lie below limit.
func split(shards []int, limit int) []*array {
	var arrays []*array
	for _, shard := range shards {
		if len(arrays) == 0 || shard-arrays[len(arrays)-1].first >= limit {
			arrays = append(arrays, &array{first: shard})
		}
		last := arrays[len(arrays)-1]
		last.indices = append(last.indices, shard-last.first)
	}
	return arrays
}

// spec returns the argument of --array, such as 0-3,7.
func (a array) spec() string {
	var ranges []string
	for start := 0; start < len(a.indices); {
		end := start
		for end+1 < len(a.indices) && a.indices[end+1] == a.indices[end]+1 {
			end++
		}
		text := strconv.Itoa(a.indices[start])
		if end > start {
			text += "-" + strconv.Itoa(a.indices[end])
		}
		ranges, start = append(ranges, text), end+1
	}
	return strings.Join(ranges, ",")
}
