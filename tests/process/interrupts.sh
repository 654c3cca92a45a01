# Signals, a second writer and a full disk lose nothing.
source "$(dirname "$0")/common.sh"

for signal in INT TERM KILL; do
  "$bfmax" simulate "${point[@]}" --threads 1 --seconds 300 --journal "$signal.journal" >partial.csv &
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
