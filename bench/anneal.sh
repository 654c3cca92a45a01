#!/usr/bin/env bash
# How far annealing can be trusted, and how fast it is. Runs the parts named, or all, in two hours:
# counts, last_group, floors, rare, cliff, ladders, single_flips, coverage, speed and deeper.
source "$(dirname "$0")/common.sh"

# narrow BITS ARGUMENTS...: anneals until the run has converged that closely, or for 60 million trials for each 131 errors.
# Sets what `ladder` does, and seconds.
narrow() {
  rm -f "$scratch/narrow.journal"
  local t limit start=$SECONDS
  t=$(sed -E 's/.*--t ([0-9]+).*/\1/' <<<"$*")
  for ((limit = 5000 * t; limit < ${patience:-1} * 460000 * t; limit += limit / 10)); do
    method=anneal ladder "${@:2}" --trials "$limit" --journal "$scratch/narrow.journal"
    [[ $status != converged ]] || awk "BEGIN { exit $high - $low <= $1 }" || break
  done
  seconds=$((SECONDS - start))
}

# meets LOW HIGH ARGUMENTS...: the run must converge, and its interval must meet this one.
meets() {
  narrow "${bits:-2}" "${@:3}"
  verdict "${*:3}: $shown, $seconds s; reference $1 to $2" "\"$status\" == \"converged\" && ${low:-0} <= $2 && $1 <= $high"
}

# counted ARGUMENTS...: against 100 failures.
counted() {
  read -r count_low count_high < <(fields "log2_low log2_high" "$@" --failures 100)
  meets "$count_low" "$count_high" "$@"
}

# annealed ARGUMENTS...: likewise, and the ordinary ladder must not have taken over.
annealed() {
  counted "$@"
  rm -rf "$scratch/report"
  "$bfmax" merge "$scratch/narrow.journal" --out "$scratch/report" --quiet >/dev/null
  verdict "  it was annealed" "$(grep -c ',descent ordinary' "$scratch/narrow.journal" || true) == 0"
}

counts() {
  while read -r -a words; do annealed "${words[@]}"; done <<'END'
--r 1009 --v 17 --t 18
--r 2101 --v 21 --t 56 --iterations t+4
--r 1601 --v 21 --t 44 --iterations t+8 --groups 5,6,9,12,12
--r 1201 --v 15 --t 36 --iterations t+6 --groups 4,5,7,10,10 --ties first
--r 801 --v 17 --t 22 --iterations t+5 --passes 7 --lookup --key-filter 4
--r 1009 --v 17 --t 26 --iterations t+2 --passes 6 --keys type2:6
--n0 3 --r 1583 --v 21 --t 36 --iterations t+4 --passes 7
--n0 4 --r 1319 --v 23 --t 30 --iterations t+6 --passes 8 --ties first
--r 10301 --v 69 --t 130 --iterations t+8 --groups 8,8,10,14,20,24,24,22
END
}

# The last group is the first word.
last_group() {
  while read -r -a words; do
    annealed "${words[@]:1}"
    share=$(awk -F, -v last="${words[0]}" '
      NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
      $at["log2_part"] != "" { part = 2 ^ $at["log2_part"]; all += part; own += $at["last_pass"] == last ? part : 0 }
      END { print own / all }' "$scratch/report/strata.csv")
    verdict "  the last group has $(calc "100 * $share" 0)% of the failures" "$share > 0.5"
  done <<'END'
3 --r 4003 --v 23 --t 40 --iterations t+2 --groups 2,2,36 --ties first
3 --r 2503 --v 21 --t 30 --iterations t+2 --groups 1,2,27
END
}

# Four failures in five repeat a wrong bit at the first point. There the ladder takes over, as it may at the second.
floors() {
  counted --r 503 --v 7 --t 10 --iterations t+8 --groups 10 --ties first
  counted --r 3011 --v 21 --t 36 --iterations t+4 --groups 1,1,34
  counted --r 1009 --v 9 --t 18 --iterations t+4 --passes 6
}

rare() {
  while read -r r v t; do
    read -r rare_low rare_high < <(fields "log2_low log2_high" --r "$r" --v "$v" --t "$t" --method rare --trials 10000)
    meets "$rare_low" "$rare_high" --r "$r" --v "$v" --t "$t"
  done <<<$'47491 71 134\n105613 115 199\n181619 153 255'
}

# The interval is that of `bfmax simulate --method split`, after 47 million decodings.
single_flips() {
  patience=2 bits=3 meets -135.80 -132.81 --r 16693 --v 69 --t 130 --iterations t+8
}

# The ladder of type II keys dies out here, and a staircase must take over.
cliff() {
  narrow 3 --r 17299 --v 69 --t 130 --iterations t+8 --groups 7,9,13,21,21,21,21,17 --ties first
  verdict "(17299, 69, 130): $shown, $seconds s" "\"$status\" == \"converged\""
}

ladders() {
  while read -r -a words; do
    settle 5000000 "${words[@]}"
    verdict "${words[*]} by splitting: $shown; target under 2^-50" "\"$status\" == \"converged\" && $high < -50"
    meets "$low" "$high" "${words[@]}"
  done <<'END'
--r 4091 --v 35 --t 40 --iterations t+2 --passes 6
--r 4603 --v 41 --t 50 --iterations t+4 --passes 7 --ties first
END
}

# cover TRUTH ARGUMENTS...: each run ends as soon as it has converged, which is when it is likeliest to be wrong.
cover() {
  for seed in $(seq 40); do
    narrow 100 "${@:2}" --seed "$seed"
    echo "$low $high $status"
  done >"$scratch/runs"
  coverage_verdicts "$@"
}

coverage() {
  cover "$(fields log2_dfr --r 3001 --v 31 --t 20 --method rare --trials 200000)" --r 3001 --v 31 --t 20
  in_passes=(--r 1201 --v 15 --t 36 --iterations t+6 --groups "4,5,7,10,10" --ties first)
  cover "$(fields log2_dfr "${in_passes[@]}" --failures 1000)" "${in_passes[@]}"
}

# quick MINUTES GOAL ARGUMENTS...: a run without limits on two cores, until it is 3 bits wide. The goal is 2 bits.
quick() {
  local journal=$scratch/quick.journal start=$SECONDS memory=0 run
  rm -f "$journal"
  "$bfmax" simulate --method anneal "${@:3}" --threads 2 --journal "$journal" >/dev/null 2>"$scratch/progress" &
  run=$!
  while sleep 10; do
    memory=$(awk '/VmHWM/ { print int($2 / 1000) }' "/proc/$run/status" 2>/dev/null || echo "$memory")
    IFS=';' read -r dfr low high status < <("$bfmax" merge "$journal" --format csv --quiet 2>/dev/null |
      separator=';' pick "log2_dfr log2_low log2_high status") || continue
    [[ $status == converged ]] && awk "BEGIN { exit $high - $low > 3 }" && break
    kill -0 "$run" 2>/dev/null || break
  done
  kill "$run" 2>/dev/null || true
  wait "$run" || true
  seconds=$((SECONDS - start))
  verdict "${*:3}: $dfr ($low to $high), $status, $seconds s; target $1 minutes, goal $2" \
    "\"$status\" == \"converged\" && $high - ${low:-0} <= 3 && $seconds <= 60 * $1"
  verdict "  it took $memory MB; target 200" "$memory <= 200"
}

speed() {
  quick 10 1 --r 14200 --v 69 --t 131 --iterations t+16 --groups 12,12,14,17,20,20,20,16
  quick 60 10 --r 52000 --v 135 --t 259 --iterations t+16 --groups 14,16,20,30,42,46,46,45
}

# A goal, and no target.
deeper() {
  quick 60 10 --r 13300 --v 69 --t 131 --iterations t+24 --groups 14,13,14,16,18,19,19,18
}

(($# > 0)) || set -- counts last_group floors rare cliff ladders single_flips coverage speed deeper
for part in "$@"; do "$part"; done
