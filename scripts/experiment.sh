#!/usr/bin/env bash
# Compares SCL-SUP with SUP-MO at every bound, with clauses as multisets and as sets, and then each
# with its lifted form. Run it again with the same arguments to finish it after an interruption.
set -euo pipefail

if (($# < 2)); then
  cat >&2 <<'EOF'
usage: experiment.sh FOLDER BENCH-ARGUMENTS...

  experiment.sh results/experiment @"$TPTP/Lists/train.txt" -t 0.2 --memory-limit 4096

Writes the rows, report.md, lifted.md and the plots to FOLDER. SCLSUP names the program (default:
sclsup on PATH). PARTS=ground or PARTS=lifted runs only that comparison.
EOF
  exit 2
fi

program=${SCLSUP:-sclsup} parts=${PARTS:-ground lifted} folder=$1
shift
if [[ $parts != *ground* && $parts != *lifted* ]]; then
  echo "experiment.sh: PARTS is '$parts', but must name ground or lifted" >&2
  exit 2
fi

if [[ $parts == *ground* ]]; then
  for duplicates in keep merge; do
    "$program" bench --strategy scl-sup,sup-mo --duplicates "$duplicates" --resume \
      --output "$folder/$duplicates.csv" --each-bound "$folder/$duplicates-bounds.csv" "$@"
  done
  "$program" report "$folder"/{keep,merge}-bounds.csv --output "$folder/report.md" --plots "$folder"
fi

if [[ $parts == *lifted* ]]; then
  # With the axioms of equality, all five strategies work on the same clauses.
  "$program" bench --strategy scl-sup,sup-mo,lifted-scl-sup,lifted-sup-mo,sup --duplicates merge \
    --equality axioms --no-preprocess --resume \
    --output "$folder/lifted.csv" --each-bound "$folder/lifted-bounds.csv" "$@"
  "$program" report "$folder"/lifted{,-bounds}.csv --output "$folder/lifted.md" \
    --section summary --section redundancy --section pairs --section reach --section twins
fi
