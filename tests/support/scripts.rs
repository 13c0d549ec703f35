//! Families of SMT-LIB scripts that grow with a size `n`. Their assertions come shuffled. An order is a
//! relation with its laws, so any solver reads the same text.

use fastrand::Rng;

/// Each family, the size at which the benchmark runs it, and the answer to each of its checks.
pub const FAMILIES: [(&str, usize, &str); 13] = [
    ("deep", 500, "unsat"),
    ("definitions", 200, "unsat"),
    ("composed", 50, "unsat"),
    ("append", 200, "unsat"),
    ("reach", 10_000, "unsat"),
    ("idle_terms", 10_000, "unsat"),
    ("upper_bound", 100, "unsat"),
    ("lemma_rounds", 10_000, "unsat"),
    ("predicate_rounds", 10_000, "unsat"),
    ("order_rounds", 10_000, "unsat"),
    ("maxima", 10_000, "unsat"),
    ("distinct", 2000, "unsat"),
    ("orders", 1000, "sat"),
];

const ROUNDS: usize = 300;

#[derive(Default)]
struct Script {
    declarations: String,
    assertions: Vec<String>,
    /// The assertions of each scope, if the checks are in scopes.
    rounds: Vec<[String; 3]>,
}

/// The script of a family, with `check` wherever it asks for a verdict.
pub fn script(name: &str, n: usize, seed: u64, check: &str) -> String {
    let (mut it, mut rng) = (Script::default(), Rng::with_seed(seed));
    match name {
        "deep" => it.deep(n),
        "definitions" => it.definitions(n),
        "composed" => it.composed(n),
        "append" => it.append(n),
        "reach" => it.reach(n),
        "idle_terms" => it.idle_terms(n),
        "upper_bound" => it.upper_bound(n),
        "lemma_rounds" => it.lemma_rounds(n),
        "predicate_rounds" => it.predicate_rounds(n),
        "order_rounds" => it.order_rounds(n),
        "maxima" => it.maxima(n, &mut rng),
        "distinct" => it.distinct(n),
        "orders" => it.orders(n),
        _ => panic!("no family {name}"),
    }
    rng.shuffle(&mut it.assertions);
    let stated =
        |all: &[String]| all.iter().map(|it| format!("(assert {it})\n")).collect::<String>();
    let rounds: String = it
        .rounds
        .iter()
        .map(|round| format!("(push 1){}{check}(pop 1)\n", stated(round)))
        .collect();
    let ending = if rounds.is_empty() { check } else { &rounds };
    format!("(declare-sort S 0)\n{}{}{ending}\n", it.declarations, stated(&it.assertions))
}

impl Script {
    fn declare(&mut self, name: &str, arity: usize, result: &str) {
        self.declarations += &format!("(declare-fun {name} ({}) {result})\n", "S ".repeat(arity));
    }

    fn constants(&mut self, prefix: &str, count: usize) {
        (0..count).for_each(|k| self.declare(&format!("{prefix}{k}"), 0, "S"));
    }

    fn assert(&mut self, formula: impl Into<String>) {
        self.assertions.push(formula.into());
    }

    /// Each variable is one letter.
    fn lemma(&mut self, variables: &str, body: &str) {
        let bound: String = variables.chars().map(|x| format!("({x} S)")).collect();
        self.assert(format!("(forall ({bound}) {body})"));
    }

    fn order(&mut self) {
        self.declare("le", 2, "Bool");
        self.lemma("x", "(le x x)");
        self.lemma("xyz", "(=> (and (le x y) (le y z)) (le x z))");
        self.lemma("xy", "(=> (and (le x y) (le y x)) (= x y))");
    }

    fn monotone(&mut self, f: &str) {
        self.declare(f, 1, "S");
        self.lemma("xy", &format!("(=> (le x y) (le ({f} x) ({f} y)))"));
    }

    /// A monotone function, applied `n` times.
    fn deep(&mut self, n: usize) {
        self.order();
        self.monotone("f");
        self.constants("a", 2);
        let (open, close) = ("(f ".repeat(n), ")".repeat(n));
        self.assert("(le a0 a1)");
        self.assert(format!("(not (le {open}a0{close} {open}a1{close}))"));
    }

    /// Each function is defined by the one before.
    fn definitions(&mut self, n: usize) {
        self.constants("a", 1);
        self.declare("next", 1, "S");
        self.declare("P", 1, "Bool");
        (0..=n).for_each(|k| self.declare(&format!("f{k}"), 1, "S"));
        (0..n).for_each(|k| self.lemma("x", &format!("(= (f{} x) (f{k} (next x)))", k + 1)));
        self.lemma("x", "(P (f0 x))");
        self.assert(format!("(not (P (f{n} a0)))"));
    }

    /// A composition of monotone functions.
    fn composed(&mut self, n: usize) {
        self.order();
        self.constants("a", 2);
        self.monotone("f0");
        for k in 1..=n {
            self.declare(&format!("f{k}"), 1, "S");
            self.monotone(&format!("g{k}"));
            self.lemma("x", &format!("(= (f{k} x) (f{} (g{k} x)))", k - 1));
        }
        self.assert("(le a0 a1)");
        self.assert(format!("(not (le (f{n} a0) (f{n} a1)))"));
    }

    /// Appending the empty list changes nothing.
    fn append(&mut self, n: usize) {
        self.constants("a", n);
        [("empty", 0), ("cons", 2), ("append", 2)]
            .into_iter()
            .for_each(|(f, k)| self.declare(f, k, "S"));
        self.lemma("y", "(= (append empty y) y)");
        self.lemma("hty", "(= (append (cons h t) y) (cons h (append t y)))");
        let list =
            (0..n).map(|k| format!("(cons a{k} ")).collect::<String>() + "empty" + &")".repeat(n);
        self.assert(format!("(not (= (append {list} empty) {list}))"));
    }

    /// A property is carried along a path.
    fn reach(&mut self, n: usize) {
        self.constants("a", n + 1);
        self.declare("P", 1, "Bool");
        self.declare("E", 2, "Bool");
        self.lemma("xy", "(=> (and (P x) (E x y)) (P y))");
        (0..n).for_each(|k| self.assert(format!("(E a{k} a{})", k + 1)));
        self.assert("(P a0)");
        self.assert(format!("(not (P a{n}))"));
    }

    /// Two instances are needed, and many more match.
    fn idle_terms(&mut self, n: usize) {
        self.deep(2);
        ["b", "c", "d"].into_iter().for_each(|prefix| self.constants(prefix, n));
        for k in 0..n {
            self.assert(format!("(= c{k} (f b{k}))"));
            self.assert(format!("(not (le d{k} c{k}))"));
        }
    }

    /// The witness is a term that the problem lacks, and a chain distracts from it.
    fn upper_bound(&mut self, n: usize) {
        self.order();
        self.constants("a", 2);
        self.constants("b", n + 1);
        self.declare("join", 2, "S");
        (0..n).for_each(|k| self.assert(format!("(le b{k} b{})", k + 1)));
        self.lemma("xy", "(le x (join x y))");
        self.lemma("xy", "(le y (join x y))");
        self.lemma("z", "(not (and (le a0 z) (le a1 z)))");
    }

    /// Small scopes that each need an instance, over a long chain.
    fn lemma_rounds(&mut self, n: usize) {
        self.order();
        self.monotone("f");
        self.declare("g", 1, "S");
        self.constants("a", n + 1);
        self.constants("u", 2);
        (0..n).for_each(|k| self.assert(format!("(le (g a{k}) (g a{}))", k + 1)));
        let round = |k| {
            [
                "(le u0 u1)".into(),
                format!("(le (f u0) a{})", k % n),
                "(not (le (f u0) (f u1)))".into(),
            ]
        };
        self.rounds = (0..ROUNDS).map(round).collect();
    }

    /// Small scopes with a predicate that the many clauses under them lack.
    fn predicate_rounds(&mut self, n: usize) {
        self.declare("g", 1, "S");
        self.declare("P", 1, "Bool");
        self.constants("a", n + 1);
        (0..n).for_each(|k| self.assert(format!("(or (= (g a{k}) a{}) (= (g a{k}) a0))", k + 1)));
        let round = |k| {
            let (x, y) = (format!("a{}", k % n), format!("a{}", k % n + 1));
            [format!("(P {x})"), format!("(not (P {y}))"), format!("(= {x} {y})")]
        };
        self.rounds = (0..ROUNDS).map(round).collect();
    }

    /// Small scopes that each have an order of their own, on the sort of a long chain.
    fn order_rounds(&mut self, n: usize) {
        self.order();
        self.declare("g", 1, "S");
        self.constants("a", n + 1);
        (0..n).for_each(|k| self.assert(format!("(le (g a{k}) (g a{}))", k + 1)));
        let round = |k| {
            let (x, y) = (format!("a{}", k % n), format!("a{}", k % n + 1));
            let order = format!("(_ partial-order {k})");
            [
                format!("({order} {x} {y})"),
                format!("({order} {y} {x})"),
                format!("(not (le (g {y}) (g {x})))"),
            ]
        };
        self.rounds = (0..ROUNDS).map(round).collect();
    }

    /// The maximum of some values, taken in two orders.
    fn maxima(&mut self, n: usize, rng: &mut Rng) {
        self.order();
        self.lemma("xy", "(or (le x y) (le y x))");
        self.constants("a", n);
        let mut places: Vec<_> = (0..n).collect();
        for side in ["l", "r"] {
            self.constants(side, n);
            self.assert(format!("(= {side}0 a{})", places[0]));
            for (k, place) in places.iter().enumerate().skip(1) {
                let below = format!("(and (le {side}{} w) (le a{place} w))", k - 1);
                self.lemma("w", &format!("(= (le {side}{k} w) {below})"));
            }
            rng.shuffle(&mut places);
        }
        self.assert(format!("(not (= l{0} r{0}))", n - 1));
    }

    /// Different values of a function, of which two have the same argument.
    fn distinct(&mut self, n: usize) {
        self.constants("a", n);
        self.declare("f", 1, "S");
        let values: String = (0..n).map(|k| format!(" (f a{k})")).collect();
        self.assert(format!("(distinct{values})"));
        self.assert("(or (= a0 a1) (= a1 a2))");
    }

    /// Many orders on one sort, with a few facts each.
    fn orders(&mut self, n: usize) {
        self.constants("a", 20 * n + 1);
        (0..20 * n)
            .for_each(|k| self.assert(format!("((_ partial-order {}) a{k} a{})", k % n, k + 1)));
    }
}
