#!/usr/bin/env bash
# Plug-ins, the exported decoder and the KEM. Runs the parts named, or all: harness, designs, timing, peer and deep.
# The last takes an hour, and the others a few minutes. REPORTS names other reports of designs.
#
# peer needs BIKE_KEM, a folder with awslabs/bike-kem as static libraries, each held to one path. They are named by level
# and path, from 1-portable.a over 3-avx2.a to 5-avx512.a.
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
      IFS=';' read -r r v t iterations groups < <("$bfmax" export "$root/$report" --lambda "$lambda" --unmeasured --kem --out export \
        --format csv --quiet | separator=';' pick "r v t iterations groups")
      name="$report at $lambda bits, ($r, $v, $t)"
      passes=$(awk '/BFMAX_PASSES/ { print $3 }' export/parameters.h)
      decoder=(--iterations "$iterations" ${groups:+--groups "${groups// /,}"})
      "$1"
    done
  done
}

declare -A flag_of=([portable]=-DBFMAX_PORTABLE [avx2]=-DBFMAX_NO_AVX512 [avx512]=-DON_THE_BEST_PATH)
paths=(portable avx2)
! grep -qw avx512_vbmi2 /proc/cpuinfo || paths+=(avx512)

# build PATH: the programs kem and decoder time the export.
build() {
  cc -O2 "${flag_of[$1]}" -fstack-usage -c export/{kem,kem_random,sha3,decoder}.c
  cc -O2 -I export "$root/bench/kem_timing.c" {kem,kem_random,sha3,decoder}.o -lm -o kem
  cc -O2 -I export "$root/bench/export_timing.c" decoder.o -lm -o decoder
}

# The deepest frames under crypto_kem_dec are those that wipe the stack under the decoder.
costs() {
  for path in "${paths[@]}"; do
    build "$path"
    echo "$name, $passes passes, $path: keys, encapsulation, decapsulation $(./kem 30) us; decoding $(./decoder 30 | cut -d' ' -f2) us"
  done
  stack=$(awk '/crypto_kem_dec|decapsulate_avx2|ct_decode/ || FILENAME == "decoder.su" && /wipe_own_frame/ { sum += $2 }
    END { print sum }' kem.su decoder.su)
  echo "  decapsulation takes $stack bytes of stack, and the code $(size -t {kem,kem_random,sha3,decoder}.o | awk 'END { print $1 }')"
  [[ $name != *compact\ at\ 128* ]] || verdict "  target: under 90000 bytes of stack" "$stack < 90000"
}

designs() {
  each_design costs
}

# Over 4.5, the two kinds of input take different times. The control skips a hash once it rejects.
timing() {
  "$bfmax" export "$root/reports/compact" --lambda 128 --kem --out export --quiet >/dev/null
  for path in "${paths[@]}"; do
    build "$path"
    welch=$(taskset -c 0 ./decoder 5000 | cut -d' ' -f3)
    verdict "a fixed input against random ones, $path: t = $welch; target under 4.5" "$welch < 4.5"
    welch=$(taskset -c 0 ./kem 30000 kinds)
    verdict "valid against invalid ciphertexts, $path: t = $welch; target under 4.5" "$welch < 4.5"
  done
  sed -i 's/^  const uint64_t rejects = .*/  if (faults == 0) sha3_384(message->digest, ct, 100);\n&/' export/scheme.h
  build avx2
  welch=$(taskset -c 0 ./kem 30000 kinds)
  verdict "with one planted block of SHA-3: t = $welch; target over 4.5" "$welch > 4.5"
}

# Each is the least median of five turns. The goals for decapsulation are 10, 2 and 3 times as fast.
race() {
  local -A needed=([portable]=5 [avx2]=1.3 [avx512]=2)
  local level=$((lambda / 32 - 3)) ours theirs
  [[ $name == *compact* ]] || return 0
  for path in "${paths[@]}"; do
    build "$path"
    cc -O2 -DPEER "$root/bench/kem_timing.c" "$BIKE_KEM/$level-$path.a" -lm -o peer
    rm -f {kem,peer}.times
    for program in kem peer kem peer kem peer kem peer kem peer; do
      taskset -c 0 "./$program" "$([[ $path == portable ]] && echo 3 || echo 50)" >>"$program.times"
    done
    least() { for column in 1 2 3; do cut -d' ' -f$column "$1.times" | sort -g | sed -n 1p; done; }
    mapfile -t ours < <(least kem)
    mapfile -t theirs < <(least peer)
    verdict "$name, $path: ${ours[*]} us against ${theirs[*]}; decapsulation $(calc "${theirs[2]} / ${ours[2]}") times as fast" \
      "${theirs[2]} >= ${needed[$path]} * ${ours[2]} && ${ours[0]} <= 1.25 * ${theirs[0]} && ${ours[1]} <= 1.25 * ${theirs[1]}"
  done
}

peer() {
  [[ -z ${BIKE_KEM:-} ]] || each_design race
}

deep_failures() {
  cc -O2 -shared -fPIC export/{decoder,plugin}.c -o decoder.so
  same_deep_failures $((4000 * t * ((iterations - t) / 2 + 1))) --r "$r" --v "$v" --t "$t" -- "${decoder[@]}"
  echo "$name: the export fails alike on $(head -n 101 deep.csv | tail -n +2 | wc -l) annealed failures"
}

deep() {
  each_design deep_failures
}

(($# > 0)) || set -- harness designs timing peer deep
for part in "$@"; do "$part"; done
