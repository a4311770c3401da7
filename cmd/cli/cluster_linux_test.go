package cli

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// clusterConfig takes the folder, the host, the user and two ports. Arrays are kept small on purpose.
const clusterConfig = `ClusterName=test
SlurmctldHost=%[2]s(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmctldPort=%[4]d
SlurmdPort=%[5]d
SlurmUser=%[3]s
SlurmdUser=%[3]s
AuthType=auth/munge
AuthInfo=socket=%[1]s/munge.socket
StateSaveLocation=%[1]s/state
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=1
MaxArraySize=3
NodeName=node NodeHostname=%[2]s NodeAddr=127.0.0.1 CPUs=16
PartitionName=main Nodes=node Default=YES
PartitionName=other Nodes=node MaxTime=60
`

// startCluster runs munged, slurmctld and slurmd on loopback until the test ends,
// and returns the environment variable that leads Slurm's commands to them.
func startCluster(t *testing.T) string {
	for _, program := range []string{"munged", "slurmctld", "slurmd", "sbatch"} {
		if findDaemon(program) == "" {
			t.Skipf("%s is not installed; on Debian, install slurmctld, slurmd, slurm-client and munge", program)
		}
	}
	host, prefix := loopbackHost(t)
	me, err := user.Current()
	must(t, err)
	dir, err := os.MkdirTemp("", "slurm") // short, since it holds sockets
	must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	w := workdir{t, dir, append(os.Environ(), "SLURM_CONF="+filepath.Join(dir, "slurm.conf"))}
	ports := freePorts(t, 2)
	w.write("slurm.conf", fmt.Sprintf(clusterConfig, dir, host, me.Username, ports[0], ports[1]))
	// The cluster uses no cgroups, but where it finds version 2, slurmd insists on systemd, which a container lacks.
	w.write("cgroup.conf", "CgroupPlugin=cgroup/v1\n")
	must(t, os.WriteFile(w.path("munge.key"), []byte(rand.Text()+rand.Text()), 0o600))
	must(t, os.Mkdir(w.path("state"), 0o700))
	must(t, os.Mkdir(w.path("spool"), 0o700))

	daemon := func(name string, args ...string) {
		words := slices.Concat(prefix, []string{findDaemon(name)}, args)
		p := w.launch(words[0], words[1:]...)
		t.Cleanup(func() {
			_ = p.cmd.Process.Signal(syscall.SIGTERM)
			overdue := time.AfterFunc(3*time.Second, func() { _ = p.cmd.Process.Kill() })
			defer overdue.Stop()
			_ = p.cmd.Wait()
			if t.Failed() {
				t.Logf("%s:\n%s", name, &p.output)
			}
		})
	}
	daemon("munged", "--foreground", "--force", "--origin=127.0.0.1", "--socket="+w.path("munge.socket"), "--key-file="+w.path("munge.key"),
		"--pid-file="+w.path("munge.pid"), "--seed-file="+w.path("munge.seed"))
	w.awaitFile("munge.socket")
	daemon("slurmctld", "-D")
	daemon("slurmd", "-D", "-N", "node")
	w.await("the node", func() bool {
		p := w.launch("sinfo", "--noheader", "--format=%T")
		return p.cmd.Wait() == nil && strings.TrimSpace(p.output.String()) == "idle"
	})
	t.Cleanup(func() {
		_ = w.launch("scancel", "--user="+me.Username).cmd.Wait()
		w.awaitEmptyQueue()
	})
	return w.env[len(w.env)-1]
}

func (w workdir) awaitEmptyQueue() {
	w.await("an empty queue", func() bool { return w.launch("squeue", "--noheader").expect(0) == "" })
}

func findDaemon(name string) string {
	for _, candidate := range []string{name, "/usr/sbin/" + name} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	return ""
}

// loopbackHost returns a host name that stands for 127.0.0.1, and the words that start a daemon under it.
// The daemons listen on whatever address the name of their host has.
func loopbackHost(t *testing.T) (host string, prefix []string) {
	prefix = []string{"unshare", "--uts", "sh", "-c", `hostname localhost && exec "$@"`, "sh"}
	if exec.Command(prefix[0], append(prefix[1:], "true")...).Run() == nil {
		return "localhost", prefix
	}
	host, err := os.Hostname()
	must(t, err)
	addresses, _ := exec.Command("getent", "--service=files", "ahostsv4", host).Output()
	if !strings.HasPrefix(string(addresses), "127.0.0.1 ") {
		t.Skipf("the daemons would not listen on 127.0.0.1: %s has another address, and we may not rename the host", host)
	}
	host, _, _ = strings.Cut(host, ".")
	return host, nil
}

func freePorts(t *testing.T, n int) []int {
	var ports []int
	for range n {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		must(t, err)
		defer func() { _ = listener.Close() }()
		ports = append(ports, listener.Addr().(*net.TCPAddr).Port)
	}
	return ports
}
