# No committed report is stale: each is what the tool writes today, from its journal, and none of
# the journals lacks a run.
source "$(dirname "$0")/common.sh"
cp -r "$source_dir/params" "$source_dir/reports" .

# The designs in passes are those of release 1.2.0, and take hours. Their journals and their export
# have tests of their own.
mapfile -t names < <(find reports -mindepth 1 -maxdepth 1 ! -name compact ! -name second-seed -printf '%f\n')
for name in "${names[@]}"; do find "reports/$name" -type f ! -name runs.journal -delete; done
BFMAX=$bfmax "$source_dir/scripts/write-reports" "${names[@]}" >/dev/null 2>notes || die "$(cat notes)"
diff -r -q reports "$source_dir/reports" || die "a report is stale: run scripts/write-reports"
