//! The strands that the sweep line crosses, from the bottom up.
//!
//! Each has a *slot* in a list, which gives its neighbours at once. The slots are also a treap (Seidel and Aragon,
//! "Randomized search trees", 1996), for finding the place of a point. On average a search takes log n steps, and a
//! change at a known slot a constant number. No sorted map of a crate offers those changes, or an order that is
//! known only to the one who searches.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::geometry::plane::vertices::NONE;
use crate::scan::Random;

pub(super) const BELOW: usize = 0;
pub(super) const ABOVE: usize = 1;

#[derive(Clone, Copy)]
struct Node {
    strand: u32,
    neighbours: [u32; 2],
    children: [u32; 2],
    /// For a slot that is not in use, the next such one.
    parent: u32,
    priority: u32,
}

pub(super) struct Status {
    nodes: Vec<Node>,
    root: u32,
    free: u32,
    random: Random,
}

impl Status {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self { nodes: Vec::with_capacity(capacity), root: NONE, free: NONE, random: Random::default() }
    }

    #[inline]
    fn node(&mut self, slot: u32) -> &mut Node {
        &mut self.nodes[slot as usize]
    }

    #[inline]
    pub(super) fn strand(&self, slot: u32) -> u32 {
        self.nodes[slot as usize].strand
    }

    #[inline]
    pub(super) fn set_strand(&mut self, slot: u32, strand: u32) {
        self.node(slot).strand = strand;
    }

    #[inline]
    pub(super) fn neighbour(&self, slot: u32, side: usize) -> u32 {
        self.nodes[slot as usize].neighbours[side]
    }

    /// The slot of a strand that a point is on, or else those below and above the point. `side` is `Greater` if the
    /// point is above a strand.
    #[inline]
    pub(super) fn search(&self, side: impl Fn(u32) -> Ordering) -> Result<u32, [u32; 2]> {
        let mut gap = [NONE; 2];
        let mut slot = self.root;
        while let Some(node) = self.nodes.get(slot as usize) {
            let side = side(node.strand);
            if side.is_eq() {
                return Ok(slot);
            }
            let way = usize::from(side.is_gt());
            gap[1 - way] = slot;
            slot = node.children[way];
        }
        Err(gap)
    }

    /// Makes a slot between two neighbours, either of which may be none.
    pub(super) fn insert(&mut self, gap @ [below, above]: [u32; 2], strand: u32) -> u32 {
        // Of two neighbours, one has no child on the side of the other.
        let is_under_below = below != NONE && self.node(below).children[ABOVE] == NONE;
        let (parent, side) = if is_under_below { (below, ABOVE) } else { (above, BELOW) };
        let priority = self.random.below(u32::MAX as usize) as u32;
        let node = Node { strand, neighbours: gap, children: [NONE; 2], parent, priority };
        let slot = if self.free == NONE { self.nodes.len() as u32 } else { self.free };
        match self.nodes.get_mut(slot as usize) {
            Some(unused) => self.free = core::mem::replace(unused, node).parent,
            None => self.nodes.push(node),
        }
        self.join(below, slot);
        self.join(slot, above);
        self.adopt(parent, side, slot);
        while self
            .nodes
            .get(self.nodes[slot as usize].parent as usize)
            .is_some_and(|parent| parent.priority < priority)
        {
            self.rotate_up(slot);
        }
        slot
    }

    pub(super) fn remove(&mut self, slot: u32) {
        let child = loop {
            match self.node(slot).children {
                [NONE, only] | [only, NONE] => break only,
                [low, high] => {
                    let is_low_first = self.node(low).priority > self.node(high).priority;
                    self.rotate_up(if is_low_first { low } else { high });
                }
            }
        };
        let Node { parent, neighbours: [below, above], .. } = *self.node(slot);
        self.adopt(parent, self.side_of(slot), child);
        self.join(below, above);
        self.node(slot).parent = core::mem::replace(&mut self.free, slot);
    }

    #[inline]
    fn join(&mut self, below: u32, above: u32) {
        if below != NONE {
            self.node(below).neighbours[ABOVE] = above;
        }
        if above != NONE {
            self.node(above).neighbours[BELOW] = below;
        }
    }

    /// Which child of its parent a slot is.
    #[inline]
    fn side_of(&self, slot: u32) -> usize {
        let parent = self.nodes.get(self.nodes[slot as usize].parent as usize);
        usize::from(parent.is_some_and(|parent| parent.children[ABOVE] == slot))
    }

    /// The parent or the child may be none.
    #[inline]
    fn adopt(&mut self, parent: u32, side: usize, child: u32) {
        match self.nodes.get_mut(parent as usize) {
            Some(parent) => parent.children[side] = child,
            None => self.root = child,
        }
        if child != NONE {
            self.node(child).parent = parent;
        }
    }

    /// Puts a slot in the place of its parent.
    fn rotate_up(&mut self, slot: u32) {
        let Node { parent, children, .. } = *self.node(slot);
        let side = self.side_of(slot);
        let grandparent = self.node(parent).parent;
        self.adopt(grandparent, self.side_of(parent), slot);
        self.adopt(parent, side, children[1 - side]);
        self.adopt(slot, 1 - side, parent);
    }
}

#[cfg(test)]
mod tests {
    use core::cell::Cell;

    use super::*;

    #[test]
    fn a_search_takes_few_steps_after_sorted_changes() {
        let mut status = Status::with_capacity(0);
        let mut slots = vec![NONE];
        for strand in 0..4096 {
            slots.push(status.insert([slots[slots.len() - 1], NONE], strand));
        }
        slots[1..].iter().step_by(2).for_each(|&slot| status.remove(slot));
        let steps = Cell::new(0);
        for wanted in 2..4096_u32 {
            let found = status.search(|strand| {
                steps.set(steps.get() + 1);
                wanted.cmp(&strand)
            });
            let slot = |strand: u32| slots[strand as usize + 1];
            assert_eq!(
                found,
                if wanted % 2 == 1 { Ok(slot(wanted)) } else { Err([slot(wanted - 1), slot(wanted + 1)]) }
            );
        }
        assert!(steps.get() < 4096 * 17, "{steps:?}");
    }
}
