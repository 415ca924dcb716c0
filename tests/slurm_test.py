"""scripts/slurm on a real Slurm of one node, on the loopback interface."""

import getpass
import json
import os
import signal
import socket
import subprocess
import time
import unittest
from pathlib import Path

from common import ROOT, VERIFY, InScratch, has_re2_of_2022

CONFIGURATION = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={folder}/munge
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node Default=YES
"""
# A shard must outlast its first record, which a finding brings on at once.
COUNT = 6000 if has_re2_of_2022() else 20000
FUZZ = ["--count", str(COUNT), "--no-ledger"]


def free_ports():
    with socket.socket() as first, socket.socket() as second:
        for each in (first, second):
            each.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


def record(run):
    summary = json.loads((run / "summary.json").read_text())
    lines = (run / "findings.jsonl").read_text().splitlines()
    findings = {(finding["signature"], finding["pattern"], finding["count"])
                for finding in map(json.loads, lines)}
    return summary["patterns"], summary["comparisons"], findings


class Cluster(InScratch):
    def start(self, *command):
        with open(self.folder / f"{command[0]}.log", "w") as log:
            daemon = subprocess.Popen(command, env=self.env, stdout=log,
                                      stderr=log)
        self.addCleanup(daemon.wait)
        self.addCleanup(daemon.terminate)

    def wait_for(self, condition):
        deadline = time.monotonic() + 180
        while not (result := condition()):
            if time.monotonic() > deadline:
                self.fail("\n".join(log.read_text()[-1500:]
                                    for log in self.folder.rglob("*.log")))
            time.sleep(0.1)
        return result

    def setUp(self):
        super().setUp()
        folder = self.folder
        # The daemons listen on the address of the host's name.
        if not socket.gethostbyname(socket.gethostname()).startswith("127."):
            self.skipTest("this host's name is not on the loopback interface")
        (folder / "slurm.conf").write_text(CONFIGURATION.format(
            host=socket.gethostname().split(".")[0], ports=free_ports(),
            user=getpass.getuser(), folder=folder))
        self.env.update(SLURM_CONF=f"{folder}/slurm.conf", VERIFY=str(VERIFY))
        self.env["PATH"] += ":/usr/sbin"
        # Newer ones want control groups, which a container may lack.
        if self.call("slurmd", "-V").split()[-1] >= "24.05":
            (folder / "cgroup.conf").write_text("CgroupPlugin=disabled\n")
        self.call("mungekey", "--create", "--keyfile", "key")
        self.start("munged", "--foreground", "--force",
                   f"--key-file={folder}/key", f"--socket={folder}/munge",
                   f"--pid-file={folder}/munge.pid",
                   f"--seed-file={folder}/munge.seed")
        self.wait_for((folder / "munge").exists)
        self.start("slurmctld", "-D")
        self.start("slurmd", "-D", "-N", "node")
        self.wait_for(lambda: "idle" in self.call("sinfo", status=None))
        self.addCleanup(self.call, "scancel", "--partition=all")

    def submit(self, out, *options, status=0):
        fuzz = [] if "--" in options else ["--", *FUZZ]
        return self.call(ROOT / "scripts/slurm", "--out", out, *options, *fuzz,
                         status=status)

    def wait_for_progress(self, shard):
        self.wait_for(lambda: (shard / "summary.json").exists()
                      and record(shard)[0] > 0)

    def wait_for_the_queue(self):
        self.wait_for(lambda: not self.call("squeue", "--noheader"))

    def kill_verify_of(self, task):
        job = self.call("squeue", "-ho%A", "-j", task).strip()
        pids = self.call("scontrol", "listpids", job).splitlines()[1:]
        ours = [int(line.split()[0]) for line in pids if Path(
            f"/proc/{line.split()[0]}/exe").resolve() == VERIFY.resolve()]
        os.kill(min(ours), signal.SIGKILL)

    def test_killed_and_requeued_tasks_end_as_a_local_run(self):
        out = self.folder / "it's 100% a run"
        said = self.submit(out, "--shards", "2", "--seed", "7")
        array = said.split()[2]
        self.wait_for_progress(out / "shards/0")
        self.kill_verify_of(f"{array}_0")
        self.wait_for_progress(out / "shards/1")
        # What Slurm sends before a time limit; the task then requeues itself.
        self.call("scancel", "--batch", "--signal=USR1", f"{array}_1")
        # Slurm would hold it back for two minutes.
        self.wait_for(lambda: self.call(
            "squeue", "-ho%T", "-j", f"{array}_1").strip() == "PENDING")
        time.sleep(2)  # It refuses a start in the second of the requeue.
        self.call("scontrol", "update", f"JobId={array}_1", "StartTime=now")
        self.wait_for_the_queue()

        self.call(VERIFY, "fuzz", *FUZZ, "--seed", "7", "--out", "local",
                  status=int(has_re2_of_2022()))
        self.assertEqual(record(out), record(self.folder / "local"))
        self.assertNotIn("stopped", (out / "summary.md").read_text())

    def test_a_missing_shard_is_named_and_can_be_made_up(self):
        out = self.folder / "run"
        self.submit(out, "--shards", "2", "--sbatch", "--partition=none",
                    status=2)
        self.assertIn("unknown oracle", self.submit(
            out, "--shards", "2", "--", "--oracle", "pcre3", status=2))
        self.assertFalse(out.exists() or self.call("squeue", "--noheader"))
        array = self.submit(out, "--shards", "2", "--at-once",
                            "1").split()[2]
        self.assertIn("%1]", self.call("squeue", "-ho%i"))
        self.call("scancel", f"{array}_1")
        self.wait_for_the_queue()
        self.assertIn("lacks 1 shard: 1/2", (out / "index.html").read_text())
        self.assertIn("in 2 shards",
                      self.submit(out, "--shards", "3", status=2))
        self.submit(out, "--shards", "2")
        self.wait_for_the_queue()
        self.assertEqual(record(out)[0], COUNT)

    def test_an_earlier_result_does_not_stand_for_failed_tasks(self):
        def run(*options, status):
            self.submit("run", "--shards", "1", "--wait", "--", "--count",
                        "20", *options, status=status)

        run(status=0)
        run("--oracle-command", "false", status=2)
        self.assertIn("task 0 failed",
                      (self.folder / "run/logs/report.log").read_text())


if __name__ == "__main__":
    unittest.main()
