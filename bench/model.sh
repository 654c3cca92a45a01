#!/usr/bin/env bash
# The gap between the model of spare iterations and the real decoder: measured less modelled log2 DFR.
# The goal is a gap within 4 bits. Runs the parts named, or all: counts, splitting and passes.
source "$(dirname "$0")/common.sh"

# choose R V K LEVEL [FLAGS]...: sets `point` to the largest t whose modelled log2 DFR is at most the level.
choose() {
  point=(--r "$1" --v "$2" --iterations "t+$((2 * $3))" "${@:5}")
  t=$("$bfmax" dfr "${point[@]}" --solve t --log2-dfr "$4" --format csv --quiet | pick t)
  point+=(--t "$t")
}

# judge MEASURED
judge() {
  verdict "${point[*]}: modelled $model, measured $1, gap $gap" "(${gap:-99}) ^ 2 <= 16"
}

counts() {
  for code in "1009 15" "2003 17" "4451 27" "12323 71"; do
    read -r r v <<<"$code"
    for k in 1 2 3 6; do
      choose "$r" "$v" "$k" -12
      IFS=';' read -r dfr model gap < <(separator=';' fields "log2_dfr model_log2_dfr gap_bits" "${point[@]}" --failures 30 --trials 400000)
      judge "$dfr by counting"
    done
  done
}

splitting() {
  for code in "2003 17" "4451 27" "12323 71"; do
    read -r r v <<<"$code"
    for k in 1 2 3; do
      choose "$r" "$v" "$k" -30
      measure "${point[@]}"
      judge "$shown"
    done
  done
}

# Eight groups. Within 6 bits is required of that model, and 3 is the goal.
passes() {
  for code in "4451 27" "12323 71"; do
    read -r r v <<<"$code"
    for k in 2 4 8 12; do
      choose "$r" "$v" "$k" -12 --passes $((8 + k))
      IFS=';' read -r dfr model gap < <(separator=';' fields "log2_dfr model_log2_dfr gap_bits" "${point[@]}" --failures 30 --trials 400000)
      verdict "${point[*]}: modelled $model, counted $dfr, gap $gap" "(${gap:-99}) ^ 2 <= 9"
    done
  done
}

(($# > 0)) || set -- counts splitting passes
for part in "$@"; do "$part"; done
