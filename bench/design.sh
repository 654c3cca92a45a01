#!/usr/bin/env bash
# The compact designs. Runs the parts named, or all, in some hours: search, confirm and refute.
# LEVELS names some of the levels 128, 192 and 256.
source "$(dirname "$0")/common.sh"
report=reports/compact
read -r -a levels <<<"${LEVELS:-$(tail -n +2 $report/designs.csv | cut -d, -f3 | xargs)}"

declare -A most_r=([128]=14500 [192]=31000 [256]=53500)
declare -A goal_r=([128]=13477 [192]=26813 [256]=43451)
declare -A most_passes=([128]=20 [192]=24 [256]=24)
declare -A most_minutes=([128]=30 [192]=90 [256]=150)

# design_of LEVEL FOLDER: sets r, passes, spare, high, and code to the flags of the recommended decoder.
design_of() {
  local v t groups
  IFS=';' read -r r v t spare passes groups high < <(awk -F, -v level="$1" 'NR == 1 || $3 == level' "$2/designs.csv" |
    separator=';' pick "recommended_r recommended_v recommended_t iterations passes recommended_groups recommended_log2_high")
  code=(--r "$r" --v "$v" --t "$t" --iterations "$spare" --groups "${groups// /,}" --ties first)
}

# Designs a level again, with its report, on two cores.
search() {
  for level in "${levels[@]}"; do
    design_of "$level" $report
    SECONDS=0
    "$bfmax" design --lambda "$level" --iterations "$spare" --passes "$passes" --ties first --threads 2 \
      --out "$scratch/$level" >/dev/null 2>&1
    seconds=$SECONDS
    design_of "$level" "$scratch/$level"
    verdict "$level bits: r = $r, where the goal is under ${goal_r[$level]}; target ${most_r[$level]}" "$r <= ${most_r[$level]}"
    verdict "  $passes passes; target ${most_passes[$level]}" "$passes <= ${most_passes[$level]}"
    verdict "  the upper limit is $high; target -$level" "$high <= -$level"
    verdict "  it takes $seconds s; target ${most_minutes[$level]} minutes" "$seconds <= 60 * ${most_minutes[$level]}"
  done
}

# Measures each committed code with another seed, with the committed journal as its pilot.
confirm() {
  for level in "${levels[@]}"; do
    design_of "$level" $report
    journal=$scratch/$level.journal
    cp "reports/second-seed/$level.journal" "$journal"
    "$bfmax" check "${code[@]}" --lambda "$level" --measure --seed 1000 --journal "$journal" --quiet >/dev/null || (($? == 1))
    IFS=';' read -r dfr low high trials status < <("$bfmax" merge "$journal" --format csv --quiet |
      separator=';' pick "log2_dfr log2_low log2_high trials status")
    verdict "${code[*]}: $dfr ($low to $high), $status, $trials trials; target -$level" \
      "\"$status\" == \"converged\" && $high <= -$level"
  done
}

# An hour of splitting, whose lower limit must not be over the target.
refute() {
  design_of 128 $report
  measure "${code[@]}" --seconds 3600
  verdict "${code[*]} by splitting: $shown; target -128" "${low:--1000} <= -128"
}

(($# > 0)) || set -- search confirm refute
for part in "$@"; do "$part"; done
