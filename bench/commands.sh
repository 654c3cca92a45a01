#!/usr/bin/env bash
# The seconds of each command through the command line, C++ and Python, on a small input, a large one, and one of
# ten times the usual size. Runs the commands named, or all, in a few minutes. Python's are without its start.
source "$(dirname "$0")/common.sh"
scripts/install-packages python
scripts/build all -DBFMAX_BUILD_PYTHON=ON -DPython_EXECUTABLE=/usr/bin/python3
root=$PWD
cd "$scratch"

"$bfmax" simulate --r 601 --v 15 --t 20 --trials 1000 --journal small --quiet >/dev/null
zcat "$root/reports/compact/runs.journal.gz" >large
for _ in {1..10}; do cat large; done >tenfold
for code in "1019 17" "24659 103" "246613 325"; do
  awk -v r="${code% *}" -v v="${code#* }" 'BEGIN { print "r =", r
    for (b = 0; b < 2; b++) { for (i = 0; i < v; i++) printf "%d ", i * int(r / v) + int(rand() * int(r / v)); print "" } }' >"key${code% *}"
done

in_python() {
  PYTHONPATH=$root/build/python /usr/bin/python3 - "$@" <<'END'
import sys, time, bfmax
flags = dict(word.split("=", 1) for word in sys.argv[2:] if "=" in word)
keywords = {name.replace("-", "_").replace("lambda", "lambda_"): value or True for name, value in flags.items()}
start = time.perf_counter()
getattr(bfmax, sys.argv[1])(*(word for word in sys.argv[2:] if "=" not in word), quiet=True, **keywords)
print(time.perf_counter() - start)
END
}

# No interface should take twice as long as the quickest, and a twentieth of a second more.
while read -r -a words; do
  (($# == 0)) || [[ " $* " == *" ${words[0]} "* ]] || continue
  mapfile -t flags < <(printf '%s\n' "${words[@]}" | sed '/=/s/^/--/; s/=$//')
  start=$EPOCHREALTIME
  "$bfmax" "${flags[@]}" --quiet --format csv >/dev/null </dev/null || (($? == 1))
  line=$(calc "$EPOCHREALTIME - $start" 3)
  library=$(calc "$("$root/build/bench/bfmax_request" "${words[@]}")" 3)
  python=$(calc "$(in_python "${words[@]}")" 3)
  mapfile -t sorted < <(printf '%s\n' "$line" "$library" "$python" | sort -g)
  verdict "$(cut -c-70 <<<"${words[*]}"): $line, $library, $python" "${sorted[2]} <= 2 * ${sorted[0]} + 0.05"
done <<END
dfr r=4801 v=45 t=84
dfr r=20000:39980:20 v=91 t=170
dfr r=246613 v=325 t=630
security r=4801 v=45 t=84
security r=20000:29900:100 v=91 t=170
security r=246613 v=325 t=1990
design lambda=80 no-validate=
design lambda=112,160,224 n0=2,3 compact= no-validate=
design lambda=1024 no-validate=
compare r=1000:3000:500 v=21 t=30
compare r=20000:39800:200 v=91 t=170
compare r=246613 v=325 t=630
check r=4801 v=45 t=84 lambda=80
check r=20000:29900:100 v=91 t=170 lambda=160
check r=246613 v=325 t=630 lambda=512
simulate r=1301 v=19 t=36 trials=1000
simulate r=20011 v=91 t=170 trials=20000 decoder=bike-flip
simulate r=246613 v=325 t=630 trials=1000
merge small
merge large
merge tenfold
decode code=key1019 error=$(seq -s, 15)
decode code=key24659 error=$(seq -s, 7 200 39607)
decode code=key246613 error=$(seq -s, 7 700 440307)
export r=1019 v=17 t=15 out=one
export r=40973 v=137 t=264 kem= out=two
export r=123269 v=225 t=420 kem= out=three
END
