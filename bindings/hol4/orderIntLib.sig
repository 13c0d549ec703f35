(* Loading this makes orderLib know the order, the bounds and the numerals of int. *)
signature orderIntLib = sig end
