#!/usr/bin/env bash
# How far annealing can be trusted. Runs the parts named, or all, in two hours:
# counts, last_group, floors, rare, cliff, splitting and single_flips.
source "$(dirname "$0")/common.sh"

method=anneal

# counted ARGUMENTS...: against 100 failures. At these rates a count may decide the run too, so the sum of its parts
# must lie within a bit.
counted() {
  read -r count count_low count_high < <(fields "log2_dfr log2_low log2_high" "$@" --failures 100)
  rm -rf "$scratch/report" "$scratch/journal"
  agree "$count_low" "$count_high" "$@" --out "$scratch/report" --journal "$scratch/journal"
  parts=$("$bfmax" merge "$scratch/journal" --format csv --quiet |
    pick "ordinary_log2_dfr near_codeword_log2_dfr half_codeword_log2_dfr weak_key_log2_dfr" |
    awk '{ for (i = 1; i <= NF; i++) sum += 2 ^ $i; print log(sum) / log(2) }')
  verdict "  its parts add up to $parts" "($parts - $count) ^ 2 <= 1"
}

# annealed ARGUMENTS...: likewise, and splitting must not have taken over.
annealed() {
  counted "$@"
  verdict "  it was annealed" "$(grep -c ',splitting ordinary' "$scratch/journal" || true) == 0"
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

# Four failures in five repeat a wrong bit at the first point. There splitting takes over, as it may at the second.
floors() {
  counted --r 503 --v 7 --t 10 --iterations t+8 --groups 10 --ties first
  counted --r 3011 --v 21 --t 36 --iterations t+4 --groups 1,1,34
  counted --r 1009 --v 9 --t 18 --iterations t+4 --passes 6
}

rare() {
  while read -r r v t; do
    read -r rare_low rare_high < <(fields "log2_low log2_high" --r "$r" --v "$v" --t "$t" --method rare --trials 10000)
    agree "$rare_low" "$rare_high" --r "$r" --v "$v" --t "$t"
  done <<<$'47491 71 134\n105613 115 199\n181619 153 255'
}

# The interval is that of `bfmax simulate --method split`, after 47 million decodings.
single_flips() {
  agree -135.80 -132.81 --r 16693 --v 69 --t 130 --iterations t+8
}

# Splitting of type II keys dies out here, and annealing must bound them.
cliff() {
  measure --r 17299 --v 69 --t 130 --iterations t+8 --groups 7,9,13,21,21,21,21,17 --ties first
  verdict "(17299, 69, 130): $shown" "\"$status\" == \"converged\""
}

splitting() {
  while read -r -a words; do
    method="split" measure "${words[@]}"
    verdict "${words[*]} by splitting: $shown; target under 2^-50" "\"$status\" == \"converged\" && $high < -50"
    agree "$low" "$high" "${words[@]}"
  done <<'END'
--r 4091 --v 35 --t 40 --iterations t+2 --passes 6
--r 4603 --v 41 --t 50 --iterations t+4 --passes 7 --ties first
END
}

(($# > 0)) || set -- counts last_group floors rare cliff splitting single_flips
for part in "$@"; do "$part"; done
