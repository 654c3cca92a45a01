# After kill -9 at any rename, no README stands beside another code's decoder, and a second run
# mends the folder.
source "$(dirname "$0")/common.sh"
cc -shared -fPIC -o killer.so "$source_dir/tests/process/killed_at_rename.c"

new=(export --r 1019 --v 17 --t 18 --quiet)
"$bfmax" "${new[@]}" --out whole >/dev/null
"$bfmax" export --r 701 --v 15 --t 12 --quiet --out old >/dev/null
mkdir empty
renames=$(find whole -type f | wc -l)
for before in empty old; do
  for ((rename = 1; rename <= renames; rename++)); do
    rm -rf killed
    cp -r $before killed
    expect_status 137 env LD_PRELOAD=./killer.so FATAL_RENAME=$rename "$bfmax" "${new[@]}" --out killed >/dev/null
    [[ ! -e killed/README.md ]] || die "a README survived a kill at rename $rename over the $before folder"
    "$bfmax" "${new[@]}" --out killed >/dev/null
    diff -r -x '.bfmax-*.tmp' killed whole
  done
done
