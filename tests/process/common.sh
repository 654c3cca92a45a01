# Sourced by each test here. The first argument is the command under test.
set -euo pipefail
bfmax=$1
source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill -9 2>/dev/null; rm -rf "$scratch"' EXIT
cd "$scratch"

die() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect_status STATUS COMMAND...
expect_status() {
  local wanted=$1 status=0
  shift
  "$@" || status=$?
  ((status == wanted)) || die "status $status, not $wanted: $*"
}

# wait_for_lines COUNT FILE: for at most two minutes.
wait_for_lines() {
  for _ in $(seq 2400); do
    [[ -f $2 ]] && (($(wc -l <"$2") >= $1)) && return
    sleep 0.05
  done
  die "$2 never had $1 lines"
}

# column NAME: its first value, from CSV on standard input.
column() {
  awk -F, -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) c = i } NR == 2 { print $c }'
}

point=(--r 701 --v 17 --t 18 --format csv --quiet)

# check_resume JOURNAL [LAUNCHER...]: extending it must give the counts of an unbroken run.
check_resume() {
  local journal=$1 trials
  shift
  trials=$(($("$bfmax" merge "$journal" --format csv | column trials) + 5000))
  "$@" "$bfmax" simulate "${point[@]}" --trials "$trials" --journal "$journal" >resumed.csv
  "$bfmax" simulate "${point[@]}" --trials "$trials" >unbroken.csv
  cmp resumed.csv unbroken.csv
  "$bfmax" merge "$journal" "$journal" --format csv | cmp - unbroken.csv
}
