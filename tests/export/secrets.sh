# The checks of an export's secrets. Each takes the folder of an export, says what is wrong and
# returns 1, or returns 0. $root is the checkout, and files go to that folder.
# shellcheck disable=SC2154

strict=(-std=c99 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wvla -Werror)

# compile FOLDER COMPILER FLAGS...: sets object, the export as one, and flags, for programs that use it.
compile() {
  local file sources=(decoder)
  flags=("${@:3}" -I "$1" -I "$root/tests/export" -fno-stack-protector -fno-pic)
  kem=$(find "$1" -name kem.c)
  [[ -z $kem ]] || sources+=(kem kem_random sha3) flags+=(-DKEM)
  program=$(mktemp "$1/program.XXXX") object=()
  for file in "${sources[@]}"; do
    "$2" "${strict[@]}" "${flags[@]}" -include taint.h -c "$1/$file.c" -o "$program.$file.o" || return
    object+=("$program.$file.o")
  done
}

calls_no_library() {
  ! nm -u "${object[@]}" | grep ' U ' | grep -vE ' (bfmax_|randombytes)' | sed 's/ *U /it calls /' | grep .
}

# leaves_nothing FOLDER COMPILER FLAGS...
leaves_nothing() {
  compile "$@" && calls_no_library &&
    gcc -O2 -no-pie -I "$1" ${kem:+-DKEM} "$root/tests/export/leftovers.c" "${object[@]}" -o "$program" && "$program"
}

# under_valgrind FOLDER COMPILER FLAGS...: there is no suppression. It has no AVX-512.
under_valgrind() {
  if [[ $* == *-m32* ]]; then
    compile "$@" -DFOR_VALGRIND -ffreestanding -idirafter /usr/include && calls_no_library &&
      "$2" "${flags[@]}" -mstackrealign -c "$root/tests/export/secrets.c" -o "$program.o" &&
      ld -m elf_i386 -z noexecstack "$program.o" "${object[@]}" -o "$program"
  else
    compile "$@" -DFOR_VALGRIND -DBFMAX_NO_AVX512 &&
      "$2" "${flags[@]}" -no-pie "$root/tests/export/secrets.c" "$1/plugin.c" "${object[@]}" -o "$program"
  fi && valgrind --quiet --error-exitcode=1 "$program"
}

# under_the_sanitizer FOLDER FLAGS...: on this processor's best path.
under_the_sanitizer() {
  compile "$1" clang-22 "${@:2}" -DFOR_THE_SANITIZER -fsanitize=memory -fno-sanitize-memory-param-retval &&
    clang-22 "${flags[@]}" -no-pie "$root/tests/export/secrets.c" "$1/plugin.c" "${object[@]}" -o "$program" &&
    "$program"
}

# emulate_avx512 FOLDER: that path then runs on any processor with AVX2.
emulate_avx512() {
  cp "$root/tests/export/avx512.h" "$1"
  sed -i 's/_mm512_/emulated_/g; s/"avx512f[^"]*"/"avx2,pclmul,popcnt"/; /^  CLEAR/d; s/^typedef __m512i/#include "avx512.h"\n&/' \
    "$1/lanes_avx512.h"
  sed -i 's/best_path() == on_avx512/best_path()/' "$1/paths.h"
}

# takes_one_way FOLDER TRIPLE EMULATOR COMPILER FLAGS...: other secrets run the same blocks of code, in the same order.
takes_one_way() {
  local seed ways=() narrow=()
  [[ $3 != qemu-riscv32 ]] || narrow=(-m elf32lriscv --no-relax)
  compile "$1" "${@:4}" -ffreestanding && calls_no_library || return
  for seed in 1 2; do
    "$4" "${flags[@]}" -DSEED=$seed -c "$root/tests/export/secrets.c" -o "$program.o" &&
      "$2-ld" "${narrow[@]}" -z noexecstack --no-warn-rwx-segments "$program.o" "${object[@]}" -o "$program" &&
      ways+=("$("$3" -d exec,nochain -D /dev/stdout "$program" | cut -d/ -f2 | cksum)") || return
  done
  [[ ${ways[0]} == "${ways[1]}" ]] || ! echo "it branches on a secret"
}

# gives_known_answers FOLDER ARGUMENTS...: those go to make.
gives_known_answers() {
  program=$(mktemp -d ./make.XXXX)
  cp "$1"/*.[ch] "$1/Makefile" "$program"
  make -s -C "$program" check "${@:2}" >"$program/log" || { grep WRONG "$program/log"; return 1; }
}
