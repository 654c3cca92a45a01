# Sourced by each script here. Builds, and offers `verdict`, `fields` and `agree`.
set -euo pipefail
export LC_ALL=C
cd "$(dirname "${BASH_SOURCE[0]}")/.."
scripts/install-packages build bench
scripts/build all -DBFMAX_BUILD_BENCHMARKS=ON
bfmax=$PWD/build/bfmax
scratch=$(mktemp -d)
missed=0
trap 'status=$?; rm -rf "$scratch"; exit $((status != 0 ? status : missed))' EXIT

# verdict TEXT CONDITION: the condition is in awk.
verdict() {
  if awk "BEGIN { exit !($2) }"; then
    echo "$1: met"
  else
    echo "$1: MISSED"
    missed=1
  fi
}

calc() {
  awk "BEGIN { printf \"%.${2:-2}f\", $1 }"
}

# pick NAMES: those columns of the first row of CSV, parted by spaces or by $separator.
pick() {
  sed -E 's/"[^"]*"/text/g' | awk -F, -v names="$1" -v separator="${separator:- }" '
    NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; count = split(names, name, " ") }
    NR == 2 { for (i = 1; i <= count; i++) printf "%s%s", $at[name[i]], i < count ? separator : "\n" }'
}

# fields NAMES ARGUMENTS...: those columns of one `bfmax simulate` run.
fields() {
  "$bfmax" simulate "${@:2}" --format csv --quiet | pick "$1"
}

# measure ARGUMENTS...: sets dfr, low, high, model, gap, sound_t, trials and status, by $method or by splitting.
measure() {
  IFS=';' read -r dfr low high model gap sound_t trials status < <(separator=';' fields \
    "log2_dfr log2_low log2_high model_log2_dfr gap_bits sound_t trials status" --method "${method:-split}" "$@")
  shown="$dfr ($low to $high), $status, sound_t $sound_t, $trials trials"
}

# agree LOW HIGH ARGUMENTS...: a run without limits must converge, and its interval must meet this one.
agree() {
  measure "${@:3}"
  verdict "${*:3}: $shown; reference $1 to $2" "\"$status\" == \"converged\" && ${low:-0} <= $2 && $1 <= $high"
}
