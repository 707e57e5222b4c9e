#!/usr/bin/env bash
# One study on a SLURM allocation: the coordinator on the first node, and workers on every node.
#
#   sbatch slurm.sh study.yaml results
#
# forerun must be on the PATH, and the working directory on a disk that all the nodes share.
# A job that is preempted and requeued, or submitted again, carries on where it stopped. One whose
# study has been edited since is refused: give it another directory.
#
#SBATCH --job-name=forerun
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --signal=B:TERM@60
set -euo pipefail

study=${1:?name the study file}
results=${2:?name a directory for the results}
cores=${SLURM_CPUS_PER_TASK:-1}

# The job's number picks the port, so that two jobs on one node rarely want the same.
address=${SLURMD_NODENAME:-$(hostname)}:${FORERUN_PORT:-$((20000 + SLURM_JOB_ID % 10000))}

# Other users can reach these nodes, so the cluster has certificates of its own.
export FORERUN_TLS=$results.certificates
[[ -e $FORERUN_TLS/trust.p12 ]] || forerun certificates "$FORERUN_TLS"

stopping=
trap 'stopping=yes' TERM

# The loss of one node must not end the others.
srun --cpus-per-task="$cores" --no-kill --kill-on-bad-exit=0 --wait=0 \
  forerun worker --join "$address" --workers "$cores" &
workers=$!

# Some sites give a node's own name a loopback address; there, set FORERUN_LISTEN=0.0.0.0:PORT
# and FORERUN_PORT=PORT.
forerun run "$study" --out "$results" --resume --listen "${FORERUN_LISTEN:-$address}" --workers 0 &
coordinator=$!

# Wait for the run to end, for the TERM that comes before the time limit, or until the last worker
# has been gone for longer than the coordinator takes to end by itself.
alone=0
while kill -0 "$coordinator" 2>/dev/null && [[ -z $stopping ]] && ((alone < 45)); do
  kill -0 "$workers" 2>/dev/null || alone=$((alone + 1))
  sleep 1 || true
done
((alone < 45)) || echo "error: no worker is left; their messages are above" >&2

# The coordinator saves its progress first.
trap '' TERM
status=0
kill -TERM "$coordinator" 2>/dev/null || true
wait "$coordinator" || status=$?
kill -TERM "$workers" 2>/dev/null || true
wait "$workers" || true
exit "$((alone < 45 ? status : 1))"
