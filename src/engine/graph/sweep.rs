//! Answers many reachability questions at once.
//!
//! Each component gets a bit vector, with a bit for each of 256 sources. One pass in topological
//! order pushes the vectors along the edges, and visits only components that some source reaches.
//! With `s` sources and `m` edges it costs O(m ⌈s / 256⌉) vector operations at worst.

use super::{Adjacency, Arc, Link, edges};
use crate::budget::{Budget, Run};
use crate::memory::TryVec;

const SOURCES: usize = 256;

#[derive(Clone, Copy, Default, PartialEq, Debug)]
#[repr(align(32))]
struct Mask([u64; SOURCES / 64]);

#[derive(Default)]
pub(super) struct Sweep {
    /// The edges between components.
    condensed: Adjacency,
    /// The questions, by the component that they start from.
    questions: Adjacency,
    masks: Vec<Mask>,
    /// A bit for each component whose mask has yet to be pushed on.
    waiting: Vec<u64>,
    /// The components whose masks are not zero.
    touched: Vec<u32>,
}

/// The links, the rules that have fired, each vertex's component, and the number of components.
type Condensable<'a> = (&'a [Link], &'a [u32], &'a [u32], u32);

impl Sweep {
    /// Puts those of the links `open` whose `x` reaches their `y` at its front, and counts them.
    pub fn answer(
        &mut self,
        graph: Condensable,
        open: &mut [u32],
        budget: &mut Budget,
    ) -> Run<usize> {
        let reached = self.answer_by(Self::spread_fastest, graph, open, budget)?;
        // The proof may be about to need the memory.
        if self.masks.bytes() > 1 << 22 {
            *self = Self::default();
        }
        Ok(reached)
    }

    fn answer_by(
        &mut self,
        spread: fn(&mut Self, u32, u32, &mut Budget) -> Run<()>,
        (links, fired, rank, ranks): Condensable,
        open: &mut [u32],
        budget: &mut Budget,
    ) -> Run<usize> {
        let rank = |vertex: u32| rank[vertex as usize];
        self.condensed.build(ranks as usize, budget, |fill, budget| {
            edges(links, fired, budget, |from, arc| {
                if rank(from) != rank(arc.to) {
                    fill.add(rank(from), Arc { to: rank(arc.to), ..arc });
                }
            })
        })?;
        self.questions.build(ranks as usize, budget, |fill, budget| {
            open.iter().try_for_each(|&label| {
                let link = links[label as usize];
                fill.add(rank(link.x), Arc { to: rank(link.y), label });
                budget.tick(1)
            })
        })?;
        budget.fill(&mut self.masks, ranks as usize, Mask::default())?;
        budget.fill(&mut self.waiting, ranks.div_ceil(64) as usize, 0)?;
        self.touched.clear();
        self.touched.make_room(ranks as usize)?;

        let (mut reached, mut candidates) = (0, 0..ranks);
        loop {
            let (mut sources, mut count, mut last) = ([0; SOURCES], 0, 0);
            while count < SOURCES
                && let Some(source) = candidates.next()
            {
                if let Some(target) = self.questions.packed(source).iter().map(|q| q.to).max() {
                    self.masks[source as usize].0[count / 64] = 1 << (count % 64);
                    self.waiting[source as usize / 64] |= 1 << (source % 64);
                    (sources[count], last) = (source, last.max(target));
                    count += 1;
                }
            }
            if count == 0 {
                return Ok(reached);
            }
            spread(self, sources[0], last, budget)?;
            for (bit, &source) in sources[..count].iter().enumerate() {
                for question in self.questions.packed(source) {
                    if self.masks[question.to as usize].0[bit / 64] >> (bit % 64) & 1 == 1 {
                        open[reached] = question.label;
                        reached += 1;
                    }
                }
            }
            self.touched.drain(..).for_each(|c| self.masks[c as usize] = Mask::default());
        }
    }

    /// Pushes the masks on, through the components from `first` to `last`.
    #[inline(always)]
    fn spread(&mut self, first: u32, last: u32, budget: &mut Budget) -> Run<()> {
        for word in first as usize / 64..=last as usize / 64 {
            while self.waiting[word] != 0 {
                let component = word as u32 * 64 + self.waiting[word].trailing_zeros();
                self.waiting[word] &= self.waiting[word] - 1;
                self.touched.try_push(component)?;
                let (mask, arcs) =
                    (self.masks[component as usize], self.condensed.packed(component));
                budget.tick(1 + arcs.len())?;
                for to in arcs.iter().filter(|arc| arc.to <= last).map(|arc| arc.to as usize) {
                    self.masks[to] = Mask(std::array::from_fn(|i| self.masks[to].0[i] | mask.0[i]));
                    self.waiting[to / 64] |= 1 << (to % 64);
                }
            }
        }
        budget.tick((last - first) as usize / 512)
    }

    /// [`Self::spread`], compiled so that a mask is one register.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn spread_avx2(&mut self, first: u32, last: u32, budget: &mut Budget) -> Run<()> {
        self.spread(first, last, budget)
    }

    #[allow(unsafe_code)]
    fn spread_fastest(&mut self, first: u32, last: u32, budget: &mut Budget) -> Run<()> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the function is safe code that needs AVX2, which this processor has.
            return unsafe { self.spread_avx2(first, last, budget) };
        }
        self.spread(first, last, budget)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::unlimited;
    use crate::engine::meaning::Meaning;
    use crate::syntax::{Relation, Theory};

    #[test]
    fn both_kernels_agree_with_the_closure() {
        #[cfg(target_arch = "x86_64")]
        if !is_x86_feature_detected!("avx2") {
            eprintln!("skipped the AVX2 kernel: this processor does not have AVX2");
        }
        const N: u32 = 1000;
        let mut rng = fastrand::Rng::with_seed(7);
        let mut link = |negated| {
            let x = rng.u32(..N - 1);
            let meaning = Meaning::of(Theory::Partial, Relation::Le, negated);
            Link { x, y: rng.u32(x + 1..N.min(x + 200)), meaning, fired: false }
        };
        let links: Vec<Link> = (0..8000).map(|i| link(i >= 4000)).collect();
        let mut above = vec![vec![false; N as usize]; N as usize];
        for x in (0..N as usize).rev() {
            above[x][x] = true;
            for edge in links[..4000].iter().filter(|edge| edge.x as usize == x) {
                (0..N as usize).for_each(|y| above[x][y] |= above[edge.y as usize][y]);
            }
        }
        let reaches = |&i: &u32| above[links[i as usize].x as usize][links[i as usize].y as usize];
        let expected: Vec<u32> = (4000..8000).filter(reaches).collect();
        assert!((200..3800).contains(&expected.len()));

        let rank: Vec<u32> = (0..N).collect();
        for kernel in [Sweep::spread, Sweep::spread_fastest] {
            let mut open: Vec<u32> = (4000..8000).collect();
            let graph = (&links[..], &[][..], &rank[..], N);
            let reached = unlimited(|b| Sweep::default().answer_by(kernel, graph, &mut open, b));
            open.truncate(reached.unwrap());
            open.sort();
            assert_eq!(open, expected);
        }
    }
}
