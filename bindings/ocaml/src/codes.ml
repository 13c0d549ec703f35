(* Generated from orderproof.h by `make header`. It is for the binding's own use, and may change. *)

let abi_version = 1
let error_out_of_memory = 5
let error_too_large = 6
let error_overflow = 29
let theory_partial = 0
let theory_linear = 1
let theory_preorder = 2
let theory_transitive = 3
let verdict_unknown = 0
let verdict_sat = 10
let verdict_unsat = 20
let node_const = 0
let node_app = 1
let node_var = 2
let node_pthm = 3
let node_bound = 4
let node_appp = 5
let node_absp = 6
let node_appt = 7
let node_conv = 8
let strategy_search = 0
let strategy_paper = 1
let limit_work = 0
let limit_time = 1
let limit_memory = 2
let limit_slice = 3
let limit_instantiation = 8
let limit_effort = 16
let reason_none = 0
let reason_work = 1
let reason_time = 2
let reason_memory = 3
let reason_interrupted = 4
let reason_paused = 5
let reason_instances = 6
let reason_overflow = 7
let op_eq = 0
let op_le = 1
let op_lt = 2
let op_not = 3
let op_and = 4
let op_or = 5
let op_sup = 6
let op_inf = 7
let op_top = 8
let op_bot = 9
let op_sort = 16
let op_new_sort = 17
let op_function_sort = 18
let op_order = 19
let op_new_order = 20
let op_join = 21
let op_meet = 22
let op_greatest = 23
let op_least = 24
let op_term = 25
let op_variable = 26
let op_apply = 27
let op_truth = 28
let op_implies = 29
let op_ite = 30
let op_equal = 31
let op_below = 32
let op_strictly_below = 33
let op_forall = 34
let op_same = 35
let op_new_numbers = 48
let op_numeral = 49
let op_add = 50
let op_multiply = 51
let op_subtract = 52
let op_negate = 53
let op_divide = 54
let flag_negated = 1
let flag_assert = 2
let want_proof = 1
let want_model = 2
let standing_working = 0
let standing_asking = 1
let standing_proved = 2
let standing_failed = 3
let standing_stopped = 4
let domain_rationals = 0
let domain_integers = 1
let domain_naturals = 2
let letter_type = 'c'
let letter_fixed_type = 'v'
let letter_schematic_type = 's'
let letter_sorted_type = 'k'
let letter_function = '>'
let letter_apply = '.'
let letter_constant = 'C'
let letter_fixed = 'V'
let letter_schematic = 'S'
let letter_open = '['
let letter_bound = 'B'
let letter_close = ']'
let letter_natural = '#'
let letter_integer = '-'
let letter_fraction = '/'
let letter_record = 'R'
let letter_include = 'I'
let letter_meaning = 'M'
let meaning_bool = 'a'
let meaning_function = 'b'
let meaning_true = 'c'
let meaning_false = 'd'
let meaning_not = 'e'
let meaning_and = 'f'
let meaning_or = 'g'
let meaning_implies = 'h'
let meaning_equal = 'i'
let meaning_if = 'j'
let meaning_all = 'k'
let meaning_exists = 'l'
let meaning_choice = 'm'
let meaning_comparison = 'n'
let meaning_relation = 'o'
let meaning_punctuation = 'p'
let meaning_collection = 'q'
let meaning_opaque = 'r'
let meaning_cast = 's'
let meaning_sum = 't'
let meaning_difference = 'u'
let meaning_product = 'v'
let meaning_computable = 'w'
let record_premise = 'a'
let record_fact = 'b'
let record_lemma = 'c'
let record_declared = 'd'
let record_estimate = 'e'
let record_rule = 'f'
let record_sight = 'g'
let record_near = 'h'
let record_bounding = 'i'
let record_law = 'j'
let record_rewrite = 'k'
let record_unfold = 'l'
let record_order = 'm'
let record_bound = 'n'
let record_closure = 'o'
let record_numerals = 'p'
let record_arithmetic = 'q'
let record_member = 'r'
let record_option = 's'
let record_omission = 't'
let record_truth = 'u'

type step =
  | FixedType
  | SchematicType
  | Type
  | Constant
  | Fixed
  | Schematic
  | Fresh
  | FreshSchematic
  | Number
  | Apply
  | Lambda
  | Theorem
  | Rule
  | Instantiate
  | Normalise
  | Rewrite
  | Assume
  | Discharge
  | Detach
  | Compute
  | AskMember
  | AskRecords
  | Proved
  | Used
  | UsedLaw
  | Say
  | Show
  | ShowSorted
  | ShowTheorem
  | Smtlib
  | AskTruth
  | Subgoals

let step : int -> step = function
  | 0 -> FixedType
  | 1 -> SchematicType
  | 2 -> Type
  | 3 -> Constant
  | 4 -> Fixed
  | 5 -> Schematic
  | 6 -> Fresh
  | 7 -> FreshSchematic
  | 8 -> Number
  | 9 -> Apply
  | 10 -> Lambda
  | 11 -> Theorem
  | 12 -> Rule
  | 13 -> Instantiate
  | 14 -> Normalise
  | 15 -> Rewrite
  | 16 -> Assume
  | 17 -> Discharge
  | 18 -> Detach
  | 19 -> Compute
  | 32 -> AskMember
  | 33 -> AskRecords
  | 34 -> Proved
  | 35 -> Used
  | 36 -> UsedLaw
  | 37 -> Say
  | 38 -> Show
  | 39 -> ShowSorted
  | 40 -> ShowTheorem
  | 41 -> Smtlib
  | 42 -> AskTruth
  | 43 -> Subgoals
  | _ -> invalid_arg "step"
