//! Small problems against every order on their variables.
//!
//! This shares nothing with the library, so it tests the checker's rules as well as the engines.

use crate::certify::certify_case;
use crate::generate::{self, RELATIONS, THEORIES};
use crate::support::case::{Case, Fm};
use orderproof::{Bound, Literal, Relation, Theory, Var};

/// `≤`, `<` and `=` on the variables below `n`, each with the bit `n x + y` for a related pair.
#[derive(Clone, Copy)]
struct Order {
    n: Var,
    le: u32,
    lt: u32,
    eq: u32,
}

fn orders(theory: Theory, n: Var) -> Vec<Order> {
    let pairs = || (0..n).flat_map(|x| (0..n).map(move |y| (x, y)));
    let has = |r: u32, x, y| r >> (n * x + y) & 1 == 1;
    let is_transitive = |&r: &u32| {
        pairs().all(|(x, y)| (0..n).all(|z| !has(r, x, y) || !has(r, y, z) || has(r, x, z)))
    };
    let converse = |r| pairs().map(|(x, y)| u32::from(has(r, y, x)) << (n * x + y)).sum::<u32>();
    let relations: Vec<u32> = (0..1 << (n * n)).filter(is_transitive).collect();
    let is_reflexive = |r| (0..n).all(|x| has(r, x, x));
    let equalities = relations.iter().filter(|&&eq| is_reflexive(eq) && converse(eq) == eq);
    let order = |r: u32, eq: u32| {
        if theory == Theory::Transitive {
            let respects_equality = pairs().all(|(x, y)| {
                !has(eq, x, y)
                    || (0..n).all(|z| has(r, x, z) == has(r, y, z) && has(r, z, x) == has(r, z, y))
            });
            return respects_equality.then_some(Order { n, le: r | eq, lt: r, eq });
        }
        let equivalent = r & converse(r);
        let fits =
            if theory == Theory::Preorder { eq & !equivalent == 0 } else { eq == equivalent };
        let is_total = r | converse(r) == (1 << (n * n)) - 1;
        (fits && (is_total || theory != Theory::Linear)).then_some(Order {
            n,
            le: r,
            lt: r & !equivalent,
            eq,
        })
    };
    equalities.flat_map(|&eq| relations.iter().filter_map(move |&r| order(r, eq))).collect()
}

impl Order {
    fn le(self, x: Var, y: Var) -> bool {
        self.le >> (self.n * x + y) & 1 == 1
    }

    fn holds(self, fm: &Fm) -> bool {
        match fm {
            &Fm::Literal(Literal { lhs: x, rhs: y, relation, negated }) => {
                negated
                    != match relation {
                        Relation::Eq => self.eq >> (self.n * x + y) & 1 == 1,
                        Relation::Le => self.le(x, y),
                        Relation::Lt => self.lt >> (self.n * x + y) & 1 == 1,
                    }
            }
            Fm::Not(fm) => !self.holds(fm),
            Fm::And(parts) => parts.iter().all(|fm| self.holds(fm)),
            Fm::Or(parts) => parts.iter().any(|fm| self.holds(fm)),
        }
    }

    fn has_bound(self, bound: Bound) -> bool {
        (0..self.n).all(|w| match bound {
            Bound::Sup(z, x, y) => self.le(z, w) == (self.le(x, w) && self.le(y, w)),
            Bound::Inf(z, x, y) => self.le(w, z) == (self.le(w, x) && self.le(w, y)),
            Bound::Top(z) => self.le(w, z),
            Bound::Bot(z) => self.le(z, w),
            _ => unreachable!(),
        })
    }
}

fn compare(orders: &[Order], case: Case) -> bool {
    let is_model = |order: &Order| {
        case.assertions.iter().all(|fm| order.holds(fm))
            && case.bounds.iter().all(|&b| order.has_bound(b))
    };
    certify_case(&Case { satisfiable: Some(orders.iter().any(is_model)), ..case })
}

#[test]
fn the_enumeration_has_the_known_counts() {
    // Preorders and weak orders on four points (OEIS A000798 and A000670).
    assert_eq!([Theory::Partial, Theory::Linear].map(|theory| orders(theory, 4).len()), [355, 75]);
}

#[test]
fn every_set_of_up_to_four_literals_on_three_variables() {
    let mut literals = Vec::new();
    for (relation, k) in RELATIONS.into_iter().flat_map(|r| (0..9).map(move |k| (r, k))) {
        literals
            .extend([Literal::new(relation, k / 3, k % 3), !Literal::new(relation, k / 3, k % 3)]);
    }
    let mut sets: Vec<Vec<usize>> = vec![vec![]];
    let mut next = 0;
    while sets[next].len() < 4 {
        let after = sets[next].last().map_or(0, |last| last + 1);
        let longer: Vec<_> =
            (after..literals.len()).map(|k| [&sets[next][..], &[k]].concat()).collect();
        sets.extend(longer);
        next += 1;
    }
    assert_eq!(sets.len(), 1 + 54 + 1431 + 24804 + 316251);
    for theory in THEORIES {
        let orders = orders(theory, 3);
        for set in &sets {
            compare(&orders, Case::of_literals(theory, set.iter().map(|&k| literals[k])));
        }
    }
}

#[test]
fn random_formulas_and_bounds_on_four_variables() {
    let mut rng = fastrand::Rng::with_seed(4);
    for theory in THEORIES {
        let orders = orders(theory, 4);
        let cases = (0..20_000).map(|_| generate::case(&mut rng, theory, 4, 6, 3));
        let satisfiable = cases.map(|case| compare(&orders, case)).filter(|&sat| sat).count();
        assert!((4000..16_000).contains(&satisfiable), "{theory:?}: {satisfiable}");
    }
}
