(* Loading this makes orderLib know the order, the bounds, the numerals and the obvious lemmas of real. *)
signature orderRealLib = sig end
