#!/usr/bin/env bash
# Proves goals.mlw through Why3, and verifies that Why3 reads each kind of result rightly.
#
# usage: test.sh PATH-TO-SCLSUP
set -euo pipefail

here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$here/configure.sh" "${1:?usage: test.sh PATH-TO-SCLSUP}" >"$work/why3.conf"

# Why3 must give a result that matches $1 for the goal $3 of the module $2. The rest are its options.
expect() {
  local result
  result=$(why3 --extra-config "$work/why3.conf" prove -P sclsup "${@:4}" "$here/goals.mlw" -T "$2" -G "$3" 2>&1) || true
  if ! grep -Eq "Prover result is: ($1)" <<<"$result"; then
    printf '%s.%s should be %s, but Why3 says:\n%s\n' "$2" "$3" "$1" "$result" >&2
    exit 1
  fi
  echo "ok  $2.$3: $1"
}

while read -r module goal; do
  expect Valid "$module" "$goal" -t 30
done < <(awk '$1 == "module" { module = $2 } $2 ~ /^valid_/ { sub(":", "", $2); print module, $2 }' "$here/goals.mlw")

expect 'Unknown \(CounterSatisfiable\)' Plain false_with_model -t 30
expect 'Unknown|Timeout' Lists false_first -t 1
expect 'Unknown|Timeout' Colours false_cycle -t 1
expect Timeout Endless false_without_finite_model -t 1
expect 'Step limit exceeded' Endless false_without_finite_model --stepslimit 100000
expect 'Out of memory' Endless false_without_finite_model -t 30 -m 20
expect 'Out of memory' Endless false_without_finite_model -t 30 -m 150
