#!/usr/bin/env bash
# Whether the whole procedure of pilot, plan and verdict keeps its promise, and what it costs. Runs
# the parts named, or all, in about an hour: waterfall, floor, passes and speed.
source "$(dirname "$0")/common.sh"

# cover METHOD TRUTH ARGUMENTS...: runs without limits. No rule was chosen on these seeds. A run that
# does not converge counts as wrong.
cover() {
  seq 1001 1100 | xargs -P "$(nproc)" -I{} sh -c "'$bfmax' simulate --method $1 ${*:3} --seed {} --threads 1 \
    --format csv --quiet >'$scratch/{}.csv'"
  for seed in $(seq 1001 1100); do
    separator=';' pick "status log2_at_least log2_low log2_high attempts" <"$scratch/$seed.csv"
  done >"$scratch/runs"
  read -r right under low mean attempts < <(awk -F';' -v truth="$2" '
    { right += $1 == "converged" && $4 >= truth; under += $2 <= truth; low += $3 <= truth; sum += $4 - truth; attempts += $5 }
    END { print right, under, low, sum / NR, attempts / NR }' "$scratch/runs")
  verdict "${*:3} by $1: $right of 100 upper limits are at or over $2; target 95" "$right >= 95"
  verdict "  $under lower limits are at or under it; target 95" "$under >= 95"
  echo "  so are $low lower ends; in the mean, the upper limit is $(calc "$mean") bits over it, after $attempts attempts"
}

# counted METHOD ARGUMENTS...: the truth is a count of 500 failures, which is good to 0.07 bits.
counted() {
  cover "$1" "$(fields log2_dfr "${@:2}" --failures 500)" "${@:2}"
}

waterfall() {
  counted split --r 509 --v 15 --t 9
}

floor() {
  counted split --r 701 --v 7 --t 7
}

passes() {
  counted anneal --r 809 --v 17 --t 18 --iterations t+2 --passes 5 --ties first
}

# Beside the command of release 1.2.0, whose path is in BEFORE.
speed() {
  local point=(simulate --method anneal --r 14200 --v 69 --t 131 --iterations t+16 --groups "12,12,14,17,20,20,20,16"
    --threads 2 --format csv --quiet)
  SECONDS=0
  "${BEFORE:?give the path of bfmax 1.2.0}" "${point[@]}" >/dev/null
  local before=$SECONDS
  IFS=';' read -r dfr low high status < <("$bfmax" "${point[@]}" | separator=';' pick "log2_dfr log2_low log2_high status")
  local now=$((SECONDS - before))
  verdict "(14200, 69, 131): $dfr ($low to $high), $status, in $now s against $before s; target 1.5 times" \
    "\"$status\" == \"converged\" && $now <= 1.5 * $before"
}

(($# > 0)) || set -- waterfall floor passes speed
for part in "$@"; do "$part"; done
