//! Finds the groups of a pattern in text that the whole pattern is known to match.
//!
//! Where the groups can lie in several ways, the one that the `regex` crate prefers wins. All ways
//! are followed side by side, as in Pike's machine, so the time is linear in the text.

use core::ops::Range;

use super::paths::{Around, MarkKind, Paths, symbol_at};
use crate::dfa::Cells;

const UNSET: usize = usize::MAX;

/// A group's start and end are two *slots*.
#[derive(Clone, Copy)]
pub struct Groups<'t> {
    pub slots: usize,
    /// By slot, if the pattern fixes them all: twice the distance from the text's start, or one
    /// more than twice that from its end. There are then no paths.
    pub distances: Cells<'t>,
    pub paths: Paths<'t>,
    /// Whether there are anchors among the paths.
    pub looks_around: bool,
}

/// The slots of a match.
#[derive(Clone, Copy)]
pub struct Captures<'a>(&'a [usize]);

impl Captures<'_> {
    /// The place of a group in the text, if it took part.
    #[inline]
    pub fn get(self, group: usize) -> Option<Range<usize>> {
        let (start, end) = (*self.0.get(2 * group)?, *self.0.get(2 * group + 1)?);
        (start != UNSET).then_some(start..end)
    }
}

impl Groups<'_> {
    /// The length of the zeroed scratch space that [`find`](Self::find) takes.
    pub const fn scratch_len(&self) -> usize {
        match self.paths.first_edges.len() {
            0 => self.slots,
            nodes => nodes * (2 * (self.slots + 1) + 1),
        }
    }

    #[inline]
    pub fn find<'a>(&self, text: &[u8], around: Around, scratch: &'a mut [usize]) -> Captures<'a> {
        if !self.paths.first_edges.is_empty() {
            return self.simulate(text, around, scratch);
        }
        for (slot, offset) in scratch.iter_mut().enumerate() {
            let cell = self.distances.get(slot) as usize;
            *offset = if cell & 1 == 0 { cell / 2 } else { text.len() - cell / 2 };
        }
        Captures(scratch)
    }

    /// The place of the only group. It is empty if the group took no part.
    #[inline]
    pub fn fence(&self, opener: &[u8], around: Around, scratch: &mut [usize]) -> Range<usize> {
        self.find(opener, around, scratch).get(0).unwrap_or(0..0)
    }

    fn simulate<'a>(&self, text: &[u8], around: Around, scratch: &'a mut [usize]) -> Captures<'a> {
        // A thread is its node and then its slots.
        let (nodes, width) = (self.paths.first_edges.len(), self.slots + 1);
        let (entered_until, threads) = scratch.split_at_mut(nodes);
        let (mut threads, mut next) = threads.split_at_mut(nodes * width);
        threads[1..width].fill(UNSET);
        let (mut count, mut at, mut behind) = (1, 0, around.behind);
        loop {
            let (symbol, len) = symbol_at(self.paths.is_text, text, at);
            let here = Around { behind, ahead: if len == 0 { around.ahead } else { symbol } };
            let mut next_count = 0;
            for thread in threads.chunks_exact(width).take(count) {
                for edge in self.paths.open_edges(thread[0], here) {
                    let is_open = match edge.target {
                        0 => len == 0,
                        _ => len > 0 && self.paths.has(edge.set, symbol),
                    };
                    if is_open && entered_until[edge.target] <= at {
                        entered_until[edge.target] = at + 1;
                        let moved = &mut next[next_count * width..][..width];
                        moved.copy_from_slice(thread);
                        moved[0] = edge.target;
                        let slots = self.paths.marks_of(edge).filter(|it| it & 3 == MarkKind::SLOT);
                        slots.for_each(|mark| moved[1 + (mark as usize >> 2)] = at);
                        next_count += 1;
                    }
                }
            }
            if len == 0 {
                return Captures(if next_count > 0 { &next[1..width] } else { &[] });
            }
            core::mem::swap(&mut threads, &mut next);
            (count, at, behind) = (next_count, at + len, symbol);
        }
    }
}
