(* Applies each functor of the third release to an argument that has only what that release asked for, and expects all
   that it gave. RELEASED_HOST is that of the second release. *)

signature RELEASED_KERNEL =
sig
  type context
  type term
  type thm
  type conv
  val const : context -> string -> term
  val var : context -> OrderProofSyntax.var -> term
  val app : term * term -> term
  val assume : context -> term -> thm
  val discharge : context -> term * thm -> thm
  val mp : thm * thm -> thm
  val rule : context -> string -> thm list * term list -> thm
  val conversion : context -> string -> conv list -> conv
  val convert : context -> conv -> term -> thm * term
end;

functor ReleasedReplay (Kernel: RELEASED_KERNEL) :
sig
  val replay : Kernel.context -> OrderProof.proof -> Kernel.thm
end = OrderProofReplay (Kernel);

signature RELEASED_TERM_KERNEL =
sig
  type context
  type term
  type thm
  type conv
  val constant : context -> string * int -> term list -> term
  val var : context -> OrderProofSyntax.var -> term
  val app : context -> term * term -> term
  val assume : context -> term -> thm
  val discharge : context -> term * thm -> thm
  val mp : thm * thm -> thm
  val rule : context -> string * int -> thm list * term list -> thm
  val conversion : context -> string * int -> conv list -> conv
  val convert : context -> conv -> term -> thm * term
end;

functor ReleasedTermReplay (Kernel: RELEASED_TERM_KERNEL) :
sig
  val replay : Kernel.context -> OrderProofFlat.proof -> Kernel.thm * Kernel.term OrderProofFlat.instance list
  val instances :
    {constant: string * int -> 't list -> 't, var: OrderProofSyntax.var -> 't, app: 't * 't -> 't} ->
    OrderProofFlat.proof -> 't OrderProofFlat.instance list
end = OrderProofTermReplay (Kernel);

functor ReleasedGraph (Host: RELEASED_HOST) :
sig
  datatype origin = Fact of int | Law | Numerals
  type assertion = {origin: origin, node: int, root: int, prove: Host.term list -> Host.thm}
  type item
  val id : item -> int
  val variables : item -> (int * Host.term) list
  val need : bool -> item -> unit
  val needBoth : item -> unit
  val also : item -> (bool -> unit) -> item
  type graph
  val new : unit -> graph
  val sort : graph -> Host.typ -> int
  val order : graph -> Host.order -> int
  val isLoose : graph -> Host.order -> bool
  val make : graph -> Host.term -> OrderProofTerms.node -> item list -> (bool -> unit) -> item
  val plain : graph -> Host.term -> OrderProofTerms.node -> item list -> item
  val leaf : graph -> Host.term -> item
  val application : graph -> Host.term -> item * item -> item
  val memo : graph -> Host.term -> (unit -> item) -> item
  val newVariable : graph -> Host.typ -> Host.term
  val quantify : graph -> Host.typ -> Host.term
  val assert : graph -> origin -> item -> ((Host.term -> Host.term) -> Host.thm) -> unit
  val assertLaw : graph -> OrderProofTerms.node * item list -> ((Host.term -> Host.term) -> Host.thm) -> unit
  val hasLemmas : graph -> bool
  val finish :
    graph ->
    {nodes: OrderProofTerms.node vector, terms: Host.term option vector, orders: (int * Host.order) list,
     assertions: assertion list}
end = OrderProofGraph (Host);

functor ReleasedReader (Host: RELEASED_HOST) :
sig
  datatype origin = Fact of int | Law | Numerals
  type assertion = {origin: origin, node: int, root: int, prove: Host.term list -> Host.thm}
  type reading =
    {nodes: OrderProofTerms.node vector,
     terms: Host.term option vector,
     orders: (int * Host.order) list,
     assertions: assertion list,
     isPartial: bool}
  val read : Host.context -> Host.thm list -> reading
  val readWith :
    {fraction: Host.term -> (IntInf.int * IntInf.int) option, withChoice: bool} ->
    Host.context -> Host.thm list -> {reading: reading, hasChoice: bool}
end = OrderProofReader (Host);

functor ReleasedReport (Host: RELEASED_HOST) :
sig
  type problem =
    {nodes: OrderProofTerms.node vector, terms: Host.term option vector, orders: (int * Host.order) list,
     roots: int list}
  val complaint :
    Host.context -> (Host.typ -> string option) -> problem -> OrderProofTerms.model -> string list -> string
end = OrderProofReport (Host);

functor ReleasedGoal (Host: RELEASED_HOST) :
sig
  datatype outcome = Proved of Host.thm | Failed of unit -> string
  val refute : Host.context -> {facts: Host.thm list, omitted: (unit -> string) list, save: string option} -> outcome
  type settings =
    {effort: int, save: string option, withChoice: bool, known: Host.typ -> string option,
     fraction: Host.term -> (IntInf.int * IntInf.int) option}
  datatype result =
      Refuted of
        {theorem: unit -> Host.thm, uses: int list, instances: unit -> (int * Host.thm) list,
         laws: unit -> (string * Host.order) list}
    | Unrefuted of {complaint: string list -> string, hasChoice: bool}
  val attempt : Host.context -> settings -> Host.thm list -> result
end = OrderProofGoal (Host);

functor ReleasedStages (Host: RELEASED_HOST) :
sig
  type problem = {formulas: Host.thm list, lemmas: (Host.thm * Host.thm) list}
  val facts : problem -> Host.thm list
  type proof =
    {theorem: unit -> Host.thm, lemmas: Host.thm list, instances: unit -> (Host.thm * Host.thm) list,
     laws: unit -> (string * Host.order) list}
  type prover =
    {context: Host.thm list -> Host.context, same: Host.thm * Host.thm -> bool, isFixed: Host.thm -> bool,
     known: Host.typ -> string option, fraction: Host.term -> (IntInf.int * IntInf.int) option}
  val attempt : prover -> int -> problem -> proof option
  datatype result = Proved of proof | Failed of unit -> string
  val refute :
    prover ->
    {effort: int, save: string option, omitted: (unit -> string) list,
     stages: (problem -> (Host.thm * Host.thm) list) list} ->
    problem -> result
end = OrderProofStages (Host);

functor ReleasedItems (Host: RELEASED_HOST) = OrderProofItems (Host);

structure ReleasedSearch : sig val works : unit -> bool end =
struct
  fun works () =
    let
      val index : int OrderProofIndex.index = OrderProofIndex.new ()
      val () = app (OrderProofIndex.add index) [(["f"], 1), (["g"], 2)]
      fun needsTwo lemmas = if List.exists (fn it => it = 2) lemmas then SOME lemmas else NONE
    in
      OrderProofIndex.rank index {goal = ["g"], near = [], usable = SOME, most = 1} = [2] andalso
      OrderProofSearch.minimise (op =) needsTwo [1, 2, 3] = [2]
    end
end;
