# Oversized input is refused with status 2 under a memory cap, and a full output is noticed.
source "$(dirname "$0")/common.sh"

truncate -s 8G huge
printf '90000000 45000000\n3 6\n' >claims-much.alist
printf 'r = 99999989\n0 1\n0 1 2\n' >irregular.key
(
  ulimit -v 4000000
  "$bfmax" simulate --r 701 --v 17 --t 18 --trials 100000 --threads 1024 --format csv >many.csv 2>warning
  "$bfmax" simulate "${point[@]}" --trials 100000 | cmp - many.csv
  grep -q 'threads, not 1024' warning
)
ulimit -v 400000
while read -r -a words; do
  expect_status 2 "$bfmax" "${words[@]}"
done <<'END'
dfr --r 1:100000000 --v 1 --t 1
dfr --r 1000:90000 --v 1:1000 --t 1:1000
dfr --r 2000000000 --v 3 --t 3
dfr --r 101 --v 5 --t 3 --digits 1000000000
dfr --r 101 --v 5 --t 3 --n0 1000000
dfr --r 101 --v 5 --t 3 --threads 100000
dfr --points huge
dfr --points /dev/zero
design huge
design --lambda 100000
merge huge
merge /dev/zero
simulate --t 1 --code huge
simulate --t 1 --code claims-much.alist
simulate --t 1 --code irregular.key
simulate --r 100000000 --v 3 --t 3
END
expect_status 3 "$bfmax" dfr --r 101 --v 5 --t 3 >/dev/full
