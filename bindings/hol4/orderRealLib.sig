(* Loading this makes orderLib know the order, the bounds and the numerals of real. *)
signature orderRealLib = sig end
