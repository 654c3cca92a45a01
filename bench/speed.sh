#!/usr/bin/env bash
# The speed and memory targets, in about five minutes.
source "$(dirname "$0")/common.sh"

build/bench/bfmax_bench 2>/dev/null || missed=1

# measure ARGUMENTS...: sets `seconds` and `megabytes` for one whole run.
measure() {
  /usr/bin/time -f '%e %M' -o "$scratch/time" "$bfmax" "$@" --quiet >/dev/null
  read -r seconds kilobytes <"$scratch/time"
  megabytes=$(calc "$kilobytes / 1000" 0)
}

best_of_three() {
  for _ in 1 2 3; do
    measure simulate "$@"
    echo "$seconds $megabytes"
  done | sort -n | sed -n 1p
}

read -r one _ < <(best_of_three --r 12323 --v 71 --t 134 --trials 60000 --threads 1)
read -r two _ < <(best_of_three --r 12323 --v 71 --t 134 --trials 60000 --threads 2)
verdict "two threads give $(calc "$one / $two") times one; target 1.8" "$one / $two >= 1.8"

read -r small small_mb < <(best_of_three --r 181619 --v 153 --t 255 --trials 10000 --threads 1)
read -r large large_mb < <(best_of_three --r 1816190 --v 153 --t 255 --trials 1000 --threads 1)
verdict "a trial takes $(calc "$small / 10") ms at r = 181619 and $large ms at ten times that; target: ten times" "$large <= $small"
verdict "the process takes $small_mb MB and $large_mb MB; target: ten times" "$large_mb <= 10 * $small_mb"

measure design params/nist.toml --no-validate --no-compare --out "$scratch/alone"
alone=$seconds
measure design params/nist.toml --no-validate --out "$scratch/compared"
verdict "the comparison adds $(calc "$seconds - $alone") s to nist.toml; target 60" "$seconds - $alone <= 60"
for level in 128 192 256; do
  measure design --lambda $level --compact --no-validate
  verdict "a compact design at $level bits takes $seconds s without validation; target 2" "$seconds <= 2"
done
# This writes the committed report again, so `git diff` shows whether it still reproduces.
measure design params/nist.toml
verdict "nist.toml takes $seconds s and $megabytes MB; target 180 s and 200 MB" "$seconds <= 180 && $megabytes <= 200"
