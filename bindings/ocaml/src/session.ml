exception Stopped of Syntax.limit

type verdict = Satisfied | Refuted | Exhausted

(* No signal handler runs during a C call, so a search pauses every 10 ms. *)
let fresh () : Native.t =
  let native = Native.create () in
  Native.set_limit native Codes.limit_slice 10_000;
  native

let rec decide (native : Native.t) ~(unlock : bool) : verdict =
  match Native.decide native ~unlock with
  | code when code = Codes.verdict_sat -> Satisfied
  | code when code = Codes.verdict_unsat -> Refuted
  | code when code = Codes.reason_instances -> Exhausted
  | code when code = Codes.reason_work -> raise (Stopped Work)
  | code when code = Codes.reason_time -> raise (Stopped Microseconds)
  | code when code = Codes.reason_memory -> raise (Stopped Bytes)
  | code when code = Codes.reason_overflow -> Certificate.overflow ()
  | _ -> decide native ~unlock:true
  | exception e ->
      Native.abandon native;
      raise e

(* A solver that no call is using. One that has had a large problem or an exception is not kept. *)
let spare : Native.t option Atomic.t = Atomic.make None

let borrow (theory : int) (batch : string) (use : Native.t -> unlock:bool -> 'a) : 'a =
  let large = String.length batch > 2048 in
  let native = match Atomic.exchange spare None with Some native -> native | None -> fresh () in
  match
    Native.reset native theory;
    Native.add_batch native batch;
    use native ~unlock:large
  with
  | value ->
      if large then Native.free native else Atomic.set spare (Some native);
      value
  | exception e ->
      Native.free native;
      raise e
