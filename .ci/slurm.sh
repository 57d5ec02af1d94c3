#!/usr/bin/env bash
# Runs the main job through a one-node Slurm with each cluster profile, and compares with a local run.
# Then has Slurm kill a job, which must fail its run.
# Slurm and its plugin ask DNS for a controller, so they only ever start where loopback is all there is.
set -euo pipefail
SCRATCH=$1
export PATH="$SCRATCH/wheel/bin:$PATH"

if [[ ${2:-} != inside ]]; then
    pip install --quiet --constraint requirements.lock \
        snakemake-executor-plugin-slurm snakemake-executor-plugin-cluster-generic
    exec unshare --net --mount bash "$0" "$SCRATCH" inside
fi

ip link set lo up
ip address add 127.0.0.2/8 dev lo
D=$SCRATCH/slurm
HOST=$(hostname -s)
mkdir -p "$D"/{state,spool,run} /etc/slurm
mount -t tmpfs none /etc/slurm
cat >/etc/slurm/slurm.conf <<CONF
ClusterName=local
SlurmctldHost=$HOST(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$D/run/munge.sock
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=$D/state
SlurmdSpoolDir=$D/spool
SlurmctldPidFile=$D/run/slurmctld.pid
SlurmdPidFile=$D/run/slurmd.pid
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
ReturnToService=2
MinJobAge=43200
NodeName=$HOST NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=main Nodes=ALL Default=YES State=UP
CONF

DAEMONS=()
trap 'kill "${DAEMONS[@]}"; wait' EXIT
start() {
    "$@" >"$D/$1.log" 2>&1 &
    DAEMONS+=($!)
}
await() {
    timeout 60 bash -c "until $1; do sleep 0.5; done" || { tail "$D"/*.log; false; }
}
mungekey --create --keyfile "$D/munge.key"
start munged --foreground --force --key-file "$D/munge.key" --socket "$D/run/munge.sock" \
    --pid-file "$D/run/munged.pid" --seed-file "$D/run/munged.seed"
await "test -S $D/run/munge.sock"
start slurmctld -D
start slurmd -D
await "sinfo --noheader --format %T 2>/dev/null | grep -qx idle"

main_job() {
    mkdir "$D/$1" && cd "$D/$1"
    cat >config.yaml <<'CONFIG'
default: {forecast_value: null, uncertainty: null, block: null}
scenarios: {planning: null}
report: {papers: false}
CONFIG
    timeout 1500 windmaint run "${@:2}" >output.txt 2>&1 || { tail -n 60 output.txt; false; }
}
QUICKLY=(--seconds-between-status-checks 1)

# A job that Slurm kills writes nothing, so only the profile's status command can end this run.
killed_job() {
    mkdir "$D/killed job" && cd "$D/killed job"
    # The job only sleeps, so it cannot finish before it is killed.
    printf '#!/bin/sh\n# {properties}\nsleep 600\n# {exec_job}\n' >sleep.sh
    timeout 90 windmaint run --profile cluster-generic -- curve "${QUICKLY[@]}" \
        --retries 0 --jobs 1 --jobscript "$PWD/sleep.sh" >output.txt 2>&1 &
    local run=$! status=0
    await "squeue --noheader --states R | grep -q ."
    scancel "$(squeue --noheader --states R --format %i)"
    wait $run || status=$?
    [[ $status == 1 ]] && grep 'Slurm job .* cancelled' output.txt || { tail -n 60 output.txt; false; }
}
killed_job
main_job local
main_job slurm --profile slurm -- "${QUICKLY[@]}" --slurm-status-command squeue \
    --slurm-no-account --slurm-init-seconds-before-status-checks 2
main_job generic --profile cluster-generic -- "${QUICKLY[@]}"

for profile in slurm generic; do
    grep -q 'Submitted group job\|has been submitted' "$D/$profile"/.snakemake/log/* ||
        { echo "The profile $profile submitted no job."; false; }
    for result in summary.csv replay.csv report.html; do
        cmp "$D/local/results/$result" "$D/$profile/results/$result"
    done
done
echo "Slurm ran $(squeue --noheader --states CD | wc -l) jobs, with the same results as the local run."
