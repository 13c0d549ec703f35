//! Problems with terms, several orders and lemmas.

use crate::certify::{certify, names};
use crate::support::terms::Vocabulary;
use fastrand::Rng;
use orderproof::{
    BoundKind, Error, Instance, Literal, Name, Names, NodeId, Order, Reason, Rejection, Relation,
    Solver, Sort, Term, Theory, Verdict,
};

#[test]
fn random_problems_have_certificates_and_use_every_new_name() {
    let (mut rng, mut satisfiable, mut unseen) =
        (Rng::with_seed(1), 0, Name::ALL[Name::True as usize..].to_vec());
    for round in 0..30_000 {
        let mut solver = Solver::new(Theory::ALL[round % 4]);
        let vocabulary = Vocabulary::new(&mut solver, &mut rng).unwrap();
        for _ in 0..rng.usize(1..16) {
            let assertion = vocabulary.assertion(&mut solver, &mut rng).unwrap();
            solver.add_formula(assertion).unwrap();
        }
        satisfiable += usize::from(certify(&mut solver));
        match solver.proof() {
            Ok(proof) => {
                names(&proof).for_each(|name| unseen.retain(|&other| other != name));
                assert!(
                    round % 50 > 0 || proof.to_steps(&Names::new()).unwrap().contains("False  by ")
                );
            }
            Err(_) => assert!(
                round % 50 > 0
                    || solver.model().unwrap().to_dot(&Names::new()).unwrap().ends_with("}\n")
            ),
        }
    }
    assert!((6000..24_000).contains(&satisfiable), "{satisfiable}");
    assert_eq!(unseen, []);
}

#[test]
fn scopes_keep_every_certificate_right() {
    let (mut rng, mut verdicts) = (Rng::with_seed(2), [0, 0]);
    for round in 0..1500 {
        let (mut solver, mut depth) = (Solver::new(Theory::ALL[round % 4]), 0);
        let vocabulary = Vocabulary::new(&mut solver, &mut rng).unwrap();
        for _ in 0..100 {
            match rng.u8(..12) {
                0 | 1 => depth += usize::from(solver.push().is_ok()),
                2..5 => depth -= usize::from(solver.pop().is_ok()),
                5 if depth > 0 => {
                    solver.add_literal(crate::generate::literal(&mut rng, 6)).unwrap()
                }
                5..9 if depth > 0 || rng.u8(..8) == 0 => {
                    let assertion = vocabulary.assertion(&mut solver, &mut rng).unwrap();
                    solver.add_formula(assertion).unwrap();
                }
                _ => verdicts[usize::from(certify(&mut solver))] += 1,
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 5000), "{verdicts:?}");
}

#[test]
fn orders_and_sorts_come_and_go_with_their_scopes() {
    let (mut rng, mut verdicts) = (Rng::with_seed(5), [0, 0, 0]);
    for round in 0..3000 {
        let (mut solver, has_lemmas) = (Solver::new(Theory::ALL[round % 4]), round % 5 == 0);
        solver.limits().instantiation = Some(10_000);
        let mut scopes = vec![Vocabulary::new(&mut solver, &mut rng).unwrap()];
        for _ in 0..80 {
            let depth = scopes.len() - 1;
            match rng.u8(..16) {
                0 | 1 if solver.push().is_ok() => scopes.push(scopes[depth].clone()),
                2..5 if solver.pop().is_ok() => scopes.truncate(depth),
                5 | 6 if depth > 0 => scopes[depth].add_order(&mut solver, &mut rng).unwrap(),
                7 if depth > 0 => scopes[depth] = Vocabulary::new(&mut solver, &mut rng).unwrap(),
                8..13 if depth > 0 || rng.u8(..6) == 0 => {
                    let is_lemma = has_lemmas && rng.u8(..5) == 0;
                    let make = if is_lemma { Vocabulary::lemma } else { Vocabulary::assertion };
                    let assertion = make(&scopes[depth], &mut solver, &mut rng).unwrap();
                    solver.add_formula(assertion).unwrap();
                }
                _ if solver.decide() == Ok(Verdict::Unknown(Reason::Instances)) => {
                    let model = solver.model().unwrap();
                    assert!(matches!(solver.check_model(&model), Err(Rejection::Lemma(_))));
                    verdicts[2] += 1;
                }
                _ => verdicts[usize::from(certify(&mut solver))] += 1,
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}

#[test]
fn random_lemmas_give_a_proof_or_a_candidate() {
    let (mut rng, mut with_instances, mut unknown) = (Rng::with_seed(3), 0, 0);
    for round in 0..3000 {
        let mut solver = Solver::new(Theory::ALL[round % 4]);
        solver.limits().instantiation = Some(30_000);
        let vocabulary = Vocabulary::new(&mut solver, &mut rng).unwrap();
        for k in 0..rng.usize(2..8) {
            let assertion = if k % 3 == 1 { Vocabulary::lemma } else { Vocabulary::assertion }(
                &vocabulary,
                &mut solver,
                &mut rng,
            );
            solver.add_formula(assertion.unwrap()).unwrap();
        }
        if solver.decide() == Ok(Verdict::Unknown(Reason::Instances)) {
            let model = solver.model().unwrap();
            assert_eq!(solver.check_model(&model), Err(Rejection::Lemma(1)));
            unknown += 1;
        } else {
            assert!(!certify(&mut solver));
            with_instances += usize::from(!solver.proof().unwrap().instances().is_empty());
        }
    }
    assert!(with_instances > 500 && unknown > 500, "{with_instances}, {unknown}");
}

/// A solver with a function `f` on the main sort, and the variables 0 to 2.
fn with_function(theory: Theory) -> (Solver, Term, [Term; 3]) {
    let mut solver = Solver::new(theory);
    let sort = solver.function_sort(Sort::ELEMENT, Sort::ELEMENT).unwrap();
    let (f, variables) = (
        solver.variable(9, sort).unwrap(),
        [0, 1, 2].map(|x| solver.variable(x, Sort::ELEMENT).unwrap()),
    );
    (solver, f, variables)
}

/// Whether some partial order and function on three elements satisfy literals over the two
/// variables and the function's value at the first.
fn enumerated(literals: &[Literal]) -> bool {
    let le = |bits: u32, x: usize, y: usize| bits >> (3 * x + y) & 1 == 1;
    let triples = || (0..27).map(|k| (k % 3, k / 3 % 3, k / 9));
    let is_order = |&bits: &u32| {
        triples().all(|(x, y, z)| {
            le(bits, x, x)
                && (!le(bits, x, y) || !le(bits, y, z) || le(bits, x, z))
                && (!le(bits, x, y) || !le(bits, y, x) || x == y)
        })
    };
    (0..512).filter(is_order).any(|bits| {
        triples().flat_map(|(a, f0, f1)| (0..3).map(move |f2| (a, [f0, f1, f2]))).any(|(a, f)| {
            literals.iter().all(|literal| {
                let [x, y] = [literal.lhs, literal.rhs].map(|k| [a, f[a], f[f[a]]][k as usize]);
                literal.negated
                    != [x == y, le(bits, x, y), le(bits, x, y) && x != y][literal.relation as usize]
            })
        })
    })
}

#[test]
fn literals_about_iterates_agree_with_enumeration() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..3000 {
        let literals: Vec<_> =
            (0..rng.usize(1..5)).map(|_| crate::generate::literal(&mut rng, 3)).collect();
        let (mut solver, f, [a, ..]) = with_function(Theory::Partial);
        let once = solver.apply(f, a).unwrap();
        let terms = [a, once, solver.apply(f, once).unwrap()];
        for literal in &literals {
            let atom = solver
                .compare(
                    Order::MAIN,
                    literal.relation,
                    terms[literal.lhs as usize],
                    terms[literal.rhs as usize],
                )
                .unwrap();
            let formula = if literal.negated { solver.not(atom).unwrap() } else { atom };
            solver.add_formula(formula).unwrap();
        }
        assert_eq!(certify(&mut solver), enumerated(&literals), "{literals:?}");
    }
}

#[test]
fn a_model_shows_its_sorts_tables_and_orders() {
    let (mut solver, f, [a, b, _]) = with_function(Theory::Linear);
    let (image, p) = (solver.apply(f, a).unwrap(), solver.variable(7, Sort::BOOL).unwrap());
    let facts = [
        solver.equal(image, b).unwrap(),
        solver.compare(Order::MAIN, Relation::Lt, b, a).unwrap(),
        p,
    ];
    facts.into_iter().try_for_each(|fact| solver.add_formula(fact)).unwrap();
    assert!(certify(&mut solver));
    let (model, mut names) = (solver.model().unwrap(), Names::new());
    [(0, "a"), (1, "b"), (7, "p"), (9, "f")]
        .into_iter()
        .try_for_each(|(x, name)| names.set(x, name))
        .unwrap();
    assert_eq!(
        model.to_text(&names).unwrap(),
        "sort 0: b, a\np = true\nf a = b\norder 0, on sort 0:\n  b < a\n"
    );
    assert_eq!(solver.evaluate(&model, image), solver.evaluate(&model, b));
    assert_eq!((solver.evaluate(&model, p), model.holds(Literal::lt(1, 0))), (Ok(1), Ok(true)));
    let denial = solver.not(p).unwrap();
    solver.add_formula(denial).unwrap();
    assert_eq!(solver.check_model(&model), Err(Rejection::Assertion(3)));
}

#[test]
fn bad_input_has_a_name_and_changes_nothing() {
    let (mut solver, f, [a, b, _]) = with_function(Theory::Preorder);
    let p = solver.variable(0, Sort::BOOL).unwrap();
    solver.add_formula(p).unwrap();
    solver.push().unwrap();
    let sort = solver.new_sort().unwrap();
    let (order, ended) =
        (solver.new_order(sort, Theory::Linear).unwrap(), solver.variable(0, sort).unwrap());
    assert_eq!(solver.compare(order, Relation::Le, a, b), Err(Error::IllSorted));
    solver.pop().unwrap();
    assert_eq!(solver.decide(), Ok(Verdict::Sat));
    let (lemma, other) = (solver.forall(a, p).unwrap(), solver.new_sort().unwrap());
    let ill_sorted = [
        solver.apply(a, b),
        solver.apply(f, p),
        solver.equal(a, p),
        solver.not(a),
        solver.ite(a, a, b),
        solver.ite(p, a, p),
        solver.or(p, lemma),
        solver.forall(a, b),
    ];
    assert_eq!(
        (ill_sorted, solver.add_formula(a)),
        ([Err(Error::IllSorted); 8], Err(Error::IllSorted))
    );
    assert_eq!(solver.variable(0, sort), Err(Error::EndedSort));
    assert_eq!(solver.compare(order, Relation::Le, a, b), Err(Error::EndedOrder));
    assert_eq!(solver.apply(f, ended), Err(Error::EndedFormula));
    assert_eq!(Solver::default().variable(0, other), Err(Error::UnknownSort));
    assert_eq!(Solver::default().order_number(order), Err(Error::UnknownOrder));
    assert_eq!(solver.forall(lemma, p), Err(Error::NotVariable));
    assert_eq!(solver.bound(Order::MAIN, BoundKind::Sup, a, a, b), Err(Error::NeedsAntisymmetry));
    assert!(solver.assertion_count() == 1 && solver.model().is_ok());
}

/// `a < b`, `¬ f a < f b`, and the lemma that `f` is strictly monotone.
fn monotone() -> Solver {
    let (mut solver, f, [a, b, _]) = with_function(Theory::Partial);
    let [x, y] = [5, 6].map(|x| solver.variable(x, Sort::ELEMENT).unwrap());
    let [fa, fb, fx, fy] = [a, b, x, y].map(|t| solver.apply(f, t).unwrap());
    let [given, goal, premise, conclusion] = [(a, b), (fa, fb), (x, y), (fx, fy)]
        .map(|(s, t)| solver.compare(Order::MAIN, Relation::Lt, s, t).unwrap());
    let body = solver.implies(premise, conclusion).unwrap();
    let lemma =
        [y, x].into_iter().try_fold(body, |body, variable| solver.forall(variable, body)).unwrap();
    [given, solver.not(goal).unwrap(), lemma]
        .into_iter()
        .try_for_each(|fact| solver.add_formula(fact))
        .unwrap();
    solver
}

#[test]
fn the_checker_verifies_instances() {
    let mut solver = monotone();
    assert!(!certify(&mut solver));
    let proof = solver.proof().unwrap();
    let (&[instance], &[a, b]) = (proof.instances(), proof.instance_terms()) else {
        panic!("{proof:?}")
    };
    assert_eq!((instance.assertion, proof.assertions()), (2, &[0, 1, 2][..]));
    assert!(proof.to_steps(&Names::new()).unwrap().contains("v0 < v1 ⟶ v9 v0 < v9 v1"));
    let wrong: [(&[Instance], &[NodeId]); 5] = [
        (&[], &[]),
        (&[instance], &[b, a]),
        (&[instance], &[a, instance.formula]),
        (&[Instance { assertion: 0, ..instance }], &[a, b]),
        (&[Instance { count: 1, ..instance }], &[a, b]),
    ];
    for (instances, terms) in wrong {
        assert!(matches!(
            solver.check_proof(&proof.with_instances(instances, terms).unwrap()),
            Err(Rejection::Node { .. })
        ));
    }
    assert_eq!(proof.with_instances(&[instance], &[a]).unwrap_err(), Error::Malformed);
}

#[test]
fn a_lemma_that_feeds_itself_runs_dry() {
    let (mut solver, f, [a, n, _]) = with_function(Theory::Linear);
    let g = solver.sort_of(f).and_then(|sort| solver.variable(8, sort)).unwrap();
    let next = solver.apply(g, n).unwrap();
    let [fa, below, above] = [a, n, next].map(|t| solver.apply(f, t).unwrap());
    let (fact, body) = (
        solver.equal(fa, a).unwrap(),
        solver.compare(Order::MAIN, Relation::Lt, below, above).unwrap(),
    );
    [fact, solver.forall(n, body).unwrap()]
        .into_iter()
        .try_for_each(|it| solver.add_formula(it))
        .unwrap();
    assert_eq!(solver.decide(), Ok(Verdict::Unknown(Reason::Instances)));
    assert!(solver.statistics().work < 1_000_000, "{:?}", solver.statistics());
}

#[test]
fn a_term_a_million_deep_and_a_collapse_of_many_arguments() {
    crate::sizes::on_small_stack(|| {
        let (mut solver, f, [a, b, _]) = with_function(Theory::Partial);
        let [left, right] =
            [a, b].map(|start| (0..1_000_000).try_fold(start, |t, _| solver.apply(f, t)).unwrap());
        solver.add_literals([Literal::le(0, 1), Literal::le(1, 0)]).unwrap();
        let equation = solver.equal(left, right).unwrap();
        solver.not(equation).and_then(|denial| solver.add_formula(denial)).unwrap();
        assert!(!certify(&mut solver));

        let work = [3000, 30_000].map(|n| {
            let mut solver = crate::support::terms::collapse(n).unwrap();
            assert!(!certify(&mut solver));
            solver.statistics().work + solver.proof().unwrap().nodes().len() as u64
        });
        assert!(work[1] < 15 * work[0], "{work:?}");
    });
}

/// Lemmas that apply a variable, where functions of several sorts share their arguments and values.
#[test]
fn instances_are_well_sorted() {
    let (mut rng, mut refuted) = (Rng::with_seed(5), 0);
    for _ in 0..1500 {
        let mut solver = Solver::new(Theory::Partial);
        solver.limits().instantiation = Some(30_000);
        let sorts = [Sort::ELEMENT, solver.new_sort().unwrap()];
        // Names 0 and 1 are constants, and 2 is quantified.
        let term =
            |solver: &mut Solver, rng: &mut Rng, mut sort, names: i64, used: &mut Vec<Term>| {
                let mut functions = Vec::new();
                let mut variable = |solver: &mut Solver, rng: &mut Rng, sort| {
                    let name = rng.i64(0..names).min(2);
                    let it = solver.variable(name, sort).unwrap();
                    used.extend((name == 2 && !used.contains(&it)).then_some(it));
                    it
                };
                for _ in 0..rng.usize(0..3) {
                    let argument = sorts[rng.usize(0..2)];
                    let function = solver.function_sort(argument, sort).unwrap();
                    functions.push(variable(solver, rng, function));
                    sort = argument;
                }
                let first = variable(solver, rng, sort);
                functions.iter().rev().fold(first, |x, &f| solver.apply(f, x).unwrap())
            };
        for names in [2, 2, 2, 5, 5] {
            let (mut used, sort) = (Vec::new(), sorts[rng.usize(0..2)]);
            let [x, y] = [(); 2].map(|()| term(&mut solver, &mut rng, sort, names, &mut used));
            let equation = solver.equal(x, y).unwrap();
            let body = if names == 2 { solver.not(equation).unwrap() } else { equation };
            let lemma = used.iter().fold(body, |body, &it| solver.forall(it, body).unwrap());
            solver.add_formula(lemma).unwrap();
        }
        if solver.decide().unwrap() == Verdict::Unsat {
            assert!(!certify(&mut solver));
            refuted += 1;
        }
    }
    assert!(refuted > 300, "{refuted}");
}
