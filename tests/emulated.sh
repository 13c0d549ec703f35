#!/bin/sh
# emulated.sh arm64|windows: runs the C tests and the command line's cases on the binaries for another
# platform, under QEMU or Wine.
set -eu

. tests/expect.sh
strict="-std=c11 -Wall -Wextra -Werror -Iinclude"

case $1 in
arm64)
    platform=arm64-linux cc=aarch64-linux-gnu-gcc suffix=
    scripts/need qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    built=$PWD/target/platforms/$platform
    library=$built/liborderproof.so
    emulate() { qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$built" "$@"; }
    ;;
windows)
    platform=x86_64-windows cc=x86_64-w64-mingw32-gcc suffix=.exe
    scripts/need wine wine64 gcc-mingw-w64-x86-64
    built=$PWD/target/platforms/$platform
    library=$built/orderproof.dll
    export WINEPREFIX="$PWD/target/wine" WINEDEBUG=-all WINEPATH="$PWD/target/wine-libraries"
    mkdir -p "$WINEPATH"
    $cc $strict -shared tests/c/process_prng.c -ladvapi32 -o "$WINEPATH/bcryptprimitives.dll"
    wineboot --init >/dev/null 2>&1
    emulate() { wine "$@"; }
    ;;
esac
scripts/cross $platform -p orderproof-cli

# A test passes by its exit status. QEMU does not pass on the limits that capped.c and first_call.c set,
# and Windows has none.
echo "Skipped: the two C tests that limit the address space."
run() {
    $cc $strict "$1" "$library" -o "$built/test$suffix" && emulate "$built/test$suffix" && echo done
}
expect done run tests/c/api.c
expect done run tests/c/abi.c
expect "False  by contr 3 2" run examples/c/demo.c
expect "unsat, by 1 instance" run examples/c/lemma.c

# verdicts SCRIPT: it gives, with every certificate checked, the verdicts that it states.
verdicts() {
    grep -oE ':status [a-z]+' "$1" | cut -d ' ' -f 2 >"$built/expected"
    emulate "$built/orderproof$suffix" --check "$1" | diff "$built/expected" - && echo same
}
expect same verdicts tests/cases/terms.smt2
expect unsat emulate "$built/orderproof$suffix" --check examples/smtlib/monotone.smt2

echo "$passed passed, 0 failed"
