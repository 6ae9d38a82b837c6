#!/usr/bin/env bash
# Refutes a target on a Slurm cluster, over as many jobs as it takes:
#   sbatch refute.slurm INSTANCE TARGET
# This script has not been run on a cluster. Adjust the sizes, and load your site's MPI.
#SBATCH --job-name=refute
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

instance=$1
target=$2
name=$(basename "$instance")-$target

# The search stops itself, and saves, ten minutes before Slurm would stop it. If a node fails,
# Slurm requeues the job, which then goes on from the last minute's checkpoint.
srun --cpus-per-task="$SLURM_CPUS_PER_TASK" jobshop-mpi -threads "$SLURM_CPUS_PER_TASK" \
  -time $(((24 * 60 - 10) * 60 * 1000)) -refute "$target" \
  -checkpoint "$name.checkpoint" -certificate "$name.certificate" -json "$name.json" "$instance"

if grep -q '"status": *"unknown"' "$name.json"; then
  scontrol requeue "$SLURM_JOB_ID"
fi
