include Syntax

exception Error = Native.Error
exception Unavailable = Native.Unavailable
exception Stopped of limit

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

let reset (native : Native.t) (theory : theory) : unit =
  Native.reset native (match theory with Partial -> 0 | Linear -> 1 | Preorder -> 2)

(* No signal handler runs during a C call, so a search pauses every 10 ms. *)
let fresh () : Native.t =
  let native = Native.create () in
  Native.set_limit native 3 10_000;
  native

let rec satisfiable (native : Native.t) ~(unlock : bool) : bool =
  match Native.decide native ~unlock with
  | 10 -> true
  | 20 -> false
  | 1 -> raise (Stopped Work)
  | 2 -> raise (Stopped Microseconds)
  | 3 -> raise (Stopped Bytes)
  | _ -> satisfiable native ~unlock:true

let answer (native : Native.t) ~(unlock : bool) : answer =
  if satisfiable native ~unlock then Sat (Certificate.model native) else Unsat (Certificate.proof native)

let refutation (native : Native.t) ~(unlock : bool) : proof option =
  if satisfiable native ~unlock then None else Some (Certificate.proof native)

module Solver = struct
  type t = Native.t

  let create (theory : theory) : t =
    let native = fresh () in
    reset native theory;
    native

  let add (solver : t) (assertions : assertion list) = Native.add_batch solver (Batch.encode assertions)
  let push = Native.push
  let pop = Native.pop
  let set_strategy (solver : t) (s : strategy) = Native.set_strategy solver (match s with Search -> 0 | Paper -> 1)

  let set_limit (solver : t) (limit : limit) (amount : int option) : unit =
    if Option.value amount ~default:0 < 0 then invalid_arg "Orderproof.Solver.set_limit";
    let code = match limit with Work -> 0 | Microseconds -> 1 | Bytes -> 2 in
    Native.set_limit solver code (Option.value amount ~default:(-1))

  let decide (solver : t) = answer solver ~unlock:true
  let refute (solver : t) = refutation solver ~unlock:true
end

(* A solver that no call is using. One that has had a large problem or an exception is not kept. *)
let spare : Native.t option Atomic.t = Atomic.make None

let pure (result : Native.t -> unlock:bool -> 'a) (theory : theory) (assertions : assertion list) : 'a =
  let batch = Batch.encode assertions in
  let large = String.length batch > 2048 in
  let native = match Atomic.exchange spare None with Some native -> native | None -> fresh () in
  match
    reset native theory;
    Native.add_batch native batch;
    result native ~unlock:large
  with
  | value ->
      if large then Native.free native else Atomic.set spare (Some native);
      value
  | exception e ->
      Native.free native;
      raise e

let decide = pure answer
let refute = pure refutation

module Replay = Replayer.Make
