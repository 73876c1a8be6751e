//! The input of a stream that is still needed, checked and counted as it passes.

use crate::lexer::{Position, Unit};

/// What is kept of the text before a token, for anchors: one character.
const CONTEXT: usize = 4;

const UNITS: [Unit; 3] = [Unit::Bytes, Unit::Chars, Unit::Utf16];

/// Where a [`Stream`](super::Stream) keeps its input: `Vec<u8>`, or `[u8; N]` for no allocation.
pub trait Storage: sealed::Sealed {}

pub(super) mod sealed {
    pub trait Sealed: AsRef<[u8]> + AsMut<[u8]> {
        const MOST: usize;
        fn new() -> Self;
        fn grow(&mut self, len: usize);
    }
}

impl<const N: usize> Storage for [u8; N] {}

impl<const N: usize> sealed::Sealed for [u8; N] {
    const MOST: usize = N;

    fn new() -> Self {
        const { assert!(N >= 32, "a stream needs a buffer of at least 32 bytes") };
        [0; N]
    }

    fn grow(&mut self, _: usize) {}
}

#[cfg(feature = "alloc")]
impl Storage for alloc::vec::Vec<u8> {}

#[cfg(feature = "alloc")]
impl sealed::Sealed for alloc::vec::Vec<u8> {
    const MOST: usize = isize::MAX as usize;

    fn new() -> Self {
        Self::new()
    }

    fn grow(&mut self, len: usize) {
        self.resize(len.max(self.len()), 0);
    }
}

/// Offsets count from the start of `storage`.
pub(super) struct Buffer<B> {
    storage: B,
    is_text: bool,
    /// The offset of `storage` in the stream, and its position in each unit.
    pub base: usize,
    origin: [Position; 3],
    /// The last offset asked for, and its position in each unit.
    asked: (usize, [Position; 3]),
    pub len: usize,
    /// The end of the whole characters that can be lexed.
    pub valid: usize,
    /// The length of what isn't UTF-8 at `valid`, or 0.
    pub invalid_len: usize,
    pub is_finished: bool,
}

impl<B: Storage> Buffer<B> {
    pub fn new(is_text: bool) -> Self {
        let origin = [Position::START; 3];
        let (base, len, valid, invalid_len, is_finished) = Default::default();
        let (storage, asked) = (B::new(), (0, origin));
        Self { storage, is_text, base, origin, asked, len, valid, invalid_len, is_finished }
    }

    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.storage.as_ref()[..self.valid]
    }

    /// Whether no more text can join that before `valid`.
    #[inline]
    pub fn is_complete(&self) -> bool {
        self.is_finished || self.invalid_len > 0
    }

    /// How many bytes to drop before adding `wanted`, if those from `needed` on are still needed.
    /// A vector moves no more bytes than it drops, which keeps the moves linear in all.
    pub fn droppable(&self, needed: usize, wanted: usize) -> usize {
        let mut dropped = needed.saturating_sub(CONTEXT);
        while self.is_text && dropped < needed && self.text()[dropped] & 0xC0 == 0x80 {
            dropped += 1;
        }
        let is_short = wanted > self.storage.as_ref().len() - self.len;
        let pays = dropped >= self.len / 2 || wanted > B::MOST - self.len;
        if is_short && pays { dropped } else { 0 }
    }

    pub fn drop_first(&mut self, dropped: usize) {
        self.origin = self.positions(dropped);
        self.asked = (0, self.origin);
        self.storage.as_mut().copy_within(dropped..self.len, 0);
        self.base += dropped;
        self.len -= dropped;
        self.valid -= dropped;
    }

    /// Space for up to `wanted` bytes, to be followed by [`add`](Self::add).
    pub fn space(&mut self, wanted: usize) -> &mut [u8] {
        // The last offset is left free, so that an end can always be told from one past it.
        let end = self.len.saturating_add(wanted).min(B::MOST).min(usize::MAX - 1 - self.base);
        self.storage.grow(end);
        &mut self.storage.as_mut()[self.len..end]
    }

    pub fn is_full_for_ever(&self) -> bool {
        self.base + self.len == usize::MAX - 1
    }

    pub fn add(&mut self, len: usize) {
        self.len += len;
        if self.invalid_len > 0 {
            return;
        }
        let unchecked = &self.storage.as_ref()[self.valid..self.len];
        match self.is_text.then(|| core::str::from_utf8(unchecked)) {
            Some(Err(error)) => {
                self.valid += error.valid_up_to();
                let cut_short = if self.is_finished { self.len - self.valid } else { 0 };
                self.invalid_len = error.error_len().unwrap_or(cut_short);
            }
            _ => self.valid = self.len,
        }
    }

    /// Steps over the invalid bytes. To anchors and columns they then look like ASCII's "substitute".
    pub fn pass_invalid(&mut self) {
        let len = core::mem::take(&mut self.invalid_len);
        self.storage.as_mut()[self.valid..][..len].fill(0x1A);
        self.valid += len;
        self.add(0);
    }

    pub fn position(&mut self, offset: usize, unit: Unit) -> Option<Position> {
        let offset = offset.checked_sub(self.base).filter(|&offset| offset <= self.valid)?;
        self.asked = (offset, self.positions(offset));
        Some(self.asked.1[unit as usize])
    }

    fn positions(&self, offset: usize) -> [Position; 3] {
        let (from, known) = if self.asked.0 <= offset { self.asked } else { (0, self.origin) };
        UNITS.map(|unit| known[unit as usize].after(&self.text()[from..offset], unit))
    }
}
