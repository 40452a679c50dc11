#!/usr/bin/env bash
# Gives a command a Slurm cluster of its own, which listens on 127.0.0.1 only and ends with the command:
#   scripts/with-slurm.sh npm test -- test/slurm
# It needs root, and Debian's slurmctld, slurmd, slurm-client and munge.
set -euo pipefail

for program in munged mungekey slurmctld slurmd sbatch; do
  command -v $program >/dev/null && continue
  echo "$program is missing. As root: apt-get install --no-install-recommends slurmctld slurmd slurm-client munge" >&2
  exit 1
done

nodes=(a b)
# The controller's. The nodes take those that follow.
first_port=${KOLBEN_SLURM_PORT:-16817}
home=$(mktemp -d)
daemons=()

stop() {
  if [ -n "${KOLBEN_TEST_SLURM:-}" ] && scancel --me; then await no_jobs || true; fi
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$home"
}
unset KOLBEN_TEST_SLURM
trap stop EXIT

start() {
  "$@" >>"$home/daemons.log" 2>&1 &
  daemons+=($!)
}

await() {
  for _ in {1..300}; do
    "$@" 2>/dev/null && return
    sleep 0.2
  done
  cat "$home/daemons.log" >&2
  echo "Waited in vain for: $*. If Slurm's ports are taken, set KOLBEN_SLURM_PORT." >&2
  return 1
}

all_idle() { [ "$(sinfo --noheader --states=idle --format=%D)" = ${#nodes[@]} ]; }
no_jobs() { [ -z "$(squeue --noheader)" ]; }

settings=(
  ClusterName=kolben
  "SlurmctldHost=$(hostname --short)(127.0.0.1)"
  "SlurmctldPort=$first_port"
  CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
  "SlurmUser=$(id --user --name)"
  # A requeued job waits until its old credential has expired.
  "AuthInfo=socket=$home/munge.socket,cred_expire=5"
  "StateSaveLocation=$home/controller"
  "SlurmctldPidFile=$home/controller.pid"
  "SlurmdSpoolDir=$home/node-%n"
  "SlurmdPidFile=$home/node-%n.pid"
  # No control groups, which a container does not offer, and no check of the nodes against the hardware.
  ProctrackType=proctrack/linuxproc
  TaskPlugin=task/none
  SlurmdParameters=config_overrides
  SelectType=select/cons_tres
  SelectTypeParameters=CR_CPU_Memory
  SchedulerParameters=batch_sched_delay=0,sched_interval=1
  MaxArraySize=3
)
port=$first_port
for node in "${nodes[@]}"; do
  port=$((port + 1))
  settings+=("NodeName=$node NodeHostname=$(hostname --short) NodeAddr=127.0.0.1 Port=$port CPUs=2 RealMemory=2048")
done
settings+=("PartitionName=all Nodes=ALL Default=YES")

export SLURM_CONF=$home/slurm.conf
printf '%s\n' "${settings[@]}" >"$SLURM_CONF"
echo CgroupPlugin=cgroup/v1 >"$home/cgroup.conf"
mkdir "$home/controller"

mungekey --create --keyfile="$home/munge.key"
start munged --foreground --force --key-file="$home/munge.key" --socket="$home/munge.socket" \
  --pid-file="$home/munge.pid" --seed-file="$home/munge.seed"
await test -S "$home/munge.socket"
start slurmctld -D
for node in "${nodes[@]}"; do start slurmd -D -N "$node"; done
await all_idle

# The tests take nodes down, so they run only where this says that the cluster is theirs.
export KOLBEN_TEST_SLURM=1
"$@"
