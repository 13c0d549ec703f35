include Syntax

exception Error = Native.Error
exception Unavailable = Library.Unavailable
exception Stopped = Session.Stopped

type proof = Certificate.proof
type answer = Unsat of proof | Sat of model

let uses = Certificate.uses
let fold = Certificate.fold
let diagram = Certificate.diagram

let prf_trm : proof -> prf_trm =
  fold
    { const = (fun name -> Const name); app = (fun f x -> App (f, x)); variable = (fun x -> Var x);
      pthm = (fun name -> PThm name); bound = (fun t -> Bound t); app_p = (fun p q -> AppP (p, q));
      abs_p = (fun t p -> AbsP (t, p)); app_t = (fun p t -> Appt (p, t));
      conv = (fun t c p -> Conv (t, c, p)) }

let code : theory -> int =
  Codes.(function Partial -> theory_partial | Linear -> theory_linear | Preorder -> theory_preorder)

let satisfiable (native : Native.t) ~(unlock : bool) : bool = Session.decide native ~unlock = Satisfied

let answer (native : Native.t) ~(unlock : bool) : answer =
  if satisfiable native ~unlock then Sat (Certificate.model native) else Unsat (Certificate.proof native)

let refutation (native : Native.t) ~(unlock : bool) : proof option =
  if satisfiable native ~unlock then None else Some (Certificate.proof native)

module Solver = struct
  type t = Native.t

  let create (theory : theory) : t =
    let native = Session.fresh () in
    Native.reset native (code theory);
    native

  let add (solver : t) (assertions : assertion list) = Native.add_batch solver (Batch.encode assertions)
  let push = Native.push
  let pop = Native.pop
  let set_strategy (solver : t) (s : strategy) =
    Native.set_strategy solver Codes.(match s with Search -> strategy_search | Paper -> strategy_paper)

  let set_limit (solver : t) (limit : limit) (amount : int option) : unit =
    if Option.value amount ~default:0 < 0 then invalid_arg "Orderproof.Solver.set_limit";
    let code = Codes.(match limit with Work -> limit_work | Microseconds -> limit_time | Bytes -> limit_memory) in
    Native.set_limit solver code (Option.value amount ~default:(-1))

  let decide (solver : t) = answer solver ~unlock:true
  let refute (solver : t) = refutation solver ~unlock:true
end

let decide (theory : theory) (assertions : assertion list) =
  Session.borrow (code theory) (Batch.encode assertions) answer
let refute (theory : theory) (assertions : assertion list) =
  Session.borrow (code theory) (Batch.encode assertions) refutation

module Replay = Replayer.Make
module Terms = Terms
module Numbers = Numbers
module Term_replay = Replayer.Terms
module Codes = Codes
module Sheet = Sheet
module Tactic = Tactic
