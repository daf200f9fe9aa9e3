#!/usr/bin/env bash
# Runs farms on a private one-node Slurm that listens on loopback only, and allows only small job arrays. It needs root.
set -euo pipefail
# shellcheck source=tests/systems/host.sh
source "$(dirname "$0")/host.sh"

if ((EUID != 0)); then
    echo "The check of Slurm needs root, for slurmd." >&2
    exit 1
fi
install_missing slurmctld slurmd slurm-client munge

export SLURM_CONF=$private/slurm.conf
chmod 755 "$private"
mkdir "$private"/{slurm-state,spool}
cat >"$SLURM_CONF" <<CONF
ClusterName=local
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$private/munge.sock
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=$private/slurm-state
SlurmdSpoolDir=$private/spool
SlurmctldPidFile=$private/slurmctld.pid
SlurmdPidFile=$private/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
MaxArraySize=4
SchedulerParameters=max_array_tasks=3,batch_sched_delay=0
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=main Nodes=localhost Default=YES State=UP
CONF

is_idle() {
    [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]
}

# has_jobs TEST NUMBER: compares the number of job arrays in the queue, as in "has_jobs -eq 0".
has_jobs() {
    test "$(squeue --noheader --format=%F | sort -u | wc -l)" "$@"
}

mungekey --create --keyfile "$private/munge.key"
munged --foreground --force --key-file "$private/munge.key" --socket "$private/munge.sock" \
    --pid-file "$private/munge.pid" --seed-file "$private/munge.seed" &>munged.log &
eventually test -S "$private/munge.sock"
slurmctld -D &>slurmctld.log &
slurmd -D -N localhost &>slurmd.log &
eventually is_idle
sbatch --version

rm -rf one farm held
film=(julia-morph --size 64x36 --samples 1 --engine cpu --set animation.fps=0.5)
"$DESCANT_PROGRAM" render "${film[@]}" -o one/%05d.png
check "a farm of 5000 jobs works where MaxArraySize is 4" \
    "$DESCANT_PROGRAM" farm "${film[@]}" -o farm/%05d.png --via slurm --jobs 5000 --retries 0
check "its $(find one -name '*.png' | wc -l) frames are those of a single run" diff -r one farm

"$DESCANT_PROGRAM" farm "${film[@]}" -o held/%05d.png --via slurm --jobs 9 --pass=--hold &
farm=$!
check "nine shards are queued as three arrays" eventually has_jobs -eq 3
stop "$farm"
check "an interruption cancels them all" eventually has_jobs -eq 0

summarise
