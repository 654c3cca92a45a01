#!/usr/bin/env bash
# How far the rare-event method can be trusted. Runs the parts named, or all: widths (4 minutes),
# agreement (about 6) and coverage (about 4).
source "$(dirname "$0")/common.sh"

widths() {
  while read -r r v t seconds; do
    read -r dfr low high samples < <(fields "log2_dfr log2_low log2_high effective_samples" --method rare --r "$r" --v "$v" --t "$t" --seconds "$seconds")
    verdict "($r, $v, $t) in $seconds s: $dfr, $samples effective samples, $(calc "$high - $low") bits wide; target 2" "$high - $low <= 2"
  done <<<$'47491 71 134 25\n181619 153 255 180'
}

agreement() {
  while read -r n0 r v t failures trials; do
    point=(--n0 "$n0" --r "$r" --v "$v" --t "$t")
    read -r plain low high < <(fields "log2_dfr log2_low log2_high" "${point[@]}" --failures "$failures")
    read -r rare rare_low rare_high < <(fields "log2_dfr log2_low log2_high" "${point[@]}" --method rare --trials "$trials")
    verdict "$(printf '| %s | %s, %s, %s | %.2f (%.2f to %.2f) | %.2f (%.2f to %.2f) | intervals overlap' \
      "$n0" "$r" "$v" "$t" "$plain" "$low" "$high" "$rare" "$rare_low" "$rare_high")" "$rare_low <= $high && $low <= $rare_high"
  done <<'END'
4 701 13 15 2000 50000
2 701 17 18 2000 50000
2 12323 71 134 300 20000
2 2003 13 50 2000 50000
4 1499 23 30 1000 50000
2 2003 9 40 1000 50000
2 4451 27 80 300 50000
3 1499 21 26 200 50000
2 1009 17 18 200 50000
4 1499 23 20 30 50000
2 2003 9 18 50 500000
2 1301 17 18 12 100000
END
}

# cover TRUTH ARGUMENTS...: with an empty truth, the pooled estimate stands in for it.
cover() {
  for seed in $(seq 40); do fields "log2_dfr log2_low log2_high status" "${@:2}" --method rare --seed "$seed"; done >"$scratch/runs"
  local truth=${1:-$(awk '{ sum += 2 ^ $1 } END { print log(sum / NR) / log(2) }' "$scratch/runs")}
  read -r converged covered too_low < <(awk -v truth="$truth" '
    $4 == "converged" { converged++; low += $3 < truth } $2 <= truth && truth <= $3 { covered++ }
    END { print converged + 0, covered + 0, low + 0 }' "$scratch/runs")
  verdict "${*:2}: $covered of 40 intervals cover $truth; target 34" "$covered >= 34"
  verdict "${*:2}: $too_low upper limits of $converged converged runs are too low; target 2" "$too_low <= 2"
}

coverage() {
  while read -r r v t trials; do
    point=(--r "$r" --v "$v" --t "$t")
    cover "$(fields log2_dfr "${point[@]}" --failures 5000)" "${point[@]}" --trials "$trials"
  done <<<$'701 17 18 10000\n2003 13 50 10000\n3011 9 70 8000'
  cover "" --r 47491 --v 71 --t 134 --trials 3000
}

(($# > 0)) || set -- widths agreement coverage
for part in "$@"; do "$part"; done
