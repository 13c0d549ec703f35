val works : unit -> bool
