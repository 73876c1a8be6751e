//! A list of tokens in which a change moves all later offsets cheaply.
//!
//! Entries lie in chunks and count from their chunk's base, so an edit rewrites a chunk or two
//! and then one small header for each later chunk.

use alloc::vec::Vec;
use core::ops::Range;

const CHUNK_LEN: usize = 256;

/// One item of the iterator. Its offsets are kept modulo 2⁶⁴, as a base may lie after them.
#[derive(Clone)]
pub(super) struct Entry<V> {
    pub value: V,
    pub start: usize,
    pub end: usize,
    /// Text from here on had no bearing on this item or on the skipped text before it.
    pub reach: usize,
}

#[derive(Clone, Copy)]
struct Header {
    first: usize,
    base: usize,
    /// The greatest in the chunk.
    reach: usize,
}

#[derive(Clone)]
pub(super) struct List<V> {
    headers: Vec<Header>,
    /// None is empty.
    chunks: Vec<Vec<Entry<V>>>,
}

impl<V> Entry<V> {
    fn moved(self, by: usize) -> Self {
        let [start, end, reach] = [self.start, self.end, self.reach].map(|at| at.wrapping_add(by));
        Self { value: self.value, start, end, reach }
    }

    fn as_ref(&self) -> Entry<&V> {
        Entry { value: &self.value, start: self.start, end: self.end, reach: self.reach }
    }
}

impl<V> List<V> {
    pub fn new(entries: impl Iterator<Item = Entry<V>>) -> Self {
        let mut entries = entries.peekable();
        let mut list = Self { headers: Vec::new(), chunks: Vec::new() };
        while entries.peek().is_some() {
            let mut chunk = Vec::with_capacity(CHUNK_LEN);
            chunk.extend(entries.by_ref().take(CHUNK_LEN));
            list.headers.push(Header::new(list.len(), 0, &chunk));
            list.chunks.push(chunk);
        }
        list
    }

    pub fn len(&self) -> usize {
        self.headers
            .last()
            .zip(self.chunks.last())
            .map_or(0, |(last, chunk)| last.first + chunk.len())
    }

    pub fn get(&self, index: usize) -> Option<Entry<&V>> {
        self.iter_from(index).next()
    }

    pub fn iter_from(&self, index: usize) -> impl Iterator<Item = Entry<&V>> {
        let chunk = self.chunk_of(index);
        self.headers[chunk..].iter().zip(&self.chunks[chunk..]).flat_map(
            move |(header, entries)| {
                let entries = entries.get(index.saturating_sub(header.first)..).unwrap_or_default();
                entries.iter().map(|entry| entry.as_ref().moved(header.base))
            },
        )
    }

    /// The index of the first entry that read the byte at `offset` or a later one.
    pub fn first_reaching(&self, offset: usize) -> usize {
        let header = self.headers.iter().find(|header| header.reach > offset);
        let first = header.map_or(self.len(), |header| header.first);
        first + self.iter_from(first).take_while(|entry| entry.reach <= offset).count()
    }

    /// Replaces the entries of a range that isn't empty, and moves those after it by `shift`.
    pub fn splice(&mut self, range: Range<usize>, entries: Vec<Entry<V>>, shift: usize) {
        let (low, mut high) = (self.chunk_of(range.start), self.chunk_of(range.end - 1) + 1);
        let Header { first, base, .. } = self.headers[low];
        let added = entries.len().wrapping_sub(range.len());
        let last = self.headers[high - 1].first + self.chunks[high - 1].len();
        if last.wrapping_add(added) - first < CHUNK_LEN / 4 && high < self.chunks.len() {
            high += 1;
        }

        let mut joined = core::mem::take(&mut self.chunks[low]);
        for (header, chunk) in
            self.headers[low + 1..high].iter().zip(&mut self.chunks[low + 1..high])
        {
            joined.extend(chunk.drain(..).map(|entry| entry.moved(header.base.wrapping_sub(base))));
        }
        for entry in &mut joined[range.end - first..] {
            [entry.start, entry.end, entry.reach] =
                [entry.start, entry.end, entry.reach].map(|at| at.wrapping_add(shift));
        }
        let entries = entries.into_iter().map(|entry| entry.moved(base.wrapping_neg()));
        joined.splice(range.start - first..range.end - first, entries);

        for header in &mut self.headers[high..] {
            header.first = header.first.wrapping_add(added);
            header.base = header.base.wrapping_add(shift);
            header.reach = header.reach.wrapping_add(shift);
        }
        let (mut headers, mut chunks) = (Vec::new(), Vec::new());
        while !joined.is_empty() {
            let cut = if joined.len() > 2 * CHUNK_LEN { joined.len() - CHUNK_LEN } else { 0 };
            let mut chunk =
                if cut > 0 { joined.split_off(cut) } else { core::mem::take(&mut joined) };
            chunk.shrink_to(4 * CHUNK_LEN);
            headers.push(Header::new(first + cut, base, &chunk));
            chunks.push(chunk);
        }
        self.headers.splice(low..high, headers.into_iter().rev());
        self.chunks.splice(low..high, chunks.into_iter().rev());
    }

    fn chunk_of(&self, index: usize) -> usize {
        self.headers.partition_point(|header| header.first <= index).saturating_sub(1)
    }
}

impl Header {
    fn new<V>(first: usize, base: usize, chunk: &[Entry<V>]) -> Self {
        let reach = chunk.iter().map(|entry| entry.reach.wrapping_add(base)).max();
        Self { first, base, reach: reach.unwrap_or(0) }
    }
}
