//! The lists of waiting sites, in blocks from one pool, so that a site takes little more than its four bytes.

use alloc::vec::Vec;

/// No block, triangle or site.
pub(super) const NONE: u32 = u32::MAX;

/// With its link, a block fills a cache line.
const BLOCK: usize = 15;

#[derive(Clone, Copy)]
struct Block {
    sites: [u32; BLOCK],
    next: u32,
}

/// A chain of blocks, of which all but the first are full.
#[derive(Clone, Copy)]
pub(super) struct List {
    first: u32,
    /// The sites in the first block.
    len: u32,
}

impl List {
    /// It counts as full, so that one test tells when a block is needed.
    pub(super) const EMPTY: Self = Self { first: NONE, len: BLOCK as u32 };

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.first == NONE
    }
}

pub(super) struct Pool {
    blocks: Vec<Block>,
    free: u32,
}

impl Pool {
    pub(super) fn for_sites(len: usize) -> Self {
        Self { blocks: Vec::with_capacity(len / BLOCK + len.min(32)), free: NONE }
    }

    /// No list may be used after this.
    pub(super) fn clear(&mut self) {
        self.blocks.clear();
        self.free = NONE;
    }

    #[inline]
    pub(super) fn push(&mut self, list: &mut List, site: u32) {
        if list.len == BLOCK as u32 {
            *list = List { first: self.block_before(list.first), len: 0 };
        }
        self.blocks[list.first as usize].sites[list.len as usize] = site;
        list.len += 1;
    }

    #[inline]
    fn block_before(&mut self, next: u32) -> u32 {
        let Some(block) = self.blocks.get_mut(self.free as usize) else {
            self.blocks.push(Block { sites: [0; BLOCK], next });
            return self.blocks.len() as u32 - 1;
        };
        let after = core::mem::replace(&mut block.next, next);
        core::mem::replace(&mut self.free, after)
    }

    /// Takes the first block off a list that is not empty. Its sites are good until the next push.
    #[inline]
    pub(super) fn pop_block(&mut self, list: &mut List) -> &[u32] {
        let List { first, len } = *list;
        let block = &mut self.blocks[first as usize];
        *list = List { first: block.next, len: BLOCK as u32 };
        block.next = core::mem::replace(&mut self.free, first);
        &block.sites[..len as usize]
    }

    /// The most sites that [`pop_block`](Self::pop_block) gives.
    pub(super) const BLOCK: usize = BLOCK;
}
