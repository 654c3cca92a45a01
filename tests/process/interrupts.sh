# Signals, a second writer and a full disk lose nothing.
source "$(dirname "$0")/common.sh"

for signal in INT TERM HUP KILL; do
  env --default-signal=HUP "$bfmax" simulate "${point[@]}" --threads 1 --seconds 300 --journal "$signal.journal" >partial.csv &
  wait_for_lines 2 "$signal.journal"
  expect_status 3 "$bfmax" simulate "${point[@]}" --trials 10 --journal "$signal.journal"
  kill -s "$signal" $!
  if [[ $signal == KILL ]]; then
    expect_status 137 wait $!
  else
    expect_status 130 wait $!
    "$bfmax" merge "$signal.journal" --format csv | cmp - partial.csv
  fi
  check_resume "$signal.journal"
done

# Splitting resumes from its last replicate.
deep=(simulate --method split --r 6011 --v 41 --t 60 --iterations t+2 --trials 60000 --format csv --quiet)
"$bfmax" "${deep[@]}" >unbroken.csv
"$bfmax" "${deep[@]}" --seconds 0.001 --journal split.journal >/dev/null
for signal in INT KILL; do
  lines=$(wc -l <split.journal)
  "$bfmax" "${deep[@]/60000/60000000}" --threads 1 --journal split.journal >/dev/null &
  wait_for_lines $((lines + 2)) split.journal
  kill -s "$signal" $!
  if wait $!; then die "SIG$signal did not end the run"; fi
done
"$bfmax" "${deep[@]}" --journal split.journal | cmp - unbroken.csv

# Annealing resumes from its last run.
annealed=(simulate --method anneal --r 1499 --v 21 --t 40 --iterations t+4 --passes 7 --trials 40000 --format csv --quiet)
"$bfmax" "${annealed[@]/40000/1}" --journal batches.journal >/dev/null
"$bfmax" "${annealed[@]/40000/40000000}" --threads 1 --journal batches.journal >/dev/null &
wait_for_lines 4 batches.journal
kill -KILL $!
if wait $!; then die "SIGKILL did not end the run"; fi
"$bfmax" "${annealed[@]}" --journal batches.journal | cmp - <("$bfmax" "${annealed[@]}")

# A pilot of many minutes shows progress, and heeds a signal.
"$bfmax" simulate --r 10000019 --v 1000 --t 250 --method rare >/dev/null 2>progress &
wait_for_lines 1 progress
kill -TERM $!
expect_status 130 wait $!
grep -q 'choosing the tilts' progress

# A limit of 1024 bytes on the file tears a line as a full disk does.
fill() (
  ulimit -f 1
  "$bfmax" simulate "${point[@]}" --trials "$1" --journal full.journal >/dev/null
)
trials=100
while fill $trials; do
  trials=$((trials + 100))
  ((trials < 5000)) || die "the journal never filled up"
done
expect_status 3 fill $trials
check_resume full.journal

# The validation inside a design resumes, and the report appears only when it is whole.
design=(design "$source_dir/params/toy.toml" --quiet --out toy)
"$bfmax" "${design[@]}" >first.txt &
wait_for_lines 3 toy/unfinished.journal
kill -INT $!
expect_status 130 wait $!
grep -q 4451 first.txt || die "the parameters were not printed before the validation"
[[ ! -e toy/report.md ]] || die "an interrupted design wrote a report"
"$bfmax" "${design[@]}" >/dev/null
diff -r toy "$source_dir/reports/toy"
