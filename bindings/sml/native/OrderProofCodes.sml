(* Generated from orderproof.h by `make header`. It is for the binding's own use, and may change. *)

structure OrderProofCodes =
struct
  val abiVersion = 1
  val errorOutOfMemory = 5
  val errorTooLarge = 6
  val errorOverflow = 29
  val theoryPartial = 0
  val theoryLinear = 1
  val theoryPreorder = 2
  val theoryTransitive = 3
  val verdictUnknown = 0
  val verdictSat = 10
  val verdictUnsat = 20
  val nodeConst = 0
  val nodeApp = 1
  val nodeVar = 2
  val nodePthm = 3
  val nodeBound = 4
  val nodeAppp = 5
  val nodeAbsp = 6
  val nodeAppt = 7
  val nodeConv = 8
  val strategySearch = 0
  val strategyPaper = 1
  val limitWork = 0
  val limitTime = 1
  val limitMemory = 2
  val limitSlice = 3
  val limitInstantiation = 8
  val limitEffort = 16
  val reasonNone = 0
  val reasonWork = 1
  val reasonTime = 2
  val reasonMemory = 3
  val reasonInterrupted = 4
  val reasonPaused = 5
  val reasonInstances = 6
  val reasonOverflow = 7
  val opEq = 0
  val opLe = 1
  val opLt = 2
  val opNot = 3
  val opAnd = 4
  val opOr = 5
  val opSup = 6
  val opInf = 7
  val opTop = 8
  val opBot = 9
  val opSort = 16
  val opNewSort = 17
  val opFunctionSort = 18
  val opOrder = 19
  val opNewOrder = 20
  val opJoin = 21
  val opMeet = 22
  val opGreatest = 23
  val opLeast = 24
  val opTerm = 25
  val opVariable = 26
  val opApply = 27
  val opTruth = 28
  val opImplies = 29
  val opIte = 30
  val opEqual = 31
  val opBelow = 32
  val opStrictlyBelow = 33
  val opForall = 34
  val opSame = 35
  val opNewNumbers = 48
  val opNumeral = 49
  val opAdd = 50
  val opMultiply = 51
  val opSubtract = 52
  val opNegate = 53
  val opDivide = 54
  val flagNegated = 1
  val flagAssert = 2
  val wantProof = 1
  val wantModel = 2
  val standingWorking = 0
  val standingAsking = 1
  val standingProved = 2
  val standingFailed = 3
  val standingStopped = 4
  val domainRationals = 0
  val domainIntegers = 1
  val domainNaturals = 2
  val letterType = #"c"
  val letterFixedType = #"v"
  val letterSchematicType = #"s"
  val letterSortedType = #"k"
  val letterFunction = #">"
  val letterApply = #"."
  val letterConstant = #"C"
  val letterFixed = #"V"
  val letterSchematic = #"S"
  val letterOpen = #"["
  val letterBound = #"B"
  val letterClose = #"]"
  val letterNatural = #"#"
  val letterInteger = #"-"
  val letterFraction = #"/"
  val letterRecord = #"R"
  val letterInclude = #"I"
  val letterMeaning = #"M"
  val meaningBool = #"a"
  val meaningFunction = #"b"
  val meaningTrue = #"c"
  val meaningFalse = #"d"
  val meaningNot = #"e"
  val meaningAnd = #"f"
  val meaningOr = #"g"
  val meaningImplies = #"h"
  val meaningEqual = #"i"
  val meaningIf = #"j"
  val meaningAll = #"k"
  val meaningExists = #"l"
  val meaningChoice = #"m"
  val meaningComparison = #"n"
  val meaningRelation = #"o"
  val meaningPunctuation = #"p"
  val meaningCollection = #"q"
  val meaningOpaque = #"r"
  val meaningCast = #"s"
  val meaningSum = #"t"
  val meaningDifference = #"u"
  val meaningProduct = #"v"
  val meaningComputable = #"w"
  val recordPremise = #"a"
  val recordFact = #"b"
  val recordLemma = #"c"
  val recordDeclared = #"d"
  val recordEstimate = #"e"
  val recordRule = #"f"
  val recordSight = #"g"
  val recordNear = #"h"
  val recordBounding = #"i"
  val recordLaw = #"j"
  val recordRewrite = #"k"
  val recordUnfold = #"l"
  val recordOrder = #"m"
  val recordBound = #"n"
  val recordClosure = #"o"
  val recordNumerals = #"p"
  val recordArithmetic = #"q"
  val recordMember = #"r"
  val recordOption = #"s"
  val recordOmission = #"t"
  val recordTruth = #"u"

  datatype step =
      FixedType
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

  fun step 0 = FixedType
    | step 1 = SchematicType
    | step 2 = Type
    | step 3 = Constant
    | step 4 = Fixed
    | step 5 = Schematic
    | step 6 = Fresh
    | step 7 = FreshSchematic
    | step 8 = Number
    | step 9 = Apply
    | step 10 = Lambda
    | step 11 = Theorem
    | step 12 = Rule
    | step 13 = Instantiate
    | step 14 = Normalise
    | step 15 = Rewrite
    | step 16 = Assume
    | step 17 = Discharge
    | step 18 = Detach
    | step 19 = Compute
    | step 32 = AskMember
    | step 33 = AskRecords
    | step 34 = Proved
    | step 35 = Used
    | step 36 = UsedLaw
    | step 37 = Say
    | step 38 = Show
    | step 39 = ShowSorted
    | step 40 = ShowTheorem
    | step 41 = Smtlib
    | step 42 = AskTruth
    | step 43 = Subgoals
    | step _ = raise Domain
end;
