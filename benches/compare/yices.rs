//! Yices 2, through its C library.

use crate::dynamic::{Handle, functions};
use crate::peer::Peer;
use orderproof::{Relation, Var};
use std::collections::HashMap;
use std::ffi::c_char;
use std::ptr::null_mut;

pub const LIBRARY: &str = "YICES_LIBRARY";

/// Integers or reals, and either its own choice of engine, Floyd-Warshall or simplex. Only simplex
/// can push and pop.
pub const CONFIGURATIONS: [&str; 5] = [
    "yices/int-auto",
    "yices/real-auto",
    "yices/int-floyd",
    "yices/real-simplex",
    "yices/int-simplex",
];

functions!(Api {
    fn yices_init();
    fn yices_new_config() -> Handle;
    fn yices_default_config_for_logic(Handle, *const c_char) -> i32;
    fn yices_set_config(Handle, *const c_char, *const c_char) -> i32;
    fn yices_new_context(Handle) -> Handle;
    fn yices_int_type() -> i32;
    fn yices_real_type() -> i32;
    fn yices_new_uninterpreted_term(i32) -> i32;
    fn yices_arith_eq_atom(i32, i32) -> i32;
    fn yices_arith_leq_atom(i32, i32) -> i32;
    fn yices_arith_lt_atom(i32, i32) -> i32;
    fn yices_not(i32) -> i32;
    fn yices_and(u32, *mut i32) -> i32;
    fn yices_or(u32, *mut i32) -> i32;
    fn yices_push(Handle) -> i32;
    fn yices_pop(Handle) -> i32;
    fn yices_assert_formulas(Handle, u32, *const i32) -> i32;
    fn yices_check_context(Handle, Handle) -> i32;
});

pub struct Yices {
    api: Api,
    context: Handle,
    sort: i32,
    variables: HashMap<Var, i32>,
}

impl Yices {
    pub fn new(configuration: &str) -> Self {
        let api = Api::load(&std::env::var_os(LIBRARY).unwrap());
        let (numbers, engine) = configuration.split_once('-').unwrap();
        // SAFETY: the library is initialised first, and the strings are static.
        unsafe {
            (api.yices_init)();
            let config = (api.yices_new_config)();
            let (logic, sort) = match numbers {
                "int" => (c"QF_IDL", (api.yices_int_type)()),
                _ => (c"QF_RDL", (api.yices_real_type)()),
            };
            let mode = if engine == "simplex" { c"push-pop" } else { c"one-shot" };
            assert_eq!((api.yices_set_config)(config, c"mode".as_ptr(), mode.as_ptr()), 0);
            if engine == "floyd" {
                let others =
                    [c"uf-solver", c"bv-solver", c"array-solver"].map(|key| (key, c"none"));
                for (key, value) in others.into_iter().chain([(c"arith-solver", c"ifw")]) {
                    assert_eq!((api.yices_set_config)(config, key.as_ptr(), value.as_ptr()), 0);
                }
            } else {
                assert_eq!((api.yices_default_config_for_logic)(config, logic.as_ptr()), 0);
            }
            let context = (api.yices_new_context)(config);
            assert!(!context.is_null());
            Self { api, context, sort, variables: HashMap::new() }
        }
    }
}

impl Peer for Yices {
    type Term = i32;

    fn is_linear(&self) -> bool {
        true
    }

    fn atom(&mut self, relation: Relation, x: Var, y: Var) -> i32 {
        let Self { api, sort, variables, .. } = self;
        let make = [api.yices_arith_eq_atom, api.yices_arith_leq_atom, api.yices_arith_lt_atom];
        // SAFETY: the library is initialised, and checks its terms.
        unsafe {
            let fresh = || (api.yices_new_uninterpreted_term)(*sort);
            let [x, y] = [x, y].map(|v| *variables.entry(v).or_insert_with(fresh));
            make[relation as usize](x, y)
        }
    }

    fn not(&mut self, term: i32) -> i32 {
        // SAFETY: the library is initialised, and checks its terms.
        unsafe { (self.api.yices_not)(term) }
    }

    fn join(&mut self, is_and: bool, terms: &mut [i32]) -> i32 {
        let make = if is_and { self.api.yices_and } else { self.api.yices_or };
        // SAFETY: the terms come with their count, and it may reorder them.
        unsafe { make(terms.len() as u32, terms.as_mut_ptr()) }
    }

    fn check(&mut self, terms: &[i32]) -> bool {
        const SAT: i32 = 3;
        const UNSAT: i32 = 4;
        let Self { api, context, .. } = self;
        // SAFETY: the context is live, and the terms come with their count.
        let status = unsafe {
            assert_eq!(
                (api.yices_assert_formulas)(*context, terms.len() as u32, terms.as_ptr()),
                0
            );
            (api.yices_check_context)(*context, null_mut())
        };
        assert!(status == SAT || status == UNSAT);
        status == SAT
    }

    fn check_and_undo(&mut self, terms: &[i32]) -> bool {
        // SAFETY: the context is live, and the pop matches the push.
        unsafe {
            assert_eq!((self.api.yices_push)(self.context), 0);
            let satisfiable = self.check(terms);
            assert_eq!((self.api.yices_pop)(self.context), 0);
            satisfiable
        }
    }
}
