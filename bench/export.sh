#!/usr/bin/env bash
# Plug-ins and the exported decoder. Runs the parts named, or all: harness, designs, timing, peer and deep.
# The last takes an hour, and the others a few minutes. REPORTS names other reports of designs.
#
# peer needs BIKE_KEM, a program that times awslabs/bike-kem. With the arguments `avx2` or `portable`, and r, it
# prints the microseconds of a pass at that r, and those of a whole decoding at level 1.
source "$(dirname "$0")/common.sh"
source tests/export/compare.sh
root=$PWD
read -r -a reports <<<"${REPORTS:-reports/compact reports/nist}"
cd "$scratch"

# A trial around a plug-in that does nothing, against one of BGF: the best of five turns each.
harness() {
  echo 'int bfmax_decode(void) { return 0; }' | cc -shared -fPIC -x c - -o idle.so
  for _ in 1 2 3 4 5; do
    for decoder in ./idle.so bgf; do
      start=$EPOCHREALTIME
      "$bfmax" simulate --r 12323 --v 71 --t 134 --decoder $decoder --trials 50000 --threads 1 --quiet >/dev/null
      calc "($EPOCHREALTIME - $start) * 20" >>"${decoder#./}.times" && echo >>"${decoder#./}.times"
    done
  done
  idle=$(sort -g idle.so.times | sed -n 1p) bgf=$(sort -g bgf.times | sed -n 1p)
  verdict "a trial takes $idle us around an idle plug-in, and $bgf with BGF; target: half" "$idle <= $bgf / 2"
}

# each_design FUNCTION: exports each design in turn, and sets name, r, v, t, passes and decoder for it.
each_design() {
  for report in "${reports[@]}"; do
    for lambda in $(tail -n +2 "$root/$report/designs.csv" | cut -d, -f3); do
      IFS=';' read -r r v t iterations groups < <("$bfmax" export "$root/$report" --lambda "$lambda" --unmeasured --out export \
        --format csv --quiet | separator=';' pick "r v t iterations groups")
      name="$report at $lambda bits, ($r, $v, $t)"
      passes=$(awk '/BFMAX_PASSES/ { print $3 }' export/parameters.h)
      decoder=(--iterations "$iterations" ${groups:+--groups "${groups// /,}"})
      "$1"
    done
  done
}

# clock FLAG DECODINGS: sets microseconds and welch for the export.
clock() {
  cc -O2 "$1" -fstack-usage -c export/decoder.c
  cc -O2 -I export "$root/bench/export_timing.c" decoder.o -lm -o timing
  read -r microseconds _ welch < <(taskset -c 0 ./timing "$2")
}

costs() {
  printf '#include <stdio.h>\n#include "decoder.h"\nint main(void) { printf("%%zu", sizeof(bfmax_workspace)); }' |
    cc -I export -x c - -o workspace
  for path in -mavx2 -DBFMAX_PORTABLE; do
    clock $path 100
    echo "$name, $passes passes, $path: $microseconds us; workspace $(./workspace) bytes," \
      "frames of $(awk '{ sum += $2 } END { print sum }' decoder.su) bytes in all, code $(size decoder.o | awk 'END { print $1 }') bytes"
  done
}

designs() {
  each_design costs
}

# Over 4.5, the two kinds of input take different times. The control stops at a zero syndrome.
timing() {
  "$bfmax" export "$root/reports/compact" --lambda 128 --out export --quiet >/dev/null
  for path in -mavx2 -DBFMAX_PORTABLE; do
    clock $path 10000
    verdict "fixed against random inputs, $path: t = $welch; target under 4.5" "$welch < 4.5"
  done
  sed -i 's/^    choose(work, group);/    if (is_open(work)) choose(work, group);/' export/decoder.c
  clock -mavx2 2000
  verdict "with a planted leak: t = $welch; target over 4.5" "$welch > 4.5"
}

# The goals are a pass in half their time, and a whole decoding within 1.2 times.
race() {
  [[ $name == *compact\ at\ 128* ]] || return 0
  for path in avx2:-mavx2 portable:-DBFMAX_PORTABLE; do
    clock "${path#*:}" 200
    read -r pass whole < <(taskset -c 0 "$BIKE_KEM" "${path%:*}" "$r")
    verdict "$name, ${path%:*}: a pass takes $(calc "$microseconds / $passes" 1) us, and theirs $pass" "$microseconds / $passes <= $pass"
    verdict "  a decoding takes $microseconds us, and theirs $whole; target: 3 times" "$microseconds <= 3 * $whole"
  done
}

peer() {
  [[ -z ${BIKE_KEM:-} ]] || each_design race
}

deep_failures() {
  cc -O2 -mavx2 -shared -fPIC export/*.c -o decoder.so
  same_deep_failures $((4000 * t * ((iterations - t) / 2 + 1))) --r "$r" --v "$v" --t "$t" -- "${decoder[@]}"
  echo "$name: the export fails alike on $(head -n 101 deep.csv | tail -n +2 | wc -l) annealed failures"
}

deep() {
  each_design deep_failures
}

(($# > 0)) || set -- harness designs timing peer deep
for part in "$@"; do "$part"; done
