//! Z3, through its C library.

use crate::dynamic::{Handle, functions};
use crate::peer::Peer;
use orderproof::{Relation, Var};
use std::collections::HashMap;
use std::ffi::{CString, c_char};

pub const LIBRARY: &str = "Z3_LIBRARY";

/// Its partial-order relation; its own choice for each difference logic; and its plain solver with
/// the sparse and the dense engine for difference logic.
pub const CONFIGURATIONS: [&str; 5] = ["z3/order", "z3/1", "z3/3", "z3/QF_RDL", "z3/QF_IDL"];

functions!(Api {
    fn Z3_global_param_set(*const c_char, *const c_char);
    fn Z3_mk_config() -> Handle;
    fn Z3_mk_context(Handle) -> Handle;
    fn Z3_mk_string_symbol(Handle, *const c_char) -> Handle;
    fn Z3_mk_uninterpreted_sort(Handle, Handle) -> Handle;
    fn Z3_mk_int_sort(Handle) -> Handle;
    fn Z3_mk_real_sort(Handle) -> Handle;
    fn Z3_mk_partial_order(Handle, Handle, u32) -> Handle;
    fn Z3_mk_fresh_const(Handle, *const c_char, Handle) -> Handle;
    fn Z3_mk_app(Handle, Handle, u32, *const Handle) -> Handle;
    fn Z3_mk_eq(Handle, Handle, Handle) -> Handle;
    fn Z3_mk_le(Handle, Handle, Handle) -> Handle;
    fn Z3_mk_lt(Handle, Handle, Handle) -> Handle;
    fn Z3_mk_not(Handle, Handle) -> Handle;
    fn Z3_mk_and(Handle, u32, *const Handle) -> Handle;
    fn Z3_mk_or(Handle, u32, *const Handle) -> Handle;
    fn Z3_mk_simple_solver(Handle) -> Handle;
    fn Z3_mk_solver_for_logic(Handle, Handle) -> Handle;
    fn Z3_solver_inc_ref(Handle, Handle);
    fn Z3_solver_push(Handle, Handle);
    fn Z3_solver_pop(Handle, Handle, u32);
    fn Z3_solver_assert(Handle, Handle, Handle);
    fn Z3_solver_check(Handle, Handle) -> i32;
});

pub struct Z3 {
    api: Api,
    context: Handle,
    solver: Handle,
    sort: Handle,
    order: Option<Handle>,
    variables: HashMap<Var, Handle>,
}

impl Z3 {
    pub fn new(configuration: &str) -> Self {
        let api = Api::load(&std::env::var_os(LIBRARY).unwrap());
        let word = CString::new(configuration).unwrap();
        // SAFETY: the strings outlive the calls, and each handle comes from this context, which
        // keeps them all alive.
        unsafe {
            (api.Z3_global_param_set)(c"model".as_ptr(), c"false".as_ptr());
            if configuration.parse::<u32>().is_ok() {
                (api.Z3_global_param_set)(c"smt.auto_config".as_ptr(), c"false".as_ptr());
                (api.Z3_global_param_set)(c"smt.arith.solver".as_ptr(), word.as_ptr());
            }
            let context = (api.Z3_mk_context)((api.Z3_mk_config)());
            let symbol = (api.Z3_mk_string_symbol)(context, word.as_ptr());
            let sort = match configuration {
                "order" => (api.Z3_mk_uninterpreted_sort)(context, symbol),
                "QF_RDL" => (api.Z3_mk_real_sort)(context),
                _ => (api.Z3_mk_int_sort)(context),
            };
            let order =
                (configuration == "order").then(|| (api.Z3_mk_partial_order)(context, sort, 0));
            let solver = match configuration.starts_with("QF") {
                true => (api.Z3_mk_solver_for_logic)(context, symbol),
                false => (api.Z3_mk_simple_solver)(context),
            };
            (api.Z3_solver_inc_ref)(context, solver);
            Self { api, context, solver, sort, order, variables: HashMap::new() }
        }
    }
}

impl Peer for Z3 {
    type Term = Handle;

    fn is_linear(&self) -> bool {
        self.order.is_none()
    }

    fn atom(&mut self, relation: Relation, x: Var, y: Var) -> Handle {
        let Self { api, context, sort, order, variables, .. } = self;
        // SAFETY: the handles are of this context, and each array has the length that is given.
        unsafe {
            let fresh = || (api.Z3_mk_fresh_const)(*context, c"v".as_ptr(), *sort);
            let ends @ [x, y] = [x, y].map(|v| *variables.entry(v).or_insert_with(fresh));
            let le = |order| (api.Z3_mk_app)(*context, order, 2, ends.as_ptr());
            match (relation, *order) {
                (Relation::Eq, _) => (api.Z3_mk_eq)(*context, x, y),
                (Relation::Le, None) => (api.Z3_mk_le)(*context, x, y),
                (Relation::Lt, None) => (api.Z3_mk_lt)(*context, x, y),
                (Relation::Le, Some(order)) => le(order),
                (Relation::Lt, Some(order)) => {
                    let differ = (api.Z3_mk_not)(*context, (api.Z3_mk_eq)(*context, x, y));
                    (api.Z3_mk_and)(*context, 2, [le(order), differ].as_ptr())
                }
            }
        }
    }

    fn not(&mut self, term: Handle) -> Handle {
        // SAFETY: the term is of this context.
        unsafe { (self.api.Z3_mk_not)(self.context, term) }
    }

    fn join(&mut self, is_and: bool, terms: &mut [Handle]) -> Handle {
        let make = if is_and { self.api.Z3_mk_and } else { self.api.Z3_mk_or };
        // SAFETY: the terms are of this context, and come with their count.
        unsafe { make(self.context, terms.len() as u32, terms.as_ptr()) }
    }

    fn check(&mut self, terms: &[Handle]) -> bool {
        // SAFETY: the solver and the terms are of this context.
        let answer = unsafe {
            terms
                .iter()
                .for_each(|&term| (self.api.Z3_solver_assert)(self.context, self.solver, term));
            (self.api.Z3_solver_check)(self.context, self.solver)
        };
        assert_ne!(answer, 0, "unknown");
        answer > 0
    }

    fn check_and_undo(&mut self, terms: &[Handle]) -> bool {
        // SAFETY: the solver is of this context, and the pop matches the push.
        unsafe {
            (self.api.Z3_solver_push)(self.context, self.solver);
            let satisfiable = self.check(terms);
            (self.api.Z3_solver_pop)(self.context, self.solver, 1);
            satisfiable
        }
    }
}
