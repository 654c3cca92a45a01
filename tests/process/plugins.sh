# Plug-ins in shared libraries: what is refused, what ends a run, and what a journal keeps.
source "$(dirname "$0")/common.sh"
build() { cc -O2 -shared -fPIC -I "$source_dir/include" "$@"; }
build "$source_dir/examples/plugin/flip.c" -o flip.so
build "$source_dir/tests/process/faulty_plugin.c" -o faulty.so

# says STATUS TEXT ARGUMENTS...
says() {
  expect_status "$1" "$bfmax" "${@:3}" >out 2>err
  grep -q -- "$2" err || die "'$2' is not in: $(cat err)"
  [[ $1 == 0 || ! -s out ]] || die "a result was printed: ${*:3}"
}
simulate=(simulate --r 701 --v 17 --t 22 --format csv --threads 2)

build -Dbfmax_decode=other "$source_dir/examples/plugin/flip.c" -o nameless.so
says 2 "lacks the symbol bfmax_decode" "${simulate[@]}" --decoder ./nameless.so
cp flip.so foreign.so
printf '\x15' | dd of=foreign.so bs=1 seek=18 conv=notrunc status=none
says 2 "another architecture" "${simulate[@]}" --decoder ./foreign.so
head -c 5000 flip.so >short.so
says 2 "cut short" "${simulate[@]}" --decoder ./short.so
says 2 "not a shared library" "${simulate[@]}" --decoder "$source_dir/examples/plugin/flip.c"
says 2 "absent.so" "${simulate[@]}" --decoder ./absent.so
says 2 "needs a slash" "${simulate[@]}" --decoder flip.so
says 2 "refuses the code" "${simulate[@]}" --decoder ./faulty.so --decoder-options refuse
says 2 "no meaning for a plug-in" "${simulate[@]}" --decoder ./flip.so --iterations 5
says 2 "needs the path" "${simulate[@]}" --decoder bgf --decoder-options 5

for case in "negative:returned -7" "byte:neither 0 nor 1" abort:aborted crash:crashed "stack:out of stack" \
  "exit:called exit" "close:called exit" trap:crashed "thread:thread of its own crashed"; do
  says 3 "${case#*:}" "${simulate[@]}" --decoder ./faulty.so --decoder-options "${case%:*}" --trials 100000 \
    --journal "${case%:*}.journal"
done
says 3 "longer than --seconds" "${simulate[@]}" --decoder ./faulty.so --decoder-options loop --seconds 0.5
for case in "exit(0):called exit" "__builtin_trap():crashed"; do
  printf '#include <stdlib.h>\n__attribute__((constructor)) void start(void) { %s; }\n' "${case%:*}" | build -x c - -o early.so
  says 3 "${case#*:}" "${simulate[@]}" --decoder ./early.so
done
kept=$("$bfmax" merge negative.journal --format csv | column trials)
((kept > 0 && kept < 6000)) || die "the journal kept $kept trials"

# A journal resumes with the same plug-in alone, and is merged without it.
"$bfmax" "${simulate[@]}" --decoder ./flip.so --trials 300 --journal j >/dev/null
"$bfmax" "${simulate[@]}" --decoder ./flip.so --trials 600 --journal j >resumed.csv
"$bfmax" "${simulate[@]}" --decoder ./flip.so --trials 600 --engine reference | cmp - resumed.csv
[[ $(cut -d, -f14 j | tr '\n' ' ') == "first_trial 0 300 " ]] || die "the run did not resume"
says 0 "another plug-in" "${simulate[@]}" --decoder ./flip.so --decoder-options x --trials 50 --journal j
[[ $(column trials <out) == 50 ]] || die "other options resumed the journal"
mv flip.so moved.so
"$bfmax" merge j --format csv | sed -n 1,2p | cmp - resumed.csv

# Nor does it resume after a library that the plug-in links to has changed.
link_to() { build -Dbfmax_decode=inner -Dbfmax_open=unused "$@" -o libinner.so; }
echo 'int bfmax_decode(void) { return 1; }' | link_to -x c -
printf '#include "bfmax/plugin.h"\nint32_t inner();\n%s\n' 'int32_t bfmax_decode(int32_t n0, int32_t r, int32_t v, int32_t t,
  const int32_t* key, const uint8_t* syndrome, uint8_t* estimate, uint64_t seed, void* state) {
  return inner(n0, r, v, t, key, syndrome, estimate, seed, state); }' | build -x c - -x none "$PWD/libinner.so" -o outer.so
"$bfmax" simulate --r 701 --v 17 --t 4 --decoder ./outer.so --trials 50 --journal linked >/dev/null 2>&1
"$bfmax" export --r 701 --v 17 --t 4 --out exported --quiet >/dev/null
link_to -O0 -DBFMAX_PORTABLE exported/{decoder,plugin}.c
says 2 "now decodes it" simulate --r 701 --v 17 --t 4 --decoder ./outer.so --trials 100 --journal linked

# No file loads code.
printf '#include <stdio.h>\n__attribute__((constructor)) void mark(void) { fopen("loaded", "w"); }\n' | build -x c - -o marker.so
printf 'r,v,t,decoder\n701,17,18,./marker.so\n' >sets.csv
says 2 "only the flag" check --points sets.csv --lambda 8 --measure
printf 'lambda = 8\n[search]\ndecoder = "./marker.so"\n' >spec.toml
says 2 "only the flag" design spec.toml
says 2 "only the flag" design --lambda 8 --decoder ./marker.so
[[ ! -e loaded ]] || die "a file made bfmax load a library"
says 2 "lacks the symbol" "${simulate[@]}" --decoder ./marker.so
[[ -e loaded ]] || die "the marker does not work"

"$bfmax" decode --code "$source_dir/tests/data/key.txt" --error 58,140 --decoder ./moved.so >/dev/null
"$bfmax" compare --r 701 --v 17 --t 22 --models bfmax --simulate --trials 600 --decoder ./moved.so --format csv --quiet >compared.csv
[[ $(column failures <compared.csv) == "$(column failures <resumed.csv)" ]] || die "compare counts otherwise"
"$bfmax" compare --r 701 --v 17 --t 22 --trials 600 --method plain --decoders mine=./moved.so,bgf --format csv --quiet >compared.csv
[[ $(column failures <compared.csv) == "$(column failures <resumed.csv)" ]] || die "a list of decoders counts otherwise"
expect_status 1 "$bfmax" check --r 701 --v 17 --t 30 --lambda 5 --attack-bits 5 --measure --decoder ./moved.so --format csv --quiet >checked.csv
grep -q "the measured DFR is at least" checked.csv || die "check did not measure the plug-in"
