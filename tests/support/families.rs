//! Families of problems that grow with a size `n`. Their assertions come shuffled.

use super::case::{Case, Fm};
use fastrand::Rng;
use orderproof::Theory::{Linear, Partial};
use orderproof::{Bound, Literal, Var};

pub const NAMES: [&str; 25] = [
    "chain",
    "open_chain",
    "cycle",
    "dag",
    "unreachable",
    "ladder",
    "diamonds",
    "far_diamonds",
    "farther_diamonds",
    "partial_diamonds",
    "gadgets",
    "running_max",
    "no_least",
    "pigeons",
    "clauses",
    "lattice",
    "maxima",
    "nested_joins",
    "lattice_sat",
    "loose_joins",
    "idle_rules",
    "far_pairs",
    "dense",
    "scattered",
    "hung_ladder",
];

/// Whether a family grows so fast that a test must take a small size of it.
pub fn is_square(name: &str) -> bool {
    ["no_least", "pigeons", "dense", "clauses"].contains(&name)
}

/// A name such as `chain+or` adds something to a family.
pub fn family(name: &str, n: usize, seed: u64) -> Case {
    if let Some((name, extra)) = name.rsplit_once('+') {
        let mut case = family(name, n, seed);
        add_extra(&mut case, extra);
        return case;
    }
    let (mut rng, n) = (Rng::with_seed(seed), n as Var);
    let (mut case, satisfiable) = match name {
        "chain" => (chain(n), Some(false)),
        "open_chain" => {
            (Case::of_literals(Partial, (0..n).map(|i| Literal::le(i, i + 1))), Some(true))
        }
        "cycle" => (cycle(n), Some(false)),
        "dag" => (Case::of_literals(Linear, (0..4 * n).map(|_| dag_link(n, &mut rng))), Some(true)),
        "unreachable" => (unreachable(n, &mut rng), Some(true)),
        "ladder" => (ladder(n), Some(false)),
        "diamonds" => (diamonds(n), Some(false)),
        "far_diamonds" => (far_diamonds(n, 3), Some(false)),
        "farther_diamonds" => (far_diamonds(n, 20), Some(false)),
        "partial_diamonds" => (Case { theory: Partial, ..far_diamonds(n, 3) }, Some(false)),
        "gadgets" => (gadgets(n, &mut rng), Some(true)),
        "running_max" => (running_max(n), Some(true)),
        "no_least" => (no_least(n), Some(false)),
        "pigeons" => (pigeons(n), Some(false)),
        "clauses" => (clauses(n, 6, &mut rng), None),
        "lattice" => (lattice(n, &mut rng), Some(false)),
        "maxima" => (Case { theory: Linear, ..lattice(n, &mut rng) }, Some(false)),
        "nested_joins" => (nested_joins(n), Some(false)),
        "lattice_sat" => (lattice_sat(n, &mut rng), Some(true)),
        "loose_joins" => (loose_joins(n), Some(true)),
        "idle_rules" => (two_lanes(n, &mut rng, Literal::lt), Some(true)),
        "far_pairs" => (two_lanes(n, &mut rng, Literal::le), Some(true)),
        "dense" => (dense(n, &mut rng), Some(true)),
        "scattered" => (scattered(n), Some(false)),
        "hung_ladder" => (hung_ladder(n), Some(false)),
        _ => panic!("no family {name}"),
    };
    rng.shuffle(&mut case.assertions);
    Case { satisfiable, ..case }
}

/// Two different numbers below `n`, ascending.
fn rising(n: Var, rng: &mut Rng) -> (Var, Var) {
    let (x, y) = distinct(n, rng);
    (x.min(y), x.max(y))
}

pub fn distinct(n: Var, rng: &mut Rng) -> (Var, Var) {
    let x = rng.i64(0..n);
    (x, (x + rng.i64(1..n)) % n)
}

/// One long path, closed by a negated end-to-end comparison.
fn chain(n: Var) -> Case {
    Case::of_literals(Partial, (0..n).map(|i| Literal::le(i, i + 1)).chain([!Literal::le(0, n)]))
}

/// One long cycle of a linear order with a single strict link.
fn cycle(n: Var) -> Case {
    Case::of_literals(Linear, (0..n).map(|i| !Literal::lt(i + 1, i)).chain([Literal::lt(n, 0)]))
}

/// A literal that agrees with the usual order of the variables.
fn dag_link(n: Var, rng: &mut Rng) -> Literal {
    let (x, y) = rising(n, rng);
    [Literal::le(x, y), Literal::lt(x, y), !Literal::le(y, x), !Literal::eq(x, y)][rng.usize(..4)]
}

/// Links go up in two hidden rankings. Each of `n` negated pairs is unrelated in one of them, so no
/// single topological order settles them all.
fn unreachable(n: Var, rng: &mut Rng) -> Case {
    let mut other: Vec<Var> = (0..n).collect();
    rng.shuffle(&mut other);
    let (mut links, mut pairs) = (Vec::new(), Vec::new());
    while links.len() < 3 * other.len() || pairs.len() < other.len() {
        let (x, y) = rising(n, rng);
        if other[x as usize] < other[y as usize] {
            links.push(Literal::le(x, y));
        } else {
            pairs.push(if rng.bool() { !Literal::le(x, y) } else { !Literal::le(y, x) });
        }
    }
    links.truncate(3 * other.len());
    pairs.truncate(other.len());
    Case::of_literals(Partial, [links, pairs].concat())
}

/// `n` literals `¬ x < y`, each of which fires only after the one before it.
fn ladder(n: Var) -> Case {
    let mut literals = vec![Literal::le(0, 1), !Literal::eq(2 * n - 2, 2 * n - 1)];
    for (low, high) in (0..n).map(|i| (2 * i, 2 * i + 1)) {
        literals.push(!Literal::lt(low, high));
        if high + 1 < 2 * n {
            literals.extend([Literal::le(low + 2, high), Literal::le(low, high + 2)]);
        }
    }
    Case::of_literals(Partial, literals)
}

/// `n` two-way choices, each of which gives the same comparison: 2ⁿ clauses in normal form.
fn diamonds(n: Var) -> Case {
    let le = |x, y| Fm::Literal(Literal::le(x, y));
    let way = |i, by| Fm::And(vec![le(i, by), le(by, i + 3)]);
    let choices = (0..3 * n).step_by(3).map(|i| Fm::Or(vec![way(i, i + 1), way(i, i + 2)]));
    Case::new(Linear, choices.chain([Fm::Literal(!Literal::le(0, 3 * n))]))
}

/// `n` two-way choices whose branches meet again only after `links` asserted links.
fn far_diamonds(n: Var, links: Var) -> Case {
    let (le, width) = (|x, y| Fm::Literal(Literal::le(x, y)), 2 * links + 1);
    let mut assertions = vec![Fm::Literal(!Literal::le(0, width * n))];
    for x in (0..n).map(|k| k * width) {
        assertions.push(Fm::Or(vec![le(x, x + 1), le(x, x + 1 + links)]));
        for first in [x + 1, x + 1 + links] {
            let last = first + links - 1;
            assertions.extend((first..last).map(|y| le(y, y + 1)).chain([le(last, x + width)]));
        }
    }
    Case::new(Linear, assertions)
}

/// `n` small satisfiable problems that share no variable.
fn gadgets(n: Var, rng: &mut Rng) -> Case {
    let lt = |x, y| Fm::Literal(Literal::lt(x, y));
    let gadget = |x: Var| {
        let mut choice = vec![lt(x + 2, x), lt(x + 3, x + 4)];
        rng.shuffle(&mut choice);
        [
            lt(x, x + 1),
            lt(x + 1, x + 2),
            Fm::Or(choice),
            Fm::Or(vec![lt(x + 5, x + 6), lt(x + 6, x + 5)]),
        ]
    };
    Case::new(Linear, (0..7 * n).step_by(7).flat_map(gadget))
}

/// The running maximum of `n` values, and nothing else.
fn running_max(n: Var) -> Case {
    Case {
        bounds: (1..n).map(|i| Bound::Sup(n + i, n + i - 1, i)).collect(),
        ..Case::new(Linear, [])
    }
}

/// Each of `n` elements has a smaller one among the others.
fn no_least(n: Var) -> Case {
    let row = |i| (0..n).filter(move |&j| j != i).map(move |j| Fm::Literal(Literal::lt(j, i)));
    Case::new(Partial, (0..n).map(|i| Fm::Or(row(i).collect())))
}

/// `n + 1` different values among `n`, which takes any resolution search very long.
fn pigeons(n: Var) -> Case {
    let holes = |x| Fm::Or((1..=n).map(|hole| Fm::Literal(Literal::eq(x, -hole))).collect());
    let apart = (0..=n).flat_map(|x| (0..x).map(move |y| Fm::Literal(!Literal::eq(x, y))));
    Case::new(Linear, (0..=n).map(holes).chain(apart))
}

/// Random two-literal clauses over `n` variables, `density` for each. The hardest is near 6.
pub fn clauses(n: Var, density: Var, rng: &mut Rng) -> Case {
    let mut literal = || {
        let (x, y) = distinct(n, rng);
        Fm::Literal(Literal::lt(x, y))
    };
    Case::new(Linear, (0..density * n).map(|_| Fm::Or(vec![literal(), literal()])))
}

/// `n` terms: the join of some elements is the same however it is ordered and bracketed, and
/// likewise their meet.
fn lattice(n: Var, rng: &mut Rng) -> Case {
    let (elements, mut bounds) = (n / 4 + 1, Vec::new());
    let operations = [Bound::Sup, Bound::Sup, Bound::Inf, Bound::Inf];
    let [a, b, c, d] = operations.map(|operation| {
        let mut terms: Vec<Var> = (0..elements).collect();
        while terms.len() > 1 {
            let [x, y] = [(); 2].map(|()| terms.swap_remove(rng.usize(..terms.len())));
            terms.push(elements + bounds.len() as Var);
            bounds.push(operation(terms[terms.len() - 1], x, y));
        }
        terms[0]
    });
    let differ = |x, y| Fm::Literal(!Literal::eq(x, y));
    Case { bounds, ..Case::new(Partial, [Fm::Or(vec![differ(a, b), differ(c, d)])]) }
}

/// `n` terms: the join of some elements from the left is their join from the right.
fn nested_joins(n: Var) -> Case {
    let (last, mut bounds) = (n / 2, Vec::new());
    let [from_left, from_right] = [0, last].map(|first| {
        (1..=last).fold(first, |join, k| {
            bounds.push(Bound::Sup(last + 1 + bounds.len() as Var, join, (first - k).abs()));
            last + bounds.len() as Var
        })
    });
    Case { bounds, ..Case::of_literals(Partial, [!Literal::eq(from_left, from_right)]) }
}

/// `n` random terms, each over earlier ones, on generators that are all different.
fn lattice_sat(n: Var, rng: &mut Rng) -> Case {
    let generators = n / 50 + 3;
    let terms = (generators..generators + n).map(|z| {
        let (x, y) = distinct(z, rng);
        if rng.bool() { Bound::Sup(z, x, y) } else { Bound::Inf(z, x, y) }
    });
    let literals = (1..generators).map(|x| !Literal::eq(x - 1, x));
    Case { bounds: terms.collect(), ..Case::of_literals(Partial, literals) }
}

/// `n` unrelated joins, each of which differs from some element above both its operands.
fn loose_joins(n: Var) -> Case {
    let firsts = (0..4 * n).step_by(4);
    let literals = firsts.clone().flat_map(|x| {
        [Literal::le(x, x + 3), Literal::le(x + 1, x + 3), !Literal::eq(x + 2, x + 3)]
    });
    Case {
        bounds: firsts.map(|x| Bound::Sup(x + 2, x, x + 1)).collect(),
        ..Case::of_literals(Partial, literals)
    }
}

/// Two long paths, and `n` denied comparisons between them: the worst case for reachability.
fn two_lanes(n: Var, rng: &mut Rng, atom: fn(Var, Var) -> Literal) -> Case {
    let lanes = (0..n - 2).map(|i| Literal::le(i, i + 2));
    let across = (0..n).map(|_| {
        let x = rng.i64(0..n);
        !atom(x, 2 * rng.i64(0..n / 2) + 1 - x % 2)
    });
    Case::of_literals(Partial, lanes.chain(across))
}

/// `n` literals over two groups of √n variables each: edges inside the groups, denials across.
fn dense(n: Var, rng: &mut Rng) -> Case {
    let literals = (0..n).map(|k| match rising(n.isqrt(), rng) {
        (x, y) if k % 4 == 0 => !Literal::le(2 * x + k / 4 % 2, 2 * y + 1 - k / 4 % 2),
        (x, y) => Literal::le(2 * x + k % 2, 2 * y + k % 2),
    });
    Case::of_literals(Partial, literals)
}

/// `chain`, over variables that differ only in their high bits, as weak hash functions dislike.
fn scattered(n: Var) -> Case {
    let literals = chain(n).literals().unwrap().into_iter();
    Case::of_literals(
        Partial,
        literals.map(|l| Literal { lhs: l.lhs << 40, rhs: l.rhs << 40, ..l }),
    )
}

/// `ladder`, with one long path hanging below it and one above.
fn hung_ladder(n: Var) -> Case {
    let tails = [(0, -1), (2 * n, 2 * n + 1)].map(|(from, next): (Var, Var)| {
        let step = next - from;
        (0..n).map(move |i| (from + i * step, next + i * step))
    });
    let links = tails.into_iter().flatten().map(|(a, b)| Literal::le(a.min(b), a.max(b)));
    let links = links.chain([Literal::le(1, 2 * n)]).map(Fm::Literal);
    Case::new(Partial, ladder(n).assertions.into_iter().chain(links))
}

/// Only what is called `own` has to do with the rest, whose variables are not negative.
/// A satisfiable formula whose first million cases fail. So its problem needs the search.
pub fn maze() -> Fm {
    let turn = |x| {
        Fm::Or(
            [!Literal::eq(x, x), Literal::eq(x, x - 20), Literal::eq(x, x - 40)]
                .map(Fm::Literal)
                .into(),
        )
    };
    Fm::And((-116..-100).map(turn).collect())
}

fn add_extra(case: &mut Case, what: &str) {
    let lt = |x: Var| Fm::Literal(Literal::lt(-x, -x - 1));
    match what {
        "sup" => case.bounds.push(Bound::Sup(-1, -2, -3)),
        "top" => case.bounds.push(Bound::Top(-1)),
        "bot" => case.bounds.push(Bound::Bot(-1)),
        "or" => case.assertions.push(Fm::Or(vec![lt(1), lt(3)])),
        "clause" => case.assertions.push(Fm::Or(vec![lt(1), lt(3), lt(5)])),
        "variables" => case.assertions.extend((1..470).map(lt)),
        "own_bot" => case.bounds.push(Bound::Bot(0)),
        "own_or" => case.assertions.push(Fm::Or(vec![lt(1), Fm::Literal(Literal::lt(5, 7))])),
        "maze" => case.assertions.push(maze()),
        _ => panic!("no extra is called {what}"),
    }
}
