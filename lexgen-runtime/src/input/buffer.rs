//! The refill buffer: a window on input that arrives in pieces, checked for UTF-8 as it comes.
//!
//! ```text
//! 0            start of a token        valid      filled
//! | spent      | still needed          | no whole | room
//!                                        character
//! ```

use super::utf8;

/// The least that is kept of the text before a token, for anchors and for joined lines.
const CONTEXT_LEN: usize = 4;

/// Where a [`Stream`](crate::Stream) keeps its input: `Vec<u8>`, or `[u8; N]` for no allocation.
pub trait Storage: sealed::Sealed {}

pub(crate) mod sealed {
    pub trait Sealed: AsRef<[u8]> + AsMut<[u8]> {
        const MOST: usize;
        fn new() -> Self;
        fn grow(&mut self, len: usize);
    }
}

#[cfg(feature = "lexer")]
impl<const N: usize> Storage for [u8; N] {}

#[cfg(feature = "lexer")]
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
pub struct Buffer<B> {
    pub storage: B,
    is_text: bool,
    /// The offset of `storage` in the input. Text that a scanner puts back can make it negative.
    pub base: i64,
    /// The end of the whole symbols, which can be lexed.
    pub valid: usize,
    /// The length of what isn't UTF-8 at `valid`, or 0.
    pub invalid_len: usize,
    pub filled: usize,
    pub is_finished: bool,
}

impl<B: Storage> Buffer<B> {
    pub fn new(is_text: bool) -> Self {
        let (base, valid, invalid_len, filled, is_finished) = Default::default();
        Self { storage: B::new(), is_text, base, valid, invalid_len, filled, is_finished }
    }

    /// How many bytes to drop before adding `wanted`, if those from `needed` on are still needed.
    /// A vector moves no more bytes than it drops, which keeps the moves linear in all.
    pub fn spent(&self, needed: usize, wanted: usize) -> usize {
        let mut spent = needed.saturating_sub(CONTEXT_LEN);
        while self.is_text && spent > 0 && needed - spent < 7 && utf8::continues(self.text()[spent])
        {
            spent -= 1;
        }
        let is_short = wanted > self.storage.as_ref().len() - self.filled;
        let pays = spent >= self.filled / 2 || wanted > B::MOST - self.filled;
        if is_short && pays { spent } else { 0 }
    }

    pub fn drop_first(&mut self, len: usize) {
        debug_assert!(len <= self.valid && self.valid <= self.filled);
        if len > 0 {
            self.storage.as_mut().copy_within(len..self.filled, 0);
        }
        self.base += len as i64;
        self.valid -= len;
        self.filled -= len;
    }

    /// Room for up to `wanted` bytes, to be followed by [`add`](Self::add).
    pub fn room(&mut self, wanted: usize) -> &mut [u8] {
        let end = self.filled.saturating_add(wanted).min(B::MOST);
        self.storage.grow(end);
        &mut self.storage.as_mut()[self.filled..end]
    }

    /// The same, after which they look to anchors and columns like ASCII's "substitute".
    #[cfg(feature = "lexer")]
    pub fn blank_out_invalid(&mut self) {
        self.storage.as_mut()[self.valid..][..self.invalid_len].fill(0x1A);
        self.pass_invalid();
    }
}

impl<B: AsRef<[u8]>> Buffer<B> {
    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.storage.as_ref()[..self.valid]
    }

    /// Whether no more text can join that before `valid`.
    #[inline]
    pub fn is_complete(&self) -> bool {
        self.is_finished || self.invalid_len > 0
    }

    /// Takes in `len` bytes of the room, and moves `valid` over the symbols that have come whole.
    pub fn add(&mut self, len: usize) {
        self.filled += len;
        if self.invalid_len > 0 {
            return;
        }
        let unchecked = &self.storage.as_ref()[self.valid..self.filled];
        match self.is_text.then(|| core::str::from_utf8(unchecked)) {
            Some(Err(error)) => {
                self.valid += error.valid_up_to();
                let cut_short = if self.is_finished { self.filled - self.valid } else { 0 };
                self.invalid_len = error.error_len().unwrap_or(cut_short);
            }
            _ => self.valid = self.filled,
        }
    }

    pub fn finish(&mut self) {
        self.is_finished = true;
        self.add(0);
    }

    /// Steps over the invalid bytes.
    pub fn pass_invalid(&mut self) {
        self.valid += core::mem::take(&mut self.invalid_len);
        self.add(0);
    }
}

#[cfg(all(feature = "alloc", not(lexgen_omit = "borrowed")))]
impl<'a> Buffer<&'a [u8]> {
    /// Input that is all there, and valid.
    pub fn whole(storage: &'a [u8], is_text: bool) -> Self {
        let len = storage.len();
        Self {
            storage,
            is_text,
            base: 0,
            valid: len,
            invalid_len: 0,
            filled: len,
            is_finished: true,
        }
    }
}

#[cfg(feature = "std")]
impl Buffer<alloc::vec::Vec<u8>> {
    /// Reads once, and says how much came. The first read of no bytes finishes the input.
    pub fn read(
        &mut self,
        reader: &mut dyn std::io::Read,
        wanted: usize,
    ) -> std::io::Result<usize> {
        self.storage.try_reserve((self.filled + wanted).saturating_sub(self.storage.len()))?;
        let len = loop {
            match reader.read(self.room(wanted)) {
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                // `Read` is safe to implement, so it may claim too much.
                outcome => break outcome?.min(wanted),
            }
        };
        self.is_finished = len == 0;
        self.add(len);
        Ok(len)
    }
}
