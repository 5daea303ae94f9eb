//! Choosing the next vertex, and dealing the waiting sites out to its cone.

use alloc::collections::{BinaryHeap, VecDeque};
use alloc::vec::Vec;

use fearless_simd::Level;

use super::lists::{List, NONE, Pool};
use super::scan::{Facet, Word};
use super::sites::{Site, Sites};
use super::surface::Surface;
use crate::arithmetic::array_of;
use crate::scan::{Random, SHRUNK};
use crate::vector::{WORD, set_bits};

/// The most triangles of a cone that every site is compared with. A scan of so many costs about what a short
/// walk does.
const SMALL_CONE: usize = if SHRUNK { 5 } else { 48 };

/// With so many sites, a sample of one in `SAMPLE_STEP` gives the first `SAMPLE_VERTICES`. With the
/// tetrahedron's, those are enough for the corners of a box, and make 24 triangles at most. The step is
/// prime, to suit grids.
const MANY_SITES: usize = if SHRUNK { 64 } else { 4096 };
const SAMPLE_STEP: usize = 31;
const SAMPLE_VERTICES: usize = 10;

/// Growing on all sides in turn wastes the fewest vertices, but leaves the cache. So after a vertex that took
/// this few steps, its own cone goes next.
const FEW_STEPS: usize = 128;

/// What a step of a walk costs, in sites of a scan.
const WALK_STEPS: usize = 4;

/// Room for so many vertices spares a small hull the growing of its lists.
const FIRST_CAPACITY: usize = 48;

/// Which site becomes the next vertex.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// The farthest from the next triangle of a queue. It gives up after so many steps.
    Farthest { budget: usize },
    /// The next of a fixed random order.
    Random,
}

pub(super) struct Growth<'a, const D: usize> {
    sites: &'a Sites<'a, D>,
    order: Order,
    level: Level,
    surface: Surface<D>,
    pool: Pool,
    word: Word<D>,
    /// Those of the cone, once a scan has needed them.
    planes: Vec<Facet<D>>,
    /// Triangles that had sites when they were made, for each order. The second goes by their ranks.
    queue: VecDeque<u32>,
    ranked: BinaryHeap<(u64, u32)>,
    /// The visible triangles that a walk has reached.
    reached: Vec<u32>,
    steps: usize,
}

impl<'a, const D: usize> Growth<'a, D> {
    /// The surface of the hull and the steps that it took, or None if the budget runs out.
    pub(super) fn run(
        sites: &'a Sites<'a, D>,
        simplex: [usize; 4],
        len: usize,
        order: Order,
        level: Level,
    ) -> Option<(Surface<D>, usize)> {
        let mut growth = Self::new(sites, simplex, len, order, level);
        sites.slow_steps.set(0);
        growth.grow(len)?;
        let cost = growth.cost();
        Some((growth.surface, cost))
    }

    fn new(sites: &'a Sites<'a, D>, simplex: [usize; 4], len: usize, order: Order, level: Level) -> Self {
        let capacity = len.min(FIRST_CAPACITY);
        Self {
            sites,
            order,
            level,
            surface: Surface::new(sites, simplex, capacity),
            pool: Pool::for_sites(len),
            word: Word::new(),
            planes: Vec::with_capacity(capacity.min(SMALL_CONE)),
            queue: VecDeque::with_capacity(capacity),
            ranked: BinaryHeap::new(),
            reached: Vec::new(),
            steps: 0,
        }
    }

    fn grow(&mut self, len: usize) -> Option<()> {
        // The farthest sites of a sample span most of the hull, so that one scan drops most of the others.
        if len >= MANY_SITES {
            self.deal_every(SAMPLE_STEP, len);
            self.add_vertices(SAMPLE_VERTICES)?;
            self.surface.reset();
            self.pool.clear();
            self.queue.clear();
        }
        self.deal_every(1, len);
        self.add_vertices(len)
    }

    /// Deals out one site in every `step` of the first `len`.
    fn deal_every(&mut self, step: usize, len: usize) {
        for first in (0..len).step_by(step * WORD) {
            self.word.len = (len - first).div_ceil(step).min(WORD);
            self.word.indices = array_of(|place| first + place * step);
            self.deal_word();
        }
        self.finish_cone(false);
    }

    /// Goes on until no site waits, or it has added so many.
    fn add_vertices(&mut self, most: usize) -> Option<()> {
        for _ in 0..most {
            let Some(triangle) = self.next_triangle() else { break };
            let apex = self.surface.triangles[triangle as usize].best;
            self.surface.add_vertex(self.sites, self.sites.site(apex as usize), triangle);
            let steps_before = self.steps;
            self.steps += self.surface.cone.len();
            for &visible in &self.surface.visible {
                self.surface.triangles[visible as usize].best = NONE;
            }
            for visible in 0..self.surface.visible.len() {
                self.deal_list(self.surface.visible[visible], apex)?;
            }
            self.deal_word();
            self.finish_cone(self.steps - steps_before <= FEW_STEPS);
            self.check_budget()?;
        }
        Some(())
    }

    /// The steps so far, with those of the slow tiers. Where floats cannot tell which site is farthest, most
    /// steps are of that kind.
    #[inline]
    fn cost(&self) -> usize {
        self.steps.saturating_add(self.sites.slow_steps.get())
    }

    #[inline]
    fn check_budget(&self) -> Option<()> {
        match self.order {
            Order::Farthest { budget } if self.cost() > budget => None,
            _ => Some(()),
        }
    }

    /// A queue may still name a triangle that has gone, or whose number another has taken.
    fn next_triangle(&mut self) -> Option<u32> {
        let triangles = &self.surface.triangles;
        let has_sites = |triangle: u32| !triangles[triangle as usize].waiting.is_empty();
        if self.order != Order::Random {
            return core::iter::from_fn(|| self.queue.pop_front()).find(|&triangle| has_sites(triangle));
        }
        let is_current = |&(rank, triangle): &(u64, u32)| {
            has_sites(triangle) && triangles[triangle as usize].rank.to_bits() == rank
        };
        core::iter::from_fn(|| self.ranked.pop()).find(is_current).map(|(_, triangle)| triangle)
    }

    /// Triangles that are urgent go before the older ones.
    fn finish_cone(&mut self, is_urgent: bool) {
        self.planes.clear();
        self.surface.release();
        for &triangle in &self.surface.cone {
            let made = &self.surface.triangles[triangle as usize];
            match self.order {
                _ if made.waiting.is_empty() => {}
                Order::Farthest { .. } if is_urgent => self.queue.push_front(triangle),
                Order::Farthest { .. } => self.queue.push_back(triangle),
                Order::Random => self.ranked.push((made.rank.to_bits(), triangle)),
            }
        }
    }

    /// Deals out the sites of a visible triangle, though some may be left in the word.
    ///
    /// A site that is still outside is above some triangle of the cone. That is plain unless it is above an
    /// old triangle that stays. It is then above both triangles at some edge of the horizon, since all that
    /// it is above are connected, and the new triangle there lies between those two.
    #[inline]
    fn deal_list(&mut self, visible: u32, apex: u32) -> Option<()> {
        let mut list = core::mem::replace(&mut self.surface.triangles[visible as usize].waiting, List::EMPTY);
        while !list.is_empty() {
            for &index in self.pool.pop_block(&mut list) {
                self.word.indices[self.word.len] = index as usize;
                self.word.len += usize::from(index != apex);
            }
            if self.surface.cone.len() > SMALL_CONE {
                for place in 0..core::mem::take(&mut self.word.len) {
                    self.walk(self.sites.site(self.word.indices[place]), visible);
                }
                self.check_budget()?;
            } else if self.word.len + Pool::BLOCK > WORD {
                self.deal_word();
                self.check_budget()?;
            }
        }
        Some(())
    }

    /// Compares the sites of the word with the whole cone.
    fn deal_word(&mut self) {
        if self.word.len == 0 {
            return;
        }
        if self.planes.is_empty() {
            let triangles = self.surface.cone.iter().map(|&triangle| self.surface.corners(triangle));
            self.planes.extend(triangles.map(|corners| (self.sites.plane(corners), corners[0].index)));
        }
        let verdicts = self.word.scan(self.level, self.sites, &self.planes);
        for place in set_bits(verdicts.above) {
            let (plane, height) = self.word.above(place);
            self.wait(self.surface.cone[plane], self.word.indices[place] as u32, height);
        }
        for place in set_bits(verdicts.doubtful) {
            self.settle(self.sites.site(self.word.indices[place]));
        }
        self.steps += core::mem::take(&mut self.word.len);
    }

    /// Compares one site exactly with the whole cone.
    #[inline(never)]
    fn settle(&mut self, site: Site<D>) -> Option<()> {
        for place in 0..self.surface.cone.len() {
            let triangle = self.surface.cone[place];
            if self.surface.side(self.sites, triangle, &site)?.is_gt() {
                self.wait_at_its_height(triangle, &site);
                break;
            }
        }
        Some(())
    }

    /// Searches the visible triangles that a site is above, from its own, and the cone beyond their edges.
    /// All that it is above are connected, so this reaches the horizon if the site is still outside. Each
    /// step is paid for by a triangle that the site was above and that is now gone, which is what Clarkson
    /// and Shor count.
    fn walk(&mut self, site: Site<D>, start: u32) -> Option<()> {
        self.reached.clear();
        self.reached.push(start);
        // A visible triangle has no more use for its best site, so that marks who has been there.
        self.surface.triangles[start as usize].best = site.index;
        while let Some(inner) = self.reached.pop() {
            self.steps += WALK_STEPS;
            for triangle in self.surface.triangles[inner as usize].neighbours {
                let neighbour = &mut self.surface.triangles[triangle as usize];
                let is_visible = neighbour.is_visible;
                if is_visible && core::mem::replace(&mut neighbour.best, site.index) == site.index {
                    continue;
                }
                if self.surface.side(self.sites, triangle, &site)?.is_le() {
                    continue;
                }
                if !is_visible {
                    self.wait_at_its_height(triangle, &site);
                    return Some(());
                }
                self.reached.push(triangle);
            }
        }
        Some(())
    }

    fn wait_at_its_height(&mut self, triangle: u32, site: &Site<D>) {
        let (height, _) = self.sites.height(self.surface.corners(triangle), site);
        self.wait(triangle, site.index, height);
    }

    #[inline(always)]
    fn wait(&mut self, triangle: u32, index: u32, height: f64) {
        let rank = if self.order == Order::Random { Random::at(index.into()) } else { height };
        let triangle = &mut self.surface.triangles[triangle as usize];
        self.pool.push(&mut triangle.waiting, index);
        // A height may be NaN.
        let is_best = (rank > triangle.rank) | (triangle.best == NONE);
        triangle.best = if is_best { index } else { triangle.best };
        triangle.rank = if is_best { rank } else { triangle.rank };
    }
}
