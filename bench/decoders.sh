#!/usr/bin/env bash
# The decoders against other programs. Runs the parts named, or both: counts (about 5 minutes) and
# peers (1 minute). The goal against qcmdpc_decoder is 6 times its speed.
#
# peers times the programs that these variables name, and skips those that are not set:
#   QCMDPC_BGF, QCMDPC_BACKFLIP        qcmdpc_decoder, built with AVX for (12323, 71, 134)
#   BFMAX_C_2003, _12323, _47491       the BF-Max authors' simulator, and after a space its trials
source "$(dirname "$0")/common.sh"

# Each published count, against at most 2000 failures or 20 seconds of our own.
counts() {
  while IFS=';' read -r source decoder iterations ties keys errors n0 r v t failures trials; do
    point=(--decoder "$decoder" --iterations "$iterations" --keys "$keys" --errors "$errors" --n0 "$n0" --r "$r" --v "$v" --t "$t")
    [[ -z $ties ]] || point+=(--ties "$ties")
    read -r ours our_trials < <(fields "failures trials" "${point[@]}" --failures 2000 --seconds 20)
    # Given the sum of both counts, ours is binomial. Allowed are 3.3 standard deviations and one failure.
    local share="($our_trials / ($our_trials + $trials))" sum="($ours + $failures)"
    verdict "$decoder, $iterations, $keys, $errors, r = $r: $ours of $our_trials; $source: $failures of $trials" \
      "($ours - $sum * $share) ^ 2 <= (1 + 3.3 * sqrt($sum * $share * (1 - $share))) ^ 2"
  done < <(tail -n +2 tests/data/published-failures.csv | sed -E 's/,/;/g; s/"([^;"]*);([^;"]*)"/\1,\2/')
}

# microseconds TRIALS COMMAND...: for each trial, on one core.
microseconds() {
  local start=$EPOCHREALTIME
  (cd "$scratch" && taskset -c 0 "${@:2}" >/dev/null 2>&1) || return
  calc "($EPOCHREALTIME - $start) * 1e6 / $1"
}

# race NAME TARGET THEIR_TRIALS THEIR_COMMAND OUR_TRIALS OUR_ARGUMENTS...: the best of three turns each.
race() {
  local theirs=1e9 ours=1e9 command
  read -ra command <<<"$4"
  for _ in 1 2 3; do
    theirs=$(printf '%s\n' "$theirs" "$(microseconds "$3" "${command[@]}")" | sort -g | sed -n 1p)
    ours=$(printf '%s\n' "$ours" "$(microseconds "$5" "$bfmax" simulate --threads 1 --trials "$5" "${@:6}")" | sort -g | sed -n 1p)
  done
  verdict "$1: $ours us against $theirs, $(calc "$theirs / $ours" 1) times; target $2" "$theirs / $ours >= $2"
}

peers() {
  local bike=(--r 12323 --v 71 --t 134) name program trials
  [[ -z ${QCMDPC_BGF:-} ]] ||
    race BGF "3" 20000 "$QCMDPC_BGF -i7 -N20000 -T1 -q" 120000 "${bike[@]}" --decoder bgf
  [[ -z ${QCMDPC_BACKFLIP:-} ]] ||
    race Backflip "3" 20000 "$QCMDPC_BACKFLIP -i100 -N20000 -T1 -q" 120000 "${bike[@]}" --decoder backflip
  while read -r r v t target ours; do
    name=BFMAX_C_$r
    [[ -n ${!name:-} ]] || continue
    read -r program trials <<<"${!name}"
    race "BF-Max ($r, $v, $t)" "$target" "$trials" "$program" "$ours" --r "$r" --v "$v" --t "$t"
  done <<<$'2003 17 50 60 500000\n12323 71 134 120 40000\n47491 71 134 400 70000'
}

(($# > 0)) || set -- counts peers
for part in "$@"; do "$part"; done
