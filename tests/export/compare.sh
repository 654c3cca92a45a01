# Holds an export, as a plug-in, against the simulator. $bfmax is the command, and files go to the
# present folder.
# shellcheck disable=SC2154

die() {
  echo "FAILED: $*" >&2
  exit 1
}

# build_plugin FLAG ARGUMENTS...: exports, and builds decoder.so with that flag.
build_plugin() {
  "$bfmax" export "${@:2}" --out export --quiet >/dev/null
  cc -O2 "$1" -shared -fPIC export/*.c -o decoder.so
}

# Sets point and settings from POINT... -- SETTINGS...
part_arguments() {
  for ((point_words = 0; point_words < $#; ++point_words)); do [[ ${*:point_words+1:1} != -- ]] || break; done
  point=("${@:1:point_words}" --quiet)
  settings=("${@:point_words+2}" --ties first)
}

# same_failures TRIALS POINT... -- SETTINGS...: the same trials fail, and not all or none.
same_failures() {
  part_arguments "${@:2}"
  "$bfmax" simulate "${point[@]}" --trials "$1" "${settings[@]}" --save-failures ours.csv >/dev/null
  "$bfmax" simulate "${point[@]}" --trials "$1" --decoder ./decoder.so --save-failures exported.csv >/dev/null
  cmp ours.csv exported.csv || die "other trials fail at ${*:2}"
  local failures=$(($(wc -l <ours.csv) - 1))
  ((failures > 0 && failures < $1)) || die "$failures of $1 trials fail at ${*:2}"
}

# same_deep_failures TRIALS POINT... -- SETTINGS...: what annealing saves fails with the same estimate.
same_deep_failures() {
  part_arguments "${@:2}"
  "$bfmax" simulate "${point[@]}" --trials "$1" "${settings[@]}" --method anneal --save-failures deep.csv >/dev/null
  (($(wc -l <deep.csv) > 1)) || die "annealing saved no failure at ${*:2}"
  estimate() { "$bfmax" decode --code key.csv --error "$error" "$@" --format csv --quiet | cut -d, -f6,7,9 || true; }
  local row error
  while read -r row; do
    printf '%s\n' "$(head -n 1 deep.csv)" "$row" >key.csv
    error=$(cut -d, -f10 <<<"$row")
    estimate "${settings[@]}" >ours.csv
    grep -q '^no,' ours.csv || die "a saved failure is none at ${*:2}"
    estimate --decoder ./decoder.so | cmp - ours.csv || die "a deep failure ends otherwise at ${*:2}"
  done < <(sed -n 2,101p deep.csv)
}
