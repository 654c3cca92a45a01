# No committed report is stale: each is what the tool writes today, from its journal, and none of
# the journals lacks a run.
source "$(dirname "$0")/common.sh"
cp -r "$source_dir/params" "$source_dir/reports" .
(($(find reports -type f -exec cat {} + | wc -c) < 2000000)) || die "the reports take over 2 MB"

mapfile -t names < <(find reports -mindepth 1 -maxdepth 1 -printf '%f\n')
for name in "${names[@]}"; do
  grep -q "reports/$name/" "$source_dir"/README.md "$source_dir"/docs/*.md || die "nothing links to reports/$name"
done
for name in "${names[@]}"; do find "reports/$name" -type f ! -name runs.journal.gz -delete; done
BFMAX=$bfmax "$source_dir/scripts/write-reports" "${names[@]}" >/dev/null 2>notes || die "$(cat notes)"
diff -r -q reports "$source_dir/reports" || die "a report is stale: run scripts/write-reports"
