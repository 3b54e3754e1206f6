/** A job array that checks a class, the job that merges it, and the script that submits both. */
import {
  ABOUT_PACKAGE,
  ALLOW_FAILED_SUBMISSIONS,
  INSTALL,
  INSTALLED,
  type Template,
  warmUp,
} from './template.js';

export const slurmFiles: Template = (spec) => [
  {
    name: 'slurm-submit.sh',
    isExecutable: true,
    text: `#!/usr/bin/env bash
# Usage: ./slurm-submit.sh [FOLDER [ARRAY]], as in: ./slurm-submit.sh submissions 1-8
# Run it on a login node, with Node 20.19 or later on the PATH, in a folder that all nodes share.
set -eu
${ABOUT_PACKAGE}
OMP_WASM_PACKAGE=\${OMP_WASM_PACKAGE:-}

submissions=$(cd -- "\${1:-submissions}" && pwd)
array=\${2:-1-4}
cd -- "$(dirname -- "$0")"

# Compute nodes often have no network.
${INSTALL}

# Otherwise every task would start by waiting for the same libraries.
${warmUp(spec)}

mkdir -p logs
job=$(sbatch --parsable --array="$array" slurm-check.sbatch "$submissions")
job=\${job%%;*}
# The merge runs even if a task fails, so that it can report the missing shard.
sbatch --dependency="afterany:$job" slurm-merge.sbatch "$job"
echo "The reports will be in grades/$job, and the jobs' output in logs."
`,
  },
  {
    name: 'slurm-check.sbatch',
    text: `#!/usr/bin/env bash
#SBATCH --job-name=omp-wasm-check
#SBATCH --output=logs/check-%A_%a.log
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=1:00:00
set -eu

# check reads its shard from the array's variables. A failed submission does not fail the job.
${INSTALLED} check "$1" --as class --spec '${spec}' \\
  --jobs "\${SLURM_CPUS_PER_TASK:-1}" \\
  --json "shards/$SLURM_ARRAY_JOB_ID/$SLURM_ARRAY_TASK_ID.json" ${ALLOW_FAILED_SUBMISSIONS}
`,
  },
  {
    name: 'slurm-merge.sbatch',
    text: `#!/usr/bin/env bash
#SBATCH --job-name=omp-wasm-merge
#SBATCH --output=logs/merge-%j.log
#SBATCH --mem=1G
#SBATCH --time=10:00
set -eu

# The argument is the array's job number.
${INSTALLED} merge "shards/$1"/*.json \\
  --json "grades/$1/report.json" --csv "grades/$1/grades.csv" ${ALLOW_FAILED_SUBMISSIONS}
`,
  },
];
