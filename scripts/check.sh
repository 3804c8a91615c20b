# shellcheck shell=bash disable=SC2034
# What a script in scripts/checks can start with: $root, $shared, $situate, and a scratch folder $work.
# One that runs without the outside data sets needs_data=no first.
set -euo pipefail
export LC_ALL=C.UTF-8
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
shared=${SITUATE_SHARED:-$root/../shared}
situate=$root/build/situate

if [[ ${needs_data:-yes} == yes && ! -d $shared/data ]]; then
  echo "$(basename "$0"): skipped, because there is no outside data in $shared"
  exit 0
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# at_least WHAT VALUE BOUND
at_least() {
  awk -v value="$2" -v least="$3" 'BEGIN { exit !(value + 0 >= least) }' || fail "$1 is $2, below $3"
}

# figure NAME SCORES: a value in the scorer's line.
figure() { grep -oP "\b$1 \K[0-9.]+" <<<"$2"; }

# holds PAGE ROW VALUE: the value is at most half a point below the figure in the second cell of a row of a page in docs.
holds() {
  local bound
  bound=$(awk -F ' *[|] *' -v row="$2" '$2 == row { print $3 - 0.5; exit }' "$root/docs/$1")
  [[ -n $bound ]] || fail "docs/$1 has no figure for '$2'"
  at_least "$2" "$3" "$bound"
}
