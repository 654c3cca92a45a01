#!/usr/bin/env bash
# The ensemble against real keys, and its time. Runs the parts named, or all, in two hours:
# counts, annealed, deepest, closing, bridges, gathering, planted, between, first_row, third_row and other_codes.
source "$(dirname "$0")/common.sh"

method=ensemble
compact=(12203 69 131)
groups=16,17,21,26,26,25

# Of what the last report has estimated, in percent.
closing_share() {
  awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
    $at["log2_part"] != "" { part = 2 ^ $at["log2_part"]; all += part; own += $at["closing_wrong_flips"] > 0 ? part : 0 }
    END { printf "%.0f", 100 * own / (all + 1e-300) }' "$scratch/report/strata.csv"
}

# The upper limit must lie over the count's. The cycle filter is about 3 deviations over the mean.
counts() {
  while read -r n0 r v t k own_groups kind; do
    mean="($n0 * $v * ($v - 1) / 2) ^ 2 / $r"
    point=(--n0 "$n0" --r "$r" --v "$v" --t "$t" --iterations "t+$((2 * k))" --groups "$own_groups" --closing --key-filter 5
      --cycle-filter "$(calc "$mean + 3 * sqrt($mean)" 0)")
    read -r count count_low count_high < <(fields "log2_dfr log2_low log2_high" "${point[@]}" --failures 30)
    start=$SECONDS
    measure "${point[@]}" --out "$scratch/report"
    verdict "n0 = $n0 ($r, $v, $t), k = $k, $kind: counted $count ($count_low to $count_high); $shown, $((SECONDS - start)) s, $(closing_share)% closing" \
      "\"$status\" == \"converged\" && $high >= $count_high"
  done <<'END'
2 1301 15 42 6 5,6,8,11,12 waterfall
2 1151 17 26 3 4,6,16 waterfall
2 2251 17 70 8 8,9,13,19,21 waterfall
2 2351 31 50 4 6,8,10,13,13 waterfall
3 1583 21 36 2 5,7,12,12 waterfall
4 1319 23 30 3 4,6,10,10 waterfall
2 1009 9 18 2 4,6,8 floor
2 1009 7 10 3 3,7 floor
2 1409 11 30 3 6,10,14 floor
2 1399 15 42 14 5,6,8,11,12 closing
2 907 15 24 5 7,8,9 closing
2 1103 13 28 10 6,10,12 closing
END
}

# compared TEXT ARGUMENTS...: one stratum on both. Real keys must stay within the 4 bits that every upper limit has.
compared() {
  read -r real regular width gap < <(build/bench/bfmax_cells "${@:2}")
  verdict "$1: $real on real keys, with a gap of $gap, and $regular on the ensemble, +- $width" "\"$real\" != \"-inf\" && $real <= $regular + 4 && $gap <= 2.5"
}

annealed() {
  compared "(14200, 69, 131), k = 8, pass 3, to the end" 14200 69 131 8 12,12,14,17,20,20,20,16 uniform 1700 pass 3 0
  compared "(13397, 69, 131), k = 11, pass 4, to the end" 13397 69 131 11 9,9,12,21,21,21,21,17 uniform 1800 pass 4 0
}

# The last column is the higher of two estimates by annealing on real keys.
deepest() {
  while read -r r v t k own_groups real; do
    regular=$(build/bench/bfmax_cells "$r" "$v" "$t" "$k" "$own_groups" uniform 100000 groups)
    verdict "($r, $v, $t), k = $k: $real on real keys, and $regular on the ensemble" "$real <= $regular + 4"
  done <<'END'
13397 69 131 11 9,9,12,21,21,21,21,17 -133.15
27397 101 195 12 9,10,12,19,25,25,25,25,25,20 -200.17
46691 135 260 13 15,18,30,41,41,41,41,33 -260.52
END
}

# At the size of a design, real keys do not reach the energy 0 in the closing pass. On a smaller code they do.
closing() {
  compared "the closing pass after 8 wrong flips, beta = 1.4" "${compact[@]}" 28 "$groups" uniform 1900 closing 8 1.4
  compared "the closing pass after 14 wrong flips, beta = 1.1" "${compact[@]}" 28 "$groups" uniform 1900 closing 14 1.1
  point=(--r 2203 --v 21 --t 44 --iterations t+20 --groups "6,8,10,10,10" --closing --key-filter 6 --cycle-filter 105)
  method=anneal measure "${point[@]}"
  annealed_high=$high
  verdict "${point[*]}: $shown by annealing" "\"$status\" == \"converged\""
  measure "${point[@]}" --out "$scratch/report"
  verdict "  the ensemble gives $shown, $(closing_share)% closing" "\"$status\" == \"converged\" && $high >= $annealed_high"
}

bridges() {
  compared "(12700, 69, 131), k = 16, beta = 1.6" 12700 69 131 16 "$groups" uniform 1850 pass 3 1.6
  compared "(12323, 69, 131), k = 24, beta = 1.1" 12323 69 131 24 "$groups" uniform 1900 pass 4 1.1
  compared "(12203, 69, 131), k = 32, beta = 0.92" "${compact[@]}" 32 "$groups" uniform 1900 pass 4 0.92
}

# The first keys that pass the usual filter, and the second that pass the loosest one.
gathering() {
  compared "gathering:6161, k = 24, beta = 0.94" 12323 69 131 24 "$groups" gathering:6161,0 1900 pass 4 0.94
  compared "gathering:5000, k = 24, beta = 0.94" 12323 69 131 24 "$groups" gathering:5000,0 2010 pass 4 0.94
}

planted() {
  for overlap in 28 30; do
    bound=$(build/bench/bfmax_cells "${compact[@]}" 28 "$groups" uniform 1900 planted "$overlap")
    method="split" measure --r 12203 --v 69 --t 131 --iterations t+56 --groups "$groups" --closing --errors "near-codeword:$overlap" --trials 2000000
    verdict "near-codeword:$overlap: a part of the planted bound is $bound; splitting gives $shown" "$bound >= $dfr"
  done
}

# The values are noisy, which raises the sum of many by about a bit.
between() {
  for overlap in 7 28; do
    read -r all sparse < <(build/bench/bfmax_cells "${compact[@]}" 16 "$groups" uniform 1900 grid "$overlap")
    for bound in $sparse; do
      verdict "u = $overlap: all cells add up to $all, and a sparse grid allows for $bound" "$bound >= $all - 2"
    done
  done
}

# timed SECONDS GOAL ARGUMENTS...: the interval is twice its lower half.
timed() {
  /usr/bin/time -f '%e %M' -o "$scratch/time" "$bfmax" simulate --method ensemble --closing "${@:3}" --format csv --quiet >"$scratch/row"
  read -r seconds kilobytes <"$scratch/time"
  IFS=';' read -r dfr low high excess status < <(separator=';' pick "log2_dfr log2_low log2_high bridge_excess status" <"$scratch/row")
  verdict "${*:3}: $dfr ($low; at most $high), excess $excess, in $seconds s and $((kilobytes / 1000)) MB; target $1 s, goal $2 s" \
    "\"$status\" == \"converged\" && 2 * ($dfr - ${low:-0}) <= 3 && $seconds <= $1 && $kilobytes <= 200000"
}

first_row() {
  timed 480 60 --r 12203 --v 69 --t 131 --iterations t+56 --groups "$groups" --key-filter 7 --cycle-filter 1900
}

third_row() {
  timed 3600 600 --r 40700 --v 135 --t 261 --iterations t+76 --groups 27,30,38,52,57,57 --key-filter 7 --cycle-filter 8400
}

# Planted words rule the last two, which are far slower.
other_codes() {
  timed 480 60 --n0 3 --r 9283 --v 79 --t 83 --iterations t+32 --passes 7 --key-filter 9 --cycle-filter 9455
  timed 480 60 --n0 3 --r 9941 --v 71 --t 84 --iterations t+40 --passes 7 --key-filter 7 --cycle-filter 5900
  timed 480 60 --r 7013 --v 45 --t 90 --iterations t+32 --passes 10 --key-filter 7 --cycle-filter 640
}

(($# > 0)) || set -- counts annealed deepest closing bridges gathering planted between first_row third_row other_codes
for part in "$@"; do "$part"; done
