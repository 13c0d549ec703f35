#!/bin/sh
# Installs into a temporary folder, and builds the examples there against what was installed.
set -eu

root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
prefix=$work/prefix
unset ORDERPROOF_LIBRARY OCAMLPATH CAML_LD_LIBRARY_PATH LD_LIBRARY_PATH MAKEFLAGS

. tests/expect.sh

# Staged as a packager would, then moved into place.
make -s install install-ocaml PREFIX="$prefix" DESTDIR="$work/stage" >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
mv "$work/stage$prefix" "$prefix"
cp -R examples "$work"
cd "$work/examples"

foreign_symbols() {
    { nm -D --defined-only "$1.so" && nm -g --defined-only "$1.a"; } |
        awk 'NF == 3 { if ($3 ~ /^ord_/) ours++; else print $3 } END { if (ours == NR - 2) print "none" }'
}
expect none foreign_symbols "$prefix/lib/liborderproof"
expect "[liborderproof.so.1]" readelf -d "$prefix/lib/liborderproof.so"

export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
strict="-Wall -Wextra -Werror"
cc $strict c/demo.c -o shared $(pkg-config --cflags --libs orderproof)
cc $strict c/demo.c -o static $(pkg-config --cflags orderproof) -Wl,-Bstatic $(pkg-config --libs orderproof) \
    -Wl,-Bdynamic $(pkg-config --static --libs-only-l orderproof | sed 's/-lorderproof//')
expect "False  by contr" ./static

cmake -S cpp -B cpp/build -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS="$strict" >/dev/null
cmake --build cpp/build >/dev/null
expect antisym cpp/build/example
expect antisym cpp/build/example_static

expect unsat sh -c "echo '(declare-const x Int)(assert (< x x))(check-sat)' | '$prefix/bin/orderproof' --check"
expect ORDERPROOF_HOME cat "$prefix/share/orderproof/isabelle/etc/settings"

# The OCaml package builds from its own folder alone, once the link to the header is followed.
mkdir "$work/alone"
tar -c -h -C "$root/bindings/ocaml" --exclude=_build . | tar -x -C "$work/alone"
expect orderproof.cmxa sh -c "cd '$work/alone' && dune build -p orderproof && ls _build/default/src"

# Nothing tells these where the shared library is.
export OCAMLPATH="$prefix/lib/ocaml" CAML_LD_LIBRARY_PATH="$prefix/lib/ocaml/stublibs"
expect "False  by contr" ./shared
expect "unsat, by assertion 2" dune exec --root ocaml ./example.exe
printf '#use "topfind";;\n#require "orderproof";;\n#use "ocaml/example.ml";;\n' >toplevel.ml
expect "unsat, by assertion 2" ocaml toplevel.ml
expect "unsat, by assertion 2" poly -q --error-exit --use "$prefix/share/orderproof/sml/load.sml" --use sml/example.sml </dev/null

# What was written against the first release.
cp "$root/tests/released/example.ml" ocaml
expect "unsat, by assertion 2" dune exec --root ocaml ./example.exe
expect "unsat, by assertion 2" poly -q --error-exit --use "$prefix/share/orderproof/sml/load.sml" \
    --use "$root/tests/released/example.sml" </dev/null

# A crate that depends on ours in the given way.
consume() {
    mkdir -p "$work/user/src"
    cp rust/main.rs "$work/user/src"
    printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\norderproof = { %s }\n' "$1" >"$work/user/Cargo.toml"
    CARGO_TARGET_DIR="$work/target" cargo run -q --manifest-path "$work/user/Cargo.toml"
}
cargo package -q --manifest-path "$root/Cargo.toml" --allow-dirty --no-verify --target-dir "$work/packaged" 2>/dev/null
tar -xzf "$work"/packaged/package/orderproof-*.crate -C "$work"
expect "unsat, by assertions [0, 1, 2]" consume "path = \"$(echo "$work"/orderproof-*)\""
# A repository of the files as they are now, committed or not.
mkdir "$work/repository"
tar -c -C "$root" --exclude=target --exclude=_build --exclude=.git --exclude=corpus . | tar -x -C "$work/repository"
git -C "$work/repository" init -q
git -C "$work/repository" add -A
git -C "$work/repository" -c user.name=test -c user.email=test@example.invalid commit -q -m snapshot
expect "unsat, by assertions [0, 1, 2]" consume "git = \"file://$work/repository\""

echo "$passed passed, 0 failed"
