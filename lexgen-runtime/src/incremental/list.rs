//! A list of tokens in which a change moves all later offsets cheaply.
//!
//! Entries count from their chunk, and chunks from their section. So most edits rewrite one chunk,
//! the headers of one section, and one header for each later section.

use alloc::vec::Vec;
use core::ops::Range;

const CHUNK_LEN: usize = if cfg!(test) { 4 } else { 128 };
const SECTION_LEN: usize = if cfg!(test) { 3 } else { 64 };

/// One item of the iterator. All sums here wrap, as an entry may lie before its chunk's base.
#[derive(Clone)]
pub(super) struct Entry<V> {
    pub value: V,
    pub start: usize,
    pub end: usize,
    /// Text from here on had no bearing on this item or on the skipped text before it.
    pub reach: usize,
}

/// What to add to the indices and the offsets inside a chunk or a section.
#[derive(Clone, Copy, Default)]
struct Header {
    first: usize,
    base: usize,
    /// The greatest inside, with `base` added.
    reach: usize,
}

#[derive(Clone)]
pub(super) struct List<V> {
    /// One for every `SECTION_LEN` chunks.
    sections: Vec<Header>,
    /// None is empty.
    chunks: Vec<(Header, Vec<Entry<V>>)>,
}

impl<V> List<V> {
    pub fn new(entries: impl Iterator<Item = Entry<V>>) -> Self {
        let (mut entries, mut chunks) = (entries.peekable(), Vec::new());
        while entries.peek().is_some() {
            let mut chunk = Vec::with_capacity(CHUNK_LEN);
            chunk.extend(entries.by_ref().take(CHUNK_LEN));
            chunks.push((Header::new(chunks.len() * CHUNK_LEN, 0, &chunk), chunk));
        }
        Self { sections: chunks.chunks(SECTION_LEN).map(Header::of_section).collect(), chunks }
    }

    pub fn len(&self) -> usize {
        self.chunks.len().checked_sub(1).map_or(0, |last| self.end_of(last))
    }

    pub fn get(&self, index: usize) -> Option<Entry<&V>> {
        self.iter_from(index).next()
    }

    pub fn iter_from(&self, index: usize) -> impl Iterator<Item = Entry<&V>> {
        (self.chunk_of(index)..self.chunks.len()).flat_map(move |chunk| {
            let Header { first, base, .. } = self.header(chunk);
            let entries =
                self.chunks[chunk].1.get(index.saturating_sub(first)..).unwrap_or_default();
            entries.iter().map(move |&Entry { ref value, start, end, reach }| {
                Entry { value, start, end, reach }.moved(base)
            })
        })
    }

    /// The index of the first entry that read the byte at `offset` or a later one.
    pub fn first_reaching(&self, offset: usize) -> usize {
        let section = self.sections.iter().take_while(|section| section.reach <= offset).count();
        let mut headers =
            (section * SECTION_LEN..self.chunks.len()).map(|chunk| self.header(chunk));
        let first =
            headers.find(|header| header.reach > offset).map_or(self.len(), |header| header.first);
        first + self.iter_from(first).take_while(|entry| entry.reach <= offset).count()
    }

    /// Replaces the entries of a range that isn't empty, and moves those after it by `shift`.
    pub fn splice(&mut self, range: Range<usize>, entries: Vec<Entry<V>>, shift: usize) {
        let (low, mut high) = (self.chunk_of(range.start), self.chunk_of(range.end - 1) + 1);
        let Header { first, base, .. } = self.header(low);
        let added = entries.len().wrapping_sub(range.len());
        if self.end_of(high - 1).wrapping_add(added) - first < CHUNK_LEN / 2
            && high < self.chunks.len()
        {
            high += 1;
        }

        let mut joined = core::mem::take(&mut self.chunks[low].1);
        for chunk in low + 1..high {
            let distance = self.header(chunk).base.wrapping_sub(base);
            joined.extend(self.chunks[chunk].1.drain(..).map(|entry| entry.moved(distance)));
        }
        joined[range.end - first..].iter_mut().for_each(|entry| entry.move_by(shift));
        let entries = entries.into_iter().map(|entry| entry.moved(base.wrapping_neg()));
        joined.splice(range.start - first..range.end - first, entries);

        let mut chunks = Vec::new();
        while !joined.is_empty() {
            let cut = if joined.len() > 2 * CHUNK_LEN { joined.len() - CHUNK_LEN } else { 0 };
            let mut chunk =
                if cut > 0 { joined.split_off(cut) } else { core::mem::take(&mut joined) };
            chunk.shrink_to(4 * CHUNK_LEN);
            chunks.push((Header::new(first + cut, base, &chunk), chunk));
        }
        chunks.reverse();
        self.replace_chunks(low..high, chunks, Header { first: added, base: shift, reach: 0 });
    }

    /// The new chunks count from the start of the list. Those after them move by `change`.
    fn replace_chunks(
        &mut self,
        old: Range<usize>,
        new: Vec<(Header, Vec<Entry<V>>)>,
        change: Header,
    ) {
        // With another number of chunks, all later sections have other members.
        let last = if new.len() == old.len() { old.end } else { self.chunks.len() };
        let sections = old.start / SECTION_LEN..last.div_ceil(SECTION_LEN);
        let members =
            sections.start * SECTION_LEN..self.chunks.len().min(sections.end * SECTION_LEN);
        for chunk in members.clone() {
            let header = self.header(chunk);
            self.chunks[chunk].0 = if chunk < old.end { header } else { header.inside(change) };
        }
        self.sections[sections.end..]
            .iter_mut()
            .for_each(|section| *section = section.inside(change));
        let members = members.start..members.end + new.len() - old.len();
        self.chunks.splice(old, new);
        self.sections
            .splice(sections, self.chunks[members].chunks(SECTION_LEN).map(Header::of_section));
    }

    /// A chunk's header, counted from the start of the list.
    fn header(&self, chunk: usize) -> Header {
        self.chunks[chunk].0.inside(self.sections[chunk / SECTION_LEN])
    }

    fn end_of(&self, chunk: usize) -> usize {
        self.header(chunk).first + self.chunks[chunk].1.len()
    }

    fn chunk_of(&self, index: usize) -> usize {
        count_passing(self.chunks.len(), |chunk| self.header(chunk).first <= index)
            .saturating_sub(1)
    }
}

/// How many of the numbers below `len` pass, given that those that pass come first.
pub(super) fn count_passing(len: usize, passes: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if passes(middle) { (middle + 1, high) } else { (low, middle) };
    }
    low
}

impl<V> Entry<V> {
    fn move_by(&mut self, by: usize) {
        [self.start, self.end, self.reach] =
            [self.start, self.end, self.reach].map(|at| at.wrapping_add(by));
    }

    fn moved(mut self, by: usize) -> Self {
        self.move_by(by);
        self
    }
}

impl Header {
    fn new<V>(first: usize, base: usize, chunk: &[Entry<V>]) -> Self {
        let reach = chunk.iter().map(|entry| entry.reach.wrapping_add(base)).max();
        Self { first, base, reach: reach.unwrap_or(0) }
    }

    /// For chunks that count from the start of the list.
    fn of_section<C>(chunks: &[(Self, C)]) -> Self {
        Self {
            reach: chunks.iter().map(|(header, _)| header.reach).max().unwrap_or(0),
            ..Self::default()
        }
    }

    fn inside(self, outer: Self) -> Self {
        Self {
            first: self.first.wrapping_add(outer.first),
            base: self.base.wrapping_add(outer.base),
            reach: self.reach.wrapping_add(outer.base),
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::{Entry, List};

    #[test]
    fn behaves_as_a_flat_list() {
        let mut state = 1u64;
        let mut below = |limit: usize| {
            state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            (state >> 33) as usize % limit
        };
        let entry = |at| Entry { value: (), start: at, end: at + 1, reach: at + 2 };
        let mut flat: Vec<_> = (1 << 20..).take(60).map(entry).collect();
        let mut list = List::new(flat.iter().cloned());
        for _ in 0..3000 {
            let (start, most) = (below(flat.len()), [2, 30][below(2)]);
            let range = start..flat.len().min(start + 1 + below(most));
            let count = if flat.len() > 150 { 1 } else { 1 + below(most) };
            let new: Vec<_> = (0..count).map(|_| entry((1 << 20) + below(99))).collect();
            let shift = below(9).wrapping_sub(4);
            list.splice(range.clone(), new.clone(), shift);
            flat[range.end..].iter_mut().for_each(|entry| entry.move_by(shift));
            flat.splice(range, new);

            assert_eq!(list.len(), flat.len());
            let (from, offset) = (below(flat.len()), (1 << 20) + below(120));
            assert!(
                list.iter_from(from)
                    .map(|entry| entry.end)
                    .eq(flat[from..].iter().map(|entry| entry.end))
            );
            assert_eq!(
                list.first_reaching(offset),
                flat.iter().take_while(|entry| entry.reach <= offset).count()
            );
        }
    }
}
