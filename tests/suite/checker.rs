//! Certificates that the checker must reject, and what it says of them.

use crate::cases;
use crate::certify::names;
use crate::support::case::Case;
use fastrand::Rng;
use orderproof::{Error, Literal, Model, Name, Node, NodeId, Proof, Rejection, Strategy, Theory};
use orderproof::{Value, Verdict};

/// Reads a proof in postfix notation. A number is a variable, a word is a name or a constructor,
/// `@` is `App`, `%` is `AppP`, and `x<=y` and the like are whole atoms.
fn proof(theory: Theory, text: &str) -> Proof {
    let (mut nodes, mut stack) = (Vec::new(), Vec::<NodeId>::new());
    let atom = |word: &str| {
        let mut relations = [("<=", "le"), ("<", "lt"), ("=", "eq")].into_iter();
        relations.find_map(|(sign, name)| {
            word.split_once(sign).map(|(x, y)| format!("{name} {x} @ {y} @"))
        })
    };
    let words: Vec<String> =
        text.split_whitespace().map(|word| atom(word).unwrap_or(word.into())).collect();
    for word in words.iter().flat_map(|word| word.split(' ')) {
        let arity = match word {
            "Bound" => 1,
            "@" | "%" | "AbsP" | "Appt" => 2,
            _ => 3 * usize::from(word == "Conv"),
        };
        let name = Name::ALL.iter().copied().find(|name| name.as_str() == word);
        nodes.push(match (word, &stack.split_off(stack.len() - arity)[..], name) {
            ("Bound", &[t], _) => Node::Bound(t),
            ("@", &[f, x], _) => Node::App(f, x),
            ("%", &[p, q], _) => Node::AppP(p, q),
            ("AbsP", &[t, p], _) => Node::AbsP(t, p),
            ("Appt", &[p, t], _) => Node::Appt(p, t),
            ("Conv", &[t, c, p], _) => Node::Conv(t, c, p),
            (.., Some(name)) if name as u32 <= Name::Bot as u32 => Node::Const(name),
            (.., Some(name)) => Node::PThm(name),
            _ => Node::Var(word.parse().unwrap()),
        });
        stack.push(NodeId(nodes.len() as u32 - 1));
    }
    Proof::from_nodes(theory, nodes).unwrap()
}

fn verdict(problem: &str, text: &str) -> String {
    let case = Case::parse(problem);
    case.solver()
        .check_proof(&proof(case.theory, text))
        .map_or_else(|why| why.to_string(), |()| "ok".into())
}

#[test]
fn a_rejection_names_the_node_the_rule_and_the_mismatch() {
    let denial = "contr Not 0<=2 @ Bound %";
    let chain = "partial unsat 0<=1 1<=2 3<=2 !0<=2";
    for (rest, expected) in [
        ("trans 0<=1 Bound % 1<=2 Bound % %", "ok"),
        ("trans 0 Appt 1 Appt 0<=1 Bound % 1<=2 Bound % %", "ok"),
        ("0<=2 0<=2 Bound AbsP trans 0<=1 Bound % 1<=2 Bound % % %", "ok"),
        ("trans 0<=1 Bound % 3<=2 Bound % %", "node 24, trans: expected v1 ≤ ?z, found v3 ≤ v2"),
        (
            "trans 1 Appt 0<=1 Bound % 1<=2 Bound % %",
            "node 19, trans: expected v1 ≤ ?y, found v0 ≤ v1",
        ),
        ("0<=1 Bound %", "node 16, contr: expected v0 ≤ v2, found v0 ≤ v1"),
        (
            "trans 0<=1 Bound % %",
            "node 18, contr: expected v0 ≤ v2, found a rule that lacks an argument",
        ),
        (
            "0<=2 Bound %",
            "node 15, Bound: expected an assertion, or a hypothesis that is discharged, found v0 ≤ v2",
        ),
        ("0<=2 0<=2 Bound AbsP 0<=1 Bound % %", "node 28, AppP: expected v0 ≤ v2, found v0 ≤ v1"),
        ("0 Bound %", "node 11, Bound: expected a formula, found v0"),
        ("Not 0 @ Bound %", "node 12, App: expected a well-sorted term, found ¬ v0"),
        ("0<=1 less_le 0<=2 Bound Conv %", "node 22, less_le: expected ?x < ?y, found v0 ≤ v1"),
        (
            "0<=1 arg_conv 0<=2 Bound Conv %",
            "node 22, Conv: expected a conversion, found a conversion that lacks an argument",
        ),
        ("", "node 9, the root: expected a proof of False, found a rule that lacks an argument"),
    ] {
        assert_eq!(verdict(chain, &format!("{denial} {rest}")), expected);
    }
    let unused = verdict("partial unsat !0<=0", "7 contr Not 0<=0 @ Bound % refl 0 Appt %");
    assert_eq!(unused, "node 0, the format: expected a node that is used, found no use");
}

#[test]
fn a_name_means_what_it_does_in_the_solvers_theory() {
    let antisym = "contr Not 0=1 @ Bound % antisym 0<=1 Bound % 1<=0 Bound % %";
    assert_eq!(verdict("partial unsat 0<=1 1<=0 !0=1", antisym), "ok");
    assert!(
        verdict("preorder sat 0<=1 1<=0 !0=1", antisym).ends_with("of this theory, found antisym")
    );
    let total = "contr Not 1<=0 @ Bound % Not 0<1 @ nless_le 1<=0 Bound Conv %";
    assert_eq!(verdict("linear unsat !0<1 !1<=0", total), "ok");
    assert!(verdict("partial sat !0<1 !1<=0", total).ends_with("discharged, found v1 ≤ v0"));
}

#[test]
fn a_rule_for_elements_does_not_take_a_lattice_term() {
    let declared = "eq 1000 @ sup 0 @ 1 @ @ Bound";
    let problem = "partial unsat !0<=sup(0,1)";
    assert_eq!(
        verdict(problem, &format!("contr Not 0<=1000 @ Bound % sup_ge1 {declared} % %")),
        "ok"
    );
    let misuse = verdict(problem, &format!("contr Not 0<=1000 @ Bound % eqD1 {declared} % %"));
    assert!(misuse.ends_with("eqD1: expected ?x = ?y, found v1000 = sup v0 v1"), "{misuse}");
}

#[test]
fn nodes_that_are_no_dag_are_no_proof() {
    for nodes in [vec![], vec![Node::Bound(NodeId(0))], vec![Node::Var(0), Node::Bound(NodeId(9))]]
    {
        assert_eq!(Proof::from_nodes(Theory::Partial, nodes).unwrap_err(), Error::Malformed);
    }
}

/// Changes one node, and drops those that are then unused, lest that alone be the rejection.
fn damage(proof: &Proof, rng: &mut Rng) -> Proof {
    let mut nodes: Vec<Node> = proof.nodes().collect();
    let (at, name) = (rng.usize(..nodes.len()), Name::ALL[rng.usize(..Name::ALL.len())]);
    let (victim, other) = (rng.usize(..3), NodeId(rng.u32(..(at as u32).max(1))));
    nodes[at] = match nodes[at] {
        Node::Const(_) => Node::Const(name),
        Node::PThm(_) => Node::PThm(name),
        Node::Var(_) => Node::Var(rng.i64(0..6)),
        node if rng.u8(..4) == 0 => nodes[node.children().last().unwrap().index()],
        node => rename(
            node,
            |k, child| if k == victim % node.children().count() { other } else { child },
        ),
    };
    let mut used = vec![false; nodes.len()];
    used[nodes.len() - 1] = true;
    for id in (0..nodes.len()).rev() {
        nodes[id].children().for_each(|child| used[child.index()] |= used[id]);
    }
    let place =
        |_, id: NodeId| NodeId(used[..id.index()].iter().filter(|&&used| used).count() as u32);
    let kept = nodes.iter().zip(&used).filter(|(_, used)| **used);
    Proof::from_nodes(proof.theory(), kept.map(|(&node, _)| rename(node, place))).unwrap()
}

fn rename(node: Node, to: impl Fn(usize, NodeId) -> NodeId) -> Node {
    match node {
        Node::App(a, b) => Node::App(to(0, a), to(1, b)),
        Node::Bound(a) => Node::Bound(to(0, a)),
        Node::AppP(a, b) => Node::AppP(to(0, a), to(1, b)),
        Node::AbsP(a, b) => Node::AbsP(to(0, a), to(1, b)),
        Node::Appt(a, b) => Node::Appt(to(0, a), to(1, b)),
        Node::Conv(a, b, c) => Node::Conv(to(0, a), to(1, b), to(2, c)),
        leaf => leaf,
    }
}

/// Some damage is harmless. But no proof, damaged or not, may refute a satisfiable problem.
#[test]
fn no_damaged_proof_refutes_a_satisfiable_problem() {
    let (mut rng, mut tried, mut rejected) = (Rng::with_seed(8), 0, 0);
    // The tests of terms see to the names from here on.
    let mut unseen = Name::ALL[..Name::True as usize].to_vec();
    for case in cases::all().filter(|case| case.satisfiable == Some(false)) {
        let mut weaker = case.clone();
        while weaker.solver().decide() == Ok(Verdict::Unsat) {
            weaker.assertions.swap_remove(rng.usize(..weaker.assertions.len()));
        }
        let (weaker, mut solver) = (weaker.solver(), case.solver());
        solver.limits().work = Some(20_000);
        for strategy in [Strategy::Search, Strategy::Paper] {
            solver.set_strategy(strategy);
            let Ok(proof) = solver.decide().and_then(|_| solver.proof()) else { continue };
            unseen.retain(|&name| names(&proof).all(|other| other != name));
            assert!(matches!(weaker.check_proof(&proof), Err(Rejection::Node { .. })));
            for _ in 0..if proof.nodes().len() < 400 { 30 } else { 0 } {
                let damaged = damage(&proof, &mut rng);
                assert!(
                    matches!(weaker.check_proof(&damaged), Err(Rejection::Node { .. })),
                    "{damaged:?}"
                );
                (tried, rejected) =
                    (tried + 1, rejected + usize::from(solver.check_proof(&damaged).is_err()));
            }
        }
    }
    assert_eq!(unseen, [], "the cases use every name");
    assert!(tried > 50_000 && rejected > tried * 9 / 10, "{rejected} of {tried}");
}

fn model(theory: Theory, ranks: &[(i64, u32)], edges: &[(u32, u32)]) -> Result<Model, Error> {
    let values = ranks.iter().map(|&(var, rank)| Value { var, class: rank, rank });
    Model::new(theory, values.collect(), edges.iter().copied())
}

#[test]
fn a_wrong_model_is_rejected() {
    let solver = Case::parse("partial sat 0<2 (1<2|2<1) !2<=sup(0,1)").solver();
    let ranks = [(0, 0), (1, 1), (1000, 2), (2, 3)];
    let check = |ranks: &[_], edges: &[_]| {
        solver.check_model(&model(Theory::Partial, ranks, edges).unwrap())
    };
    assert_eq!(check(&ranks, &[(0, 2), (1, 2), (2, 3)]), Ok(()));
    assert_eq!(check(&ranks, &[(0, 2), (2, 3)]), Err(Rejection::Assertion(1)));
    assert_eq!(check(&ranks[..3], &[(0, 2), (1, 2)]), Err(Rejection::Assertion(0)));
    // An upper bound, but not the least.
    assert_eq!(check(&ranks, &[(0, 2), (1, 2), (0, 3), (1, 3)]), Err(Rejection::Assertion(3)));
    assert_eq!(
        solver.check_model(&model(Theory::Linear, &ranks, &[]).unwrap()),
        Err(Rejection::Theory)
    );
}

#[test]
fn parts_that_are_no_order_are_no_model() {
    let fine = model(Theory::Partial, &[(0, 0), (1, 1)], &[(0, 1)]).unwrap();
    assert_eq!(fine.holds(Literal::lt(0, 1)), Ok(true));
    for (ranks, edge) in [
        ([(0, 0), (1, 1)], (1, 0)),
        ([(0, 0), (1, 1)], (0, 2)),
        ([(0, 0), (0, 1)], (0, 1)),
        ([(0, 1), (1, 1)], (0, 1)),
    ] {
        assert_eq!(model(Theory::Partial, &ranks, &[edge]).unwrap_err(), Error::Malformed);
    }
}
