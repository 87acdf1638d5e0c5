#!/usr/bin/env bash
# Runs `sclsup bench` as a Slurm job array of shards, and then the report.
# Run it again with the same arguments to finish whatever failed.
set -euo pipefail

usage() {
  cat >&2 <<'EOF'
usage: slurm.sh FOLDER SHARDS BENCH-ARGUMENTS...

  slurm.sh results/big 50 "$TPTP/Problems" -t 60 --memory-limit 4000

Writes the shards' CSV files, their logs and report.html to FOLDER, and prints the two job ids.
SCLSUP names the program (default: sclsup on PATH), and JOBS the runs at a time in each shard
(default: 1). Set the partition, time and so on through sbatch's SBATCH_* variables.
EOF
  exit 2
}

# Slurm runs a copy of this script, with one of these two as its first argument.
shard() {
  local program=$1 folder=$2 shards=$3 status=0
  shift 3
  local name=$folder/shard-$SLURM_ARRAY_TASK_ID-of-$shards
  "$program" bench --resume --output "$name.csv" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" "$@" || status=$?
  # 1 stands for a wrong answer in a shard that is complete.
  if ((status <= 1)); then touch "$name.done"; fi
  return "$status"
}

report() {
  local program=$1 folder=$2 shards=$3 index unfinished=()
  for ((index = 1; index <= shards; index++)); do
    [[ -e $folder/shard-$index-of-$shards.done ]] || unfinished+=("$index")
  done
  if ((${#unfinished[@]} > 0)); then
    echo "no report, as these shards are unfinished: ${unfinished[*]}; submit again" >&2
    return 1
  fi
  "$program" report --format html --output "$folder/report.html" "$folder"/shard-*-of-"$shards".csv
}

submit() {
  [[ $# -ge 3 && $2 =~ ^[1-9][0-9]*$ ]] || usage
  local folder=$1 shards=$2 program file array
  shift 2
  program=$(command -v "${SCLSUP:-sclsup}") || {
    echo "slurm.sh: cannot find ${SCLSUP:-sclsup}; install it, or set SCLSUP" >&2
    exit 2
  }
  mkdir -p "$folder"
  for file in "$folder"/shard-*-of-*.csv; do
    if [[ -e $file && $file != *-of-$shards.csv ]]; then
      echo "slurm.sh: $file is from a run with another number of shards" >&2
      exit 2
    fi
  done
  # Finished shards run again too: they find nothing to do, unless there are new problems.
  rm -f "$folder"/shard-*.done
  local logs=${folder//%/%%}
  array=$(sbatch --parsable --job-name sclsup --array "1-$shards" --cpus-per-task "${JOBS:-1}" \
    --output "$logs/shard-%a.log" --open-mode append "$0" --shard "$program" "$folder" "$shards" "$@")
  echo "shards: ${array%%;*}"
  file=$(sbatch --parsable --job-name sclsup-report --dependency "afterany:${array%%;*}" \
    --output "$logs/report.log" "$0" --report "$program" "$folder" "$shards")
  echo "report: ${file%%;*}"
}

case ${1:-} in
  --shard) shard "${@:2}" ;;
  --report) report "${@:2}" ;;
  -*) usage ;;
  *) submit "$@" ;;
esac
