# Runs each `console` block of the README and the docs. A line that starts with "$ " is a command;
# the lines under it, if there are any, must be its standard output. Also checks the docs' links.
source "$(dirname "$0")/common.sh"
PATH=$(dirname "$bfmax"):$PATH
ln -s "$source_dir/params" "$source_dir/tests" "$source_dir/include" "$source_dir/examples" .
mkdir reports
cp -r "$source_dir/reports/compact" reports

cmp "$(dirname "$bfmax")/flags.md" "$source_dir/docs/flags.md" || die "docs/flags.md is stale: copy it from the build"

count=0
command=
finish() {
  [[ -n $command ]] || return 0
  bash -c "$command" >actual 2>errors </dev/null || die "$page: '$command' failed: $(cat errors)"
  [[ ! -s expected ]] || diff expected actual || die "$page: '$command' prints something else"
  command=
  count=$((count + 1))
}

for page in "$source_dir"/README.md "$source_dir"/docs/*.md; do
  inside=false
  while IFS= read -r line; do
    if [[ $line == '```'* ]]; then
      finish
      [[ $line == '```console' ]] && inside=true || inside=false
    elif $inside && [[ $line == '$ '* ]]; then
      finish
      command=${line#'$ '}
      : >expected
    elif $inside; then
      printf '%s\n' "$line" >>expected
    fi
  done <"$page"
  while read -r link; do
    target=$(dirname "$page")/${link%#*}
    [[ $link != \#* ]] || target=$page
    [[ -e $target ]] || die "$page links to $link, which does not exist"
    [[ $link != *\#* ]] || sed -n 's/^#* //p' "$target" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9\n-' | grep -x -- "${link#*#}" >/dev/null ||
      die "$page links to $link, which has no such heading"
  done < <(grep -oE '\]\([^):]+\)' "$page" | cut -c3- | tr -d ')')
done
((count >= 10)) || die "only $count examples were found"
