#!/usr/bin/env bash
# Tests slurm.sh against a one-node Slurm on loopback, which it starts and stops.
# Needs root, and Debian's slurmctld, slurmd, slurm-client and munge.
#
# usage: slurm_test.sh PATH-TO-SCLSUP
set -euo pipefail

SCLSUP=$(realpath "${1:?usage: slurm_test.sh PATH-TO-SCLSUP}")
root=$(realpath "$(dirname "$0")/..")
# The daemons listen on the address of the host's name, so they get a name of their own.
if [[ $(hostname) != localhost ]]; then
  # shellcheck disable=SC2016 # The inner shell expands it.
  exec unshare --uts bash -c 'hostname localhost && exec "$@"' - "$0" "$@"
fi

work=$(mktemp -d)
chmod 755 "$work"
export SCLSUP SLURM_CONF=$work/slurm.conf
daemons=()

stop() {
  local status=$?
  if ((status != 0)); then tail -n 20 "$work"/*.log "$work"/out/*.log >&2 || true; fi
  timeout 10 scancel --user root 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$work"
}
trap stop EXIT

await() {
  local tries
  for ((tries = 0; tries < 600; tries++)); do
    if "$@"; then return; fi
    sleep 0.2
  done
  echo "slurm_test.sh: gave up waiting for: $*" >&2
  return 1
}
node_is_idle() { [[ $(sinfo --noheader --format %t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
rows() { cat "$work"/out/shard-*.csv 2>/dev/null | grep -v '^format,' || true; }
has_rows() { [[ -n $(rows) ]]; }

mkdir "$work/state" "$work/spool"
cat >"$SLURM_CONF" <<EOF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=26817
SlurmdPort=26818
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=1
MaxArraySize=3
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes=localhost Default=YES State=UP
EOF
# Left to itself on a cgroup v2 host, slurmd asks systemd for a scope, and a container has no
# systemd. Nothing above uses control groups. Older versions cannot turn them off, but their v1
# plugin starts on any host as long as it is not used.
version=$(slurmd -V | grep -oE '[0-9]+' | sed -n 1p)
if ((version >= 24)); then plugin=disabled; else plugin=cgroup/v1; fi
echo "CgroupPlugin=$plugin" >"$work/cgroup.conf"
(umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
munged --foreground --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
  --pid-file "$work/munged.pid" --seed-file "$work/munge.seed" >"$work/munged.log" 2>&1 &
daemons+=($!)
await test -S "$work/munge.socket"
slurmctld -D >"$work/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N localhost >"$work/slurmd.log" 2>&1 &
daemons+=($!)
await node_is_idle

# Prints the MiB that the jobs of a submission ask for. They never start, as the partition is down.
requested() {
  "$root/scripts/slurm.sh" "$work/held" 3 "$root/problems" "$@" >/dev/null
  squeue --noheader --format %m | sort -u
  scancel --user root
  await queue_is_empty
}
scontrol update PartitionName=main State=DOWN
test "$(requested)" = 2816M
test "$(requested --memory-limit 100)" = 381M
test "$(JOBS=2 requested --memory-limit=100 --check)" = 756M
test "$(SBATCH_MEM_PER_NODE=123 requested)" = 123M
scontrol update PartitionName=main State=UP
echo "the jobs ask for the memory that their runs need"

# An array holds two shards here, so three shards need two arrays.
# SUP-MO times out on some of these, which leaves time to cancel the first attempt.
submit() { "$root/scripts/slurm.sh" "$work/out" 3 "$root/problems" -t 2; }
runs=$((2 * $(find "$root/problems" -name '*.p' | wc -l)))

read -ra arrays <<<"$(submit | sed -n 's/^shards: //p')"
test "${#arrays[@]}" = 2
await has_rows
scancel --state PENDING --name sclsup
scancel --signal KILL --full --name sclsup
await queue_is_empty
before=$(rows)
echo "after the kill: $(wc -l <<<"$before") of $runs rows"
grep -q unfinished "$work/out/report.log"
test ! -e "$work/out/report.html"

submit
await queue_is_empty
echo "after the second submission: $(rows | wc -l) of $runs rows"
test "$(rows | wc -l)" = "$runs"
test "$(rows | cut -d, -f4,5 | sort -u | wc -l)" = "$runs"
test "$(rows | grep -cFx "$before")" = "$(wc -l <<<"$before")"
test "$(rows | grep -c -- '--memory-limit 2048')" = "$runs"
test -e "$work/out/shard-2+1.log"
grep -q sup-mo "$work/out/report.html"
echo "slurm.sh finished the killed run, lost no row and repeated none"
