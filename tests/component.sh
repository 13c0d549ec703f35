#!/bin/sh
# component.sh [ISABELLE]: unpacks the archive of `make component` in a folder with a space in its name,
# looks at each library, and uses that of this machine from each binding.
set -eu

scripts/need llvm polyml ocaml ocaml-dune ocaml-findlib
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset ORDERPROOF_LIBRARY OCAMLPATH CAML_LD_LIBRARY_PATH LD_LIBRARY_PATH MAKEFLAGS
. tests/expect.sh

name=orderproof-$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
mkdir "$work/my provers"
tar -x -z -f "target/$name.tar.gz" -C "$work/my provers"
component="$work/my provers/$name"
cd "$component"

grep -oE '\bord_[a-z_]+\(' include/orderproof.h | tr -d '(' | sort -u >"$work/declared"
# exports COMMAND...: the names that it prints are the functions of the header.
exports() {
    "$@" | sort | diff "$work/declared" - && echo same
}
elf() { llvm-nm --dynamic --defined-only --just-symbol-name "$1"; }
# Rust also exports its unwinder's routine here. macOS binds each name to its own library, so it cannot clash.
macho() {
    llvm-objdump --macho --exports-trie "$1" | awk '/^0x/ { print substr($2, 2) }' |
        grep -v -e '^_' -e '^rust_eh_personality$'
}
pe() { llvm-readobj --coff-exports "$1" | sed -n 's/^ *Name: //p'; }
newest_glibc() {
    { echo GLIBC_2.28 && llvm-objdump -p "$1" | grep -oE 'GLIBC_[0-9.]+'; } | sort -V | tail -n 1
}

for platform in x86_64-linux arm64-linux; do
    expect same exports elf $platform/liborderproof.so
    expect GLIBC_2.28 newest_glibc $platform/liborderproof.so
done
for platform in x86_64-darwin arm64-darwin; do
    expect same exports macho $platform/liborderproof.dylib
done
expect same exports pe x86_64-windows/orderproof.dll
expect elf64-x86-64 llvm-objdump -f x86_64-linux/liborderproof.so
expect aarch64 llvm-objdump -f arm64-linux/liborderproof.so
expect "Mach-O 64-bit x86-64" llvm-readobj --file-headers x86_64-darwin/liborderproof.dylib
expect "Mach-O arm64" llvm-readobj --file-headers arm64-darwin/liborderproof.dylib
# Apple Silicon loads nothing that is unsigned.
expect LC_CODE_SIGNATURE llvm-objdump --macho --private-headers arm64-darwin/liborderproof.dylib

cp -R "$root/examples" "$work"
cd "$work/examples"
sml() { poly -q --error-exit --use "$component/sml/load.sml" --use sml/example.sml </dev/null; }
expect "unsat, by assertion 2" sml

ORDERPROOF_LIBDIR=$component dune build --root "$component/ocaml" --build-dir "$work/ocaml" @install
expect "unsat, by assertion 2" env OCAMLPATH="$work/ocaml/install/default/lib" dune exec --root ocaml ./example.exe

if [ $# = 0 ]; then
    echo "Skipped: Isabelle. Name it with ISABELLE=..."
else
    # These are the steps of the README, for a user who has no settings or heaps but the stock HOL.
    isabelle=$1
    heaps=$("$isabelle" getenv -b ISABELLE_HEAPS)
    export USER_HOME="$work/home"
    mkdir -p "$("$isabelle" getenv -b ISABELLE_HOME_USER)"
    [ ! -d "$heaps" ] || cp -R "$heaps" "$("$isabelle" getenv -b ISABELLE_HEAPS)"
    "$isabelle" components -u "$component"
    expect "Finished OrderProof_Example" "$isabelle" build -c -o threads=2 -D isabelle

    # The heap of OrderProof is there now, and a new process finds the library where it has gone.
    "$isabelle" components -x "$component"
    mv "$component" "$work/moved"
    component=$work/moved
    "$isabelle" components -u "$component"
    expect "Finished OrderProof_Example" "$isabelle" build -c -o threads=2 -D isabelle
fi

own=$component/$(uname -m | sed 's/aarch64/arm64/')-linux/liborderproof.so
echo damaged >"$own"
expect "is damaged or for another system" fails sml
rm "$component"/*-linux/liborderproof.so
expect "Unpack the component" fails sml
[ $# = 0 ] || expect "Unpack the component" fails "$isabelle" build -c -D isabelle

echo "$passed passed, 0 failed"
