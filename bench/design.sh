#!/usr/bin/env bash
# The compact design: its size, its time on two cores, and a second measurement of its code.
# Runs the parts named, or both, in some hours: search and confirm. DESIGN names another spec with a report.
source "$(dirname "$0")/common.sh"
design=${DESIGN:-compact}

# The goal is an r under 15000 in 10 minutes.
search() {
  SECONDS=0
  "$bfmax" design "params/$design.toml" --threads 2 --out "$scratch/design" --quiet >/dev/null
  r=$(pick recommended_r <"$scratch/design/designs.csv")
  verdict "the recommended r is $r; target 19500" "$r <= 19500"
  verdict "it takes $((SECONDS / 60)) minutes; target 90" "$SECONDS <= 90 * 60"
}

# Another seed, and at least four times the trials of the committed report's last run. It resumes.
# Ladders leave out the work that would pass their limit, so that is set higher.
confirm() {
  read -r r v t iterations target < <(pick "recommended_r recommended_v recommended_t iterations log2_dfr_target" \
    <"reports/$design/designs.csv")
  effort=$(sed -n '1p; $p' "reports/$design/validation.csv" | pick trials)
  ladder --r "$r" --v "$v" --t "$t" --iterations "$iterations" --seed 1000 --trials $((9 * effort / 2)) \
    --journal "build/confirm-$design.journal"
  verdict "$r, $v, $t with $iterations iterations: $shown; target $target" \
    "\"$status\" == \"converged\" && $high <= $target"
  verdict "that is $(calc "$trials / $effort") times the design's trials; target 4" "$trials >= 4 * $effort"
}

(($# > 0)) || set -- search confirm
for part in "$@"; do "$part"; done
