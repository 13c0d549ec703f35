#!/bin/sh
# compiled.sh HOL_LIGHT_FOLDER SCRATCH: inlines the front end and the example into one file, as
# `hol.sh inline-load` does, compiles it to native code, and runs it. There is no toplevel in that.
set -eu

export HOLLIGHT_DIR="$1" HOLLIGHT_LOAD_PATH="$PWD/bindings/hol-light"
root=$PWD
cd "$2"
{
    echo 'loadt "order.ml";;'
    cat "$root/tests/released/second/hol_light.ml"
    echo 'print_endline (string_of_thm HALF_LT_TRANS);;'
} >whole.ml
ocaml "$1/inline_load.ml" whole.ml inlined.ml

numbers=$(ocamlobjinfo "$1/bignum.cmx" | grep -qw Z && echo zarith || echo num)
ulimit -s unlimited
ocamlfind ocamlopt -package "$numbers,unix,orderproof" -linkpkg -w -a -I "$1" \
    -pp "camlp5r pa_lexer.cmo pa_extend.cmo q_MLast.cmo -I '$1' pa_j.cmo" \
    "$1/bignum.cmx" "$1/hol_loader.cmx" "$1/hol_lib.cmx" inlined.ml -o compiled
./compiled | grep -F '|- half_lt a b /\ half_le b c ==> half_lt a c'
