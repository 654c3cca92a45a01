#!/usr/bin/env bash
# The compact designs. Runs the parts named, or all, in some hours: search, first_command and refute.
# LEVELS names some of the levels 128, 192 and 256.
source "$(dirname "$0")/common.sh"
read -r -a levels <<<"${LEVELS:-128 192 256}"

# BIKE's block sizes are the targets.
declare -A most_r=([128]=12323 [192]=24659 [256]=40973)
declare -A goal_r=([128]=11800 [192]=23500 [256]=39019)
declare -A most_minutes=([128]=15 [192]=45 [256]=120)

# design_of LEVEL FOLDER: sets r, passes, high, and code to the flags of the recommended decoder.
design_of() {
  local v t spare groups keys cycles
  IFS=';' read -r r v t spare passes groups keys cycles high < <(awk -F, -v level="$1" 'NR == 1 || $3 == level' "$2/designs.csv" |
    separator=';' pick "recommended_r recommended_v recommended_t iterations passes recommended_groups key_filter cycle_filter recommended_log2_high")
  code=(--r "$r" --v "$v" --t "$t" --iterations "$spare" --groups "${groups// /,}" --closing --key-filter "$keys" --cycle-filter "$cycles")
}

# Designs a level again, with its report, on two cores.
search() {
  for level in "${levels[@]}"; do
    SECONDS=0
    "$bfmax" design --lambda "$level" --compact --threads 2 --out "$scratch/$level" >/dev/null 2>&1
    seconds=$SECONDS
    design_of "$level" "$scratch/$level"
    verdict "$level bits: r = $r, where the goal is under ${goal_r[$level]}; target ${most_r[$level]}" "$r <= ${most_r[$level]}"
    verdict "  $passes passes; target 7" "$passes <= 7"
    verdict "  the upper limit is $high; target -$level" "$high <= -$level"
    verdict "  it takes $seconds s; target ${most_minutes[$level]} minutes" "$seconds <= 60 * ${most_minutes[$level]}"
  done
}

first_command() {
  design_of 128 reports/compact
  local shipped=$high
  SECONDS=0
  scripts/run >/dev/null 2>&1
  verdict "scripts/run takes $SECONDS s; target 180" "$SECONDS <= 180"
  design_of 128 out/first
  verdict "  its upper limit is $high, and the shipped one $shipped" "$high == $shipped"
}

# An hour of splitting, whose lower limit must not be over the target.
refute() {
  design_of 128 reports/compact
  measure "${code[@]}" --seconds 3600
  verdict "${code[*]} by splitting: $shown; target -128" "${low:--1000} <= -128"
}

(($# > 0)) || set -- search first_command refute
for part in "$@"; do "$part"; done
