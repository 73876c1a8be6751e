//! Finds the groups of a pattern in text that the whole pattern is known to match.
//!
//! Where the groups can lie in several ways, the one that the `regex` crate prefers wins. All ways
//! are followed side by side, as in Pike's machine, so the time is linear in the text.

use core::ops::Range;

use crate::dfa::Cells;
use crate::input::utf8;

const UNSET: usize = usize::MAX;

/// An automaton without ε-edges. A *node* is the place after one symbol of the pattern; node 0 is
/// the start and, as a target, the end. A group's start and end are two *slots*.
#[derive(Clone, Copy, Debug)]
pub struct Groups<'t> {
    pub is_text: bool,
    pub slots: usize,
    /// By slot, if the pattern fixes them all: twice the distance from the text's start, or one
    /// more than twice that from its end. There is then no automaton.
    pub distances: Cells<'t>,
    /// By node, and one more: where its edges start.
    pub first_edges: Cells<'t>,
    /// Best first, three cells each: the target, where its symbols start in `sets`, and where the
    /// slots that it sets start in `marks`.
    pub edges: Cells<'t>,
    /// Each a number of ranges, and then the first and last symbol of each.
    pub sets: Cells<'t>,
    /// Lists of slots, counted from 1 and ended by 0.
    pub marks: Cells<'t>,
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
        match self.first_edges.len() {
            0 => self.slots,
            nodes => nodes * (2 * (self.slots + 1) + 1),
        }
    }

    #[inline]
    pub fn find<'a>(&self, text: &[u8], scratch: &'a mut [usize]) -> Captures<'a> {
        if !self.first_edges.is_empty() {
            return self.simulate(text, scratch);
        }
        for (slot, offset) in scratch.iter_mut().enumerate() {
            let cell = self.distances.get(slot) as usize;
            *offset = if cell & 1 == 0 { cell / 2 } else { text.len() - cell / 2 };
        }
        Captures(scratch)
    }

    /// The place of the only group. It is empty if the group took no part.
    #[inline]
    pub fn fence(&self, opener: &[u8], scratch: &mut [usize]) -> Range<usize> {
        self.find(opener, scratch).get(0).unwrap_or(0..0)
    }

    fn simulate<'a>(&self, text: &[u8], scratch: &'a mut [usize]) -> Captures<'a> {
        // A thread is its node and then its slots.
        let (nodes, width) = (self.first_edges.len(), self.slots + 1);
        let (entered_until, threads) = scratch.split_at_mut(nodes);
        let (mut threads, mut next) = threads.split_at_mut(nodes * width);
        threads[1..width].fill(UNSET);
        let (mut count, mut at) = (1, 0);
        loop {
            let (symbol, len) = match text.get(at) {
                Some(0x80..) if self.is_text => utf8::decode(text, at),
                Some(&byte) => (u32::from(byte), 1),
                None => (0, 0),
            };
            let mut next_count = 0;
            for thread in threads.chunks_exact(width).take(count) {
                for edge in self.first_edges.get(thread[0])..self.first_edges.get(thread[0] + 1) {
                    let cell = |index| self.edges.get(3 * edge as usize + index) as usize;
                    let target = cell(0);
                    let is_open = match target {
                        0 => len == 0,
                        _ => len > 0 && self.has(cell(1), symbol),
                    };
                    if is_open && entered_until[target] <= at {
                        entered_until[target] = at + 1;
                        let moved = &mut next[next_count * width..][..width];
                        moved.copy_from_slice(thread);
                        moved[0] = target;
                        let marks = (cell(2)..).map(|index| self.marks.get(index) as usize);
                        marks.take_while(|&slot| slot != 0).for_each(|slot| moved[slot] = at);
                        next_count += 1;
                    }
                }
            }
            if len == 0 {
                return Captures(if next_count > 0 { &next[1..width] } else { &[] });
            }
            core::mem::swap(&mut threads, &mut next);
            (count, at) = (next_count, at + len);
        }
    }

    #[inline]
    fn has(&self, set: usize, symbol: u32) -> bool {
        let (mut low, mut high) = (0, self.sets.get(set) as usize);
        while low < high {
            // The first ranges of a Unicode class are the likely ones.
            let middle = if symbol < 0x80 { low } else { low.midpoint(high) };
            if symbol < self.sets.get(set + 1 + 2 * middle) {
                high = middle;
            } else if symbol > self.sets.get(set + 2 + 2 * middle) {
                low = middle + 1;
            } else {
                return true;
            }
        }
        false
    }
}
