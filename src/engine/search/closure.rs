//! The closure of the edges on the trail, as bit matrices that can be rolled back.
//!
//! An edge `u → v` joins everything below `u` to everything above `v`, a word at a time. Each pair
//! that becomes joined settles the atoms over it, so the closure never contradicts an unassigned
//! atom, and a contradiction shows as an atom that is implied but false.
//!
//! For `z = sup x y`, whatever lies above both operands gets an edge from `z`, and dually for
//! `inf`. At the fixed point `z` is the least upper bound among the variables, and the
//! Dedekind-MacNeille completion embeds them in a lattice that keeps such bounds. So the rule is
//! complete for lattices and semilattices. Each edge that it adds joins a new pair, so `n`
//! variables cost O(n²) edges and O(n³) bit operations for the rows that change.

use super::trail::{Lit, Reach};
use super::{Atom, Declaration, Search, Subject};
use crate::budget::{Budget, Run};
use crate::engine::graph::{Adjacency, Arc};
use crate::engine::meaning::Meaning;
use crate::memory::{NONE, TryVec};
use crate::{Error, Relation, Result};

/// The three matrices. A vertex has its row of each side by side.
const ABOVE: usize = 0;
const STRICTLY_ABOVE: usize = 1;
const BELOW: usize = 2;

/// In rows of up to this many words, finding those that can change costs more than it saves.
const NARROW: usize = 2;

#[derive(Clone, Copy)]
pub(super) enum Origin {
    Literal(Lit),
    /// The rule of this declaration, at `w`. The lemma is `NONE` until it is needed.
    Rule {
        declaration: u32,
        w: u32,
        lemma: u32,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub origin: Origin,
    pub strict: bool,
}

/// The literals that each pair of vertices makes true on becoming joined.
#[derive(Default)]
struct Triggers {
    /// A matrix of the pairs that have any.
    pairs: Vec<u64>,
    /// For each word of `pairs`, the number of pairs before it.
    before: Vec<u32>,
    /// For each pair, padded with `NONE`.
    lits: Vec<[u32; 4]>,
}

impl Triggers {
    fn new(
        size: usize,
        words: usize,
        list: impl Iterator<Item = (u32, u32, Lit)> + Clone,
        budget: &mut Budget,
    ) -> Run<Self> {
        let mut this = Self::default();
        let word = |x: u32, y: u32| x as usize * words + y as usize / 64;
        budget.fill(&mut this.pairs, size * words, 0)?;
        for (x, y, _) in list.clone() {
            budget.tick(1)?;
            this.pairs[word(x, y)] |= 1 << (y % 64);
        }
        let mut count = 0;
        this.before.make_room(this.pairs.len())?;
        for pairs in &this.pairs {
            budget.tick(1)?;
            this.before.push(count);
            count += pairs.count_ones();
        }
        budget.fill(&mut this.lits, count as usize, [NONE; 4])?;
        for (x, y, lit) in list {
            budget.tick(1)?;
            let place = this.place(word(x, y), y % 64);
            this.lits[place].rotate_right(1);
            this.lits[place][0] = lit.0;
        }
        Ok(this)
    }

    #[inline]
    fn place(&self, word: usize, bit: u32) -> usize {
        (self.before[word] + (self.pairs[word] & ((1 << bit) - 1)).count_ones()) as usize
    }

    /// Lists what the newly joined pairs `new` of one word imply. `reach` is that of its first bit.
    #[inline(always)]
    fn fire(&self, word: usize, new: u64, reach: Reach, to: &mut Vec<(Lit, Reach)>) -> Result<()> {
        for bit in ones(new & self.pairs[word]) {
            for &lit in self.lits[self.place(word, bit)].iter().take_while(|&&lit| lit != NONE) {
                to.try_push((Lit(lit), Reach { y: reach.y + bit, ..reach }))?;
            }
        }
        Ok(())
    }
}

#[inline]
fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros());
        word &= word.wrapping_sub(1);
        bit
    })
}

#[derive(Default)]
pub(super) struct Closure {
    /// Words in a row.
    words: usize,
    bits: Vec<u64>,
    /// The old values of words that changed since the first decision.
    undo: Vec<(usize, u64)>,
    /// The lengths of `undo` and `edges` at each decision.
    levels: Vec<(usize, usize)>,
    weak: Triggers,
    strict: Triggers,
    pub edges: Vec<Edge>,
    /// Labelled with places in `edges`.
    pub graph: Adjacency,
    /// How many literals of the trail have been taken in.
    pub absorbed: usize,
    /// What the last edges imply.
    pub implied: Vec<(Lit, Reach)>,
    /// Copies of the rows that an insertion reads while it writes.
    rows: Vec<u64>,
    /// The words of a row that it can change, among those above and among those below.
    spans: [Vec<usize>; 2],
    /// Whether there has ever been a strict edge.
    has_strict: bool,
    lattice: bool,
    /// The declaration to try next, and how many in a row have had nothing to add.
    turn: usize,
    idle: usize,
    pub explainer: super::explain::Explainer,
}

impl Closure {
    pub fn new(search: &Search, lattice: bool, budget: &mut Budget) -> Run<Self> {
        let size = search.numbering.len();
        let words = size.div_ceil(64);
        const BYTES_PER_WORD: usize = 3 * 8 + 2 * (8 + 4);
        budget.hold(search.bytes() + size.saturating_mul(words * BYTES_PER_WORD))?;
        let mut this = Self { words, lattice, ..Self::default() };
        budget.fill(&mut this.bits, 3 * size * words, 0)?;
        budget.fill(&mut this.rows, 5 * words, 0)?;
        for x in 0..size {
            for matrix in [ABOVE, BELOW] {
                this.bits[(3 * x + matrix) * words + x / 64] = 1 << (x % 64);
            }
        }
        let atoms = search.subjects.iter().enumerate().filter_map(|(var, subject)| match subject {
            Subject::Atom(atom) => Some((*atom, Lit::positive(var))),
            Subject::Gate(_) => None,
        });
        let weak = atoms.clone().filter_map(|(Atom { relation, x, y }, lit)| match relation {
            Relation::Eq => None,
            Relation::Le => Some((x, y, lit)),
            Relation::Lt => Some((y, x, !lit)),
        });
        let strict = atoms.flat_map(|(Atom { relation, x, y }, lit)| match relation {
            Relation::Eq => [Some((x, y, !lit)), Some((y, x, !lit))],
            Relation::Le => [Some((y, x, !lit)), None],
            Relation::Lt => [Some((x, y, lit)), None],
        });
        this.weak = Triggers::new(size, words, weak, budget)?;
        this.strict = Triggers::new(size, words, strict.flatten(), budget)?;
        this.explainer.prepare(size, budget)?;
        Ok(this)
    }

    pub fn bytes(&self) -> usize {
        2 * self.bits.bytes() + self.undo.bytes() + self.edges.bytes() + self.graph.bytes()
    }

    #[inline]
    fn row(&self, matrix: usize, x: u32) -> &[u64] {
        &self.bits[(3 * x as usize + matrix) * self.words..][..self.words]
    }

    /// Whether there is a path from `x` to `y`, with a strict edge if one is asked for.
    #[inline]
    pub fn reaches(&self, x: u32, y: u32, strict: bool) -> bool {
        let row = 3 * x as usize + if strict { STRICTLY_ABOVE } else { ABOVE };
        self.bits[row * self.words + y as usize / 64] >> (y % 64) & 1 == 1
    }

    /// How many vertices lie at or below `x`, and how many at or above.
    #[inline]
    pub fn cone_sizes(&self, x: u32) -> [f32; 2] {
        let size = |matrix| self.row(matrix, x).iter().map(|word| word.count_ones()).sum::<u32>();
        [size(BELOW) as f32, size(ABOVE) as f32]
    }

    pub fn open_level(&mut self) -> Result<()> {
        self.levels.try_push((self.undo.len(), self.edges.len()))
    }

    /// Returns to `level`, where the trail has `trail` literals.
    pub fn backtrack(&mut self, level: u32, trail: usize) {
        let (undo, edges) = self.levels[level as usize];
        self.undo.drain(undo..).rev().for_each(|(place, old)| self.bits[place] = old);
        self.edges.truncate(edges);
        self.graph.truncate(edges);
        self.levels.truncate(level as usize);
        self.absorbed = trail;
    }

    #[inline]
    pub fn absorb(
        &mut self,
        lit: Lit,
        atom: Atom,
        meaning: Meaning,
        budget: &mut Budget,
    ) -> Run<()> {
        let edge = Edge { origin: Origin::Literal(lit), strict: meaning.is_strict() };
        if meaning.up {
            self.insert(atom.x, atom.y, edge, budget)?;
        }
        if meaning.down {
            self.insert(atom.y, atom.x, edge, budget)?;
        }
        Ok(())
    }

    /// Adds one edge that a `sup` or `inf` calls for, if there is any.
    pub fn apply_lattice_rule(&mut self, all: &[Declaration], budget: &mut Budget) -> Run<bool> {
        while self.lattice && self.idle < all.len() {
            let Declaration { bound, z, operands: [x, y], .. } = all[self.turn];
            budget.tick(1 + self.words / 4)?;
            let (matrix, opposite) = if bound.is_upper() { (ABOVE, BELOW) } else { (BELOW, ABOVE) };
            let [x, y, z_row] = [x, y, z].map(|vertex| self.row(matrix, vertex));
            let missing = |word: usize| x[word] & y[word] & !z_row[word];
            let first = |word: usize, bits: u64| Some(64 * word as u32 + ones(bits).next()?);
            if let Some(mut w) = (0..self.words).find_map(|word| first(word, missing(word))) {
                // The edge to the nearest such vertex gives the others by transitivity.
                for word in 0..self.words {
                    let nearer = |w| self.row(opposite, w)[word] & !self.row(matrix, w)[word];
                    while let Some(next) = first(word, missing(word) & nearer(w)) {
                        w = next;
                    }
                }
                let origin = Origin::Rule { declaration: self.turn as u32, w, lemma: NONE };
                let (from, to) = if bound.is_upper() { (z, w) } else { (w, z) };
                self.insert(from, to, Edge { origin, strict: false }, budget)?;
                return Ok(true);
            }
            self.turn = (self.turn + 1) % all.len();
            self.idle += 1;
        }
        Ok(false)
    }

    #[inline]
    fn insert(&mut self, u: u32, v: u32, edge: Edge, budget: &mut Budget) -> Run<()> {
        self.graph.push(u, Arc { to: v, label: self.edges.len() as u32 })?;
        self.edges.try_push(edge)?;
        if self.reaches(u, v, edge.strict) {
            return Ok(());
        }
        self.idle = 0;
        self.has_strict |= edge.strict;
        // With the width a constant, the loops over a row disappear.
        match self.words {
            1 => self.join(1, u, v, edge.strict, budget),
            2 => self.join(2, u, v, edge.strict, budget),
            words => self.join(words, u, v, edge.strict, budget),
        }
    }

    #[inline(always)]
    fn join(&mut self, words: usize, u: u32, v: u32, strict: bool, budget: &mut Budget) -> Run<()> {
        let Self { bits, rows, spans: [upper_span, lower_span], undo, implied, .. } = self;
        let start = |matrix: usize, x: u32| (3 * x as usize + matrix) * words;
        let mut rows = rows[..5 * words].chunks_exact_mut(words);
        let [Some(above), Some(strictly_above), Some(below), Some(newly_above), Some(lacking)] =
            [(); 5].map(|()| rows.next())
        else {
            return Err(Error::Internal.into());
        };
        upper_span.clear();
        lower_span.clear();
        for word in 0..words {
            let [of_u, of_v] =
                [u, v].map(|x| [ABOVE, STRICTLY_ABOVE, BELOW].map(|m| bits[start(m, x) + word]));
            (above[word], strictly_above[word]) = (of_v[ABOVE], of_v[STRICTLY_ABOVE]);
            (below[word], newly_above[word]) = (of_u[BELOW], of_v[ABOVE] & !of_u[ABOVE]);
            // Without strict edges, what is already below `v` has nothing to gain.
            lacking[word] = of_u[BELOW] & if self.has_strict { !0 } else { !of_v[BELOW] };
            let strictly = of_v[if strict { ABOVE } else { STRICTLY_ABOVE }];
            if words > NARROW && newly_above[word] | strictly & !of_u[STRICTLY_ABOVE] != 0 {
                upper_span.try_push(word)?;
            }
            if words > NARROW && of_u[BELOW] & !of_v[BELOW] != 0 {
                lower_span.try_push(word)?;
            }
        }
        let (upper_span, lower_span): (&[usize], &[usize]) = match words {
            ..=NARROW => (&[0, 1][..words], &[0, 1][..words]),
            _ => (upper_span, lower_span),
        };
        let (recording, edges) = (!self.levels.is_empty(), self.edges.len() as u32);
        let mut add = |bits: &mut [u64], place: usize, more: u64| {
            let old = bits[place];
            if more & !old != 0 {
                bits[place] = old | more;
                if recording {
                    undo.try_push((place, old))?;
                }
            }
            Result::<u64>::Ok(more & !old)
        };
        let has =
            |bits: &[u64], start: usize, y: u32| bits[start + y as usize / 64] >> (y % 64) & 1;
        for (first, &members) in (0..).step_by(64).zip(&*lacking) {
            for x in ones(members).map(|bit| first + bit) {
                budget.count(1);
                let strict = strict || has(bits, start(STRICTLY_ABOVE, x), u) == 1;
                if has(bits, start(if strict { STRICTLY_ABOVE } else { ABOVE }, x), v) == 1 {
                    continue;
                }
                budget.tick(upper_span.len() / 2)?;
                let strictly = if strict { &*above } else { &*strictly_above };
                for &word in upper_span {
                    let pair = x as usize * words + word;
                    let reach = Reach { x, y: 64 * word as u32, strict: false, edges };
                    let new = add(bits, start(ABOVE, x) + word, above[word])?;
                    self.weak.fire(pair, new, reach, implied)?;
                    if self.has_strict {
                        let new = add(bits, start(STRICTLY_ABOVE, x) + word, strictly[word])?;
                        self.strict.fire(pair, new, Reach { strict: true, ..reach }, implied)?;
                    }
                }
            }
        }
        for (first, &members) in (0..).step_by(64).zip(&*newly_above) {
            for y in ones(members).map(|bit| first + bit) {
                budget.tick(1 + lower_span.len() / 4)?;
                for &word in lower_span {
                    add(bits, start(BELOW, y) + word, below[word])?;
                }
            }
        }
        Ok(())
    }
}
