#!/usr/bin/env bash
# Prints the section that gives Why3 the prover sclsup. Why3 needs absolute paths in it.
#
# usage: configure.sh [PATH-TO-SCLSUP] >> ~/.why3.conf
set -euo pipefail

program=$(command -v "${1:-sclsup}") || {
  echo "configure.sh: cannot find ${1:-sclsup}; give the path of the program" >&2
  exit 2
}
program=$(realpath "$program")
version=$("$program" --version | cut -d ' ' -f 2)

cat <<END

[prover]
name = "sclsup"
version = "$version"
driver = "$(realpath "$(dirname "$0")")/sclsup.drv"
command = "'$program' prove --time-limit %t --memory-limit %m %f"
command_steps = "'$program' prove --work-limit %S --memory-limit %m %f"
END
