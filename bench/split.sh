#!/usr/bin/env bash
# How far splitting can be trusted, and how fast it is. Runs the parts named, or all, in some hours:
# counts, rare, deepest, gathering, lower, honesty and speed.
source "$(dirname "$0")/common.sh"

# counted FAILURES OF ARGUMENTS...: against the 95% interval of a count, by its square root.
counted() {
  agree "$(calc "log((sqrt($1) - 0.98) ^ 2 / $2) / log(2)")" "$(calc "log((sqrt($1 + 1) + 0.98) ^ 2 / $2) / log(2)")" "${@:3}"
}

# The first count is made here, and the others are those of tests/data.
counts() {
  read -ra words < <(fields "failures trials" --r 2003 --v 9 --t 18 --trials 100000000)
  counted "${words[@]}" --r 2003 --v 9 --t 18
  while read -r -a words; do counted "${words[@]:0:2}" "${words[@]:2}"; done <<'END'
92 400000 --r 2003 --v 9 --t 40
36 100000 --r 4451 --v 27 --t 80
5 200000 --n0 3 --r 1499 --v 21 --t 26
87 100000 --n0 4 --r 1499 --v 23 --t 30
277 200000 --r 2003 --v 17 --t 65 --iterations t+4
118 2000000 --r 4999 --v 17 --t 18 --decoder bf --thresholds 10
57 10000000 --r 3001 --v 9 --t 18 --decoder bf --thresholds 7,5
23 4000000 --r 1201 --v 17 --t 18 --decoder bf --thresholds 11,9
552 30000000 --r 10357 --v 71 --t 134 --decoder bgf --iterations 3
15 1000000000 --r 11003 --v 71 --t 134 --decoder bgf --iterations 3
27 1000000000 --r 10181 --v 71 --t 134 --iterations 201 --ties first
END
}

# against R V T
against() {
  point=(--r "$1" --v "$2" --t "$3")
  read -r rare_low rare_high < <(fields "log2_low log2_high" "${point[@]}" --method rare --trials 10000)
  agree "$rare_low" "$rare_high" "${point[@]}"
}

rare() {
  against 20000 71 134
  against 47491 71 134
}

deepest() {
  against 100987 115 190
}

# Wang, Wang and Wang (CRYPTO 2023) give 2^-29.33. We do not have their interval, and allow a bit.
gathering() {
  agree -30.3 -28.3 --r 12323 --v 71 --t 134 --decoder bgf --keys gathering:4000,1
}

# refute TRUTH TRIALS ARGUMENTS...: each seed is looked at three times, and its highest limit counts.
refute() {
  for seed in $(seq 200); do
    rm -f "$scratch/refute.journal"
    for limit in $(($2 / 3)) $((2 * $2 / 3)) "$2"; do
      measure "${@:3}" --seed "$seed" --trials "$limit" --journal "$scratch/refute.journal"
      [[ $status == converged || -z $low ]] || echo "$seed $low"
    done
  done >"$scratch/limits"
  read -r seeds wrong mean < <(awk -v truth="$1" '
    !($1 in best) || $2 > best[$1] { best[$1] = $2 }
    END { for (seed in best) { n++; wrong += best[seed] > truth; sum += truth - best[seed] } print n, wrong, sum / n }' "$scratch/limits")
  verdict "${*:3}: $wrong of $seeds lower limits are above $1, which is $(calc "$mean" 1) bits over them on average; target 1 in 40" \
    "$seeds == 200 && $wrong <= 5"
}

# Weak keys rule the last point. Each truth is the lower end of its interval.
lower() {
  refute "$(fields log2_low --r 1009 --v 17 --t 18 --method rare --trials 300000)" 300000 --r 1009 --v 17 --t 18
  refute "$(fields log2_low --r 2003 --v 9 --t 18 --method rare --trials 300000)" 300000 --r 2003 --v 9 --t 18
  weak=(--r 419 --v 17 --t 3 --decoder bf --thresholds "9,9")
  refute "$(fields log2_low "${weak[@]}" --trials 100000000)" 450000 "${weak[@]}"
}

# modest BOUND ARGUMENTS...: no run, of any length, may claim an upper limit under the bound.
modest() {
  for limit in 300000 1000000 3000000; do
    measure "${@:2}" --trials "$limit" --journal "$scratch/modest.journal"
    verdict "${*:2}: $shown; no upper limit under $1" "$high >= $1"
  done
}

honesty() {
  modest -116.6 --r 12323 --v 71 --t 134 --decoder bgf
  modest -104 --r 21661 --v 69 --t 129 --decoder bf2
}

# quick BITS SECONDS ARGUMENTS...: on two cores.
quick() {
  /usr/bin/time -f %M -o "$scratch/memory" "$bfmax" simulate --method split "${@:3}" --threads 2 --seconds "$2" \
    --journal "$scratch/$2.journal" --quiet >/dev/null
  IFS=';' read -r low high status < <("$bfmax" merge "$scratch/$2.journal" --format csv --quiet | separator=';' pick "log2_low log2_high status")
  verdict "${*:3} in $2 s: $low to $high, $status; target $1 bits" "\"$status\" == \"converged\" && $high - ${low:-0} <= $1"
  verdict "it takes $(($(<"$scratch/memory") / 1000)) MB; target 200" "$(<"$scratch/memory") <= 200000"
}

# The goal for the second is 2 bits in 2 minutes.
speed() {
  quick 1.5 30 --r 11003 --v 71 --t 134 --decoder bgf --iterations 3
  quick 4 1200 --r 18443 --v 71 --t 130 --iterations t+6
}

(($# > 0)) || set -- counts rare deepest gathering lower honesty speed
for part in "$@"; do "$part"; done
