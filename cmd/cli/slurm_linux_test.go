package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestSlurm(t *testing.T) {
	config := startCluster(t)
	for name, test := range map[string]func(workdir){
		"same bytes as a local run":  slurmSameBytes,
		"an evaluation":              slurmEvaluation,
		"failed tasks":               slurmFailedTasks,
		"a task that fails once":     slurmRetries,
		"Ctrl-C":                     slurmCtrlC,
		"options that sbatch denies": slurmRefusal,
		"a cancelled pending task":   slurmCancelledTask,
		"a job that cannot start":    slurmCannotStart,
		"a throttle, and --quiet":    slurmThrottle,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := filepath.Join(t.TempDir(), `it's a "dir" é $HOME %j`)
			w := workdirAt(t, dir)
			w.env = append(w.env, config)
			w.write("mixed.cue", strings.ReplaceAll(w.tree(".")["small.cue"], `"newreno"`, `"faulty"`))
			test(w)
		})
	}
}

// tasks returns a field of each task that has the given job name.
func (w workdir) tasks(name, field string) []string {
	return strings.Fields(w.launch("squeue", "--noheader", "--array", "--states=all", "--name="+name, "--format="+field).expect(0))
}

// The tasks must come to the same draws, or the command would find its runs missing.
func slurmEvaluation(w workdir) {
	command := []string{"evaluate", "westwood", "--only", "loss,delay", "--draws", "2", "--set", "tau=2 s", "--set", "given.rate=2"}
	w.start(append(command, "--no-cache", "--out", "local")...).expect(0)
	w.start(append(command, "--out", "out", "--slurm", "2")...).expect(0, "with 2 tasks")
	w.expectTree("out", w.tree("local"))
}

func slurmSameBytes(w workdir) {
	const file = `my "own" file's.cue`
	w.write(file, w.tree(".")["small.cue"])
	command := []string{"reproduce", file, "--seeds", "3", "--set", "scenario.links.radio.rate=3 Mb/s"}
	w.start(append(command, "--no-cache", "--out", "local")...).expect(0)
	// Five tasks need two arrays under MaxArraySize=3.
	command = append(command, "--out", "out", "--slurm", "5", "--", "--partition=other", "--time", "5", "--job-name=same")
	w.start(command...).expect(0, "with 3 tasks", "with 2 tasks", "12 simulated, 0 reused")
	w.expectTree("out", w.tree("local"))
	if got := strings.Join(w.tasks("same", "%P/%l/%T"), " ") + " "; got != strings.Repeat("other/5:00/COMPLETED ", 5) {
		w.Errorf("the tasks are %s", got)
	}
	if left := w.glob("cache/slurm/*"); len(left) > 0 {
		w.Errorf("left over: %q", left)
	}
	w.start(command...).expect(0, "0 simulated, 12 reused")
	if n := len(w.tasks("same", "%i")); n != 5 {
		w.Errorf("with nothing missing, %d tasks were submitted", n-5)
	}
}

func slurmFailedTasks(w workdir) {
	w.write("panic", "")
	command := []string{"reproduce", "mixed.cue", "--slurm", "8", "--", "--job-name=failing"}
	output := w.start(command...).expect(3, "ended as FAILED", "4 runs still missing")
	logs := regexp.MustCompile(`its log is (.*)`).FindAllStringSubmatch(output, -1)
	if len(logs) != 8 {
		w.Errorf("want the logs of four tasks, submitted twice:\n%s", output)
	}
	for _, log := range logs {
		if text, err := os.ReadFile(log[1]); err != nil || !strings.Contains(string(text), "panic: out of order") {
			w.Errorf("the log holds %q, %v", text, err)
		}
	}
	must(w.T, os.Remove(w.path("panic")))
	w.start(command...).expect(0, "4 simulated, 4 reused")
	if n := len(w.tasks("failing", "%i")); n != 8+4+4 {
		w.Errorf("%d tasks were submitted, want 8, then the 4 missing ones twice", n)
	}
	w.start("cache", "clean").expect(0)
	if left := w.glob("cache/slurm/*"); len(left) > 0 {
		w.Errorf("cache clean left %q", left)
	}
}

func slurmRetries(w workdir) {
	w.write("panic-once", "")
	w.start("reproduce", "mixed.cue", "--slurm", "3").expect(0, "with 3 tasks", "warning: task ", "with 1 task;", "8 simulated")
}

func slurmCtrlC(w workdir) {
	w.write("hang", "")
	p := w.start("reproduce", "mixed.cue", "--set", "variant=faulty", "--slurm", "4", "--", "--job-name=stopped")
	w.awaitFile("hanging")
	w.await("all four tasks", func() bool { return len(w.tasks("stopped", "%i")) == 4 })
	p.ctrlC()
	p.expect(130, "interrupted")
	w.await("the tasks to be cancelled", func() bool {
		states := w.tasks("stopped", "%T")
		return len(states) > 0 && strings.ReplaceAll(strings.Join(states, ""), "CANCELLED", "") == ""
	})
}

func slurmRefusal(w workdir) {
	w.start("reproduce", "small.cue", "--slurm", "2", "--", "--partition=absent").expect(3, "sbatch failed: ", "invalid partition")
}

func slurmCancelledTask(w workdir) {
	for name, which := range map[string]string{"one": "_1", "whole": ""} {
		p := w.start("reproduce", "small.cue", "--cache-dir", name, "--slurm", "3", "--", "--hold", "--job-name="+name)
		w.await("the array", func() bool { return len(w.tasks(name, "%F")) == 3 })
		job := w.tasks(name, "%F")[0]
		w.launch("scancel", job+which).expect(0)
		if which != "" {
			w.launch("scontrol", "release", job).expect(0)
		}
		if output := p.expect(3, job+"_1 (shard 2/3) was cancelled before it started"); strings.Count(output, "submitted Slurm job") != 1 {
			w.Errorf("it was submitted again:\n%s", output)
		}
	}
}

func slurmCannotStart(w workdir) {
	w.write("log", "")
	p := w.launch("sh", "-c", "exec westbench reproduce small.cue --slurm 2 -- --partition=other --time=600 2>>log")
	w.await("the reason", func() bool {
		log, _ := os.ReadFile(w.path("log"))
		return strings.Contains(string(log), "is waiting; Slurm's reason is PartitionTimeLimit")
	})
	p.ctrlC()
	p.expect(130)
}

func slurmThrottle(w workdir) {
	p := w.start("reproduce", "small.cue", "--slurm", "3%2", "--", "--quiet", "--hold", "--job-name=throttled")
	w.await("the array", func() bool { return len(w.tasks("throttled", "%F")) == 3 })
	job := w.tasks("throttled", "%F")[0]
	w.launch("scontrol", "show", "job", job).expect(0, "ArrayTaskThrottle=2")
	w.launch("scontrol", "release", job).expect(0)
	p.expect(0, "8 simulated")
}

func TestSlurmMissing(t *testing.T) {
	w := newWorkdir(t)
	w.env = append(w.env, "PATH="+w.dir)
	w.start("reproduce", "small.cue", "--slurm", "2").expect(3, "--slurm needs Slurm's scontrol on the PATH")
}
