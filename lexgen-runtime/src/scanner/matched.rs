//! One input: a window on it that holds the current match, and what has been read beyond.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};
use core::fmt;
use core::ops::Range;

use super::ending::Ending;
use super::feed::{BufferOf, Feed};
use super::lines::{ColumnMark, LineMark};
#[cfg(not(lexgen_omit = "reject"))]
use super::reject::Rejection;
use super::{AnyError, ScanError, ScanErrorKind};
use crate::dfa::Tables;
use crate::input::unseen::{Shown, unseen_name};
use crate::input::utf8;
use crate::search::{Driver, Failure, Waiting};

#[cfg(all(feature = "std", not(lexgen_omit = "reading")))]
type Usual<'a> = super::Reading<'a>;
#[cfg(not(all(feature = "std", not(lexgen_omit = "reading"))))]
type Usual<'a> = super::Borrowed<'a, [u8]>;

/// The current match of a [`Scanner`](super::Scanner), in the input that it came from.
pub struct Matched<'a, F: Feed<'a> = Usual<'a>> {
    pub(super) feed: F,
    pub(super) buffer: BufferOf<'a, F>,
    /// The text of the match.
    pub(super) start: usize,
    pub(super) end: usize,
    /// Where the next match starts.
    pub(super) at: usize,
    /// A match that ends before this needs no second look. It is 0 whenever the next match has
    /// more to do than run the automaton, so the common case tests nothing else.
    pub(super) trusted: Cell<usize>,
    pub(super) line_mark: Cell<LineMark>,
    pub(super) column_mark: Cell<ColumnMark>,
    /// What `str` gives for text that isn't UTF-8.
    pub(super) stand_in: OnceCell<String>,
    /// The first error that is still to be reported.
    pub(super) fault: Cell<Option<ScanError>>,
    /// Bytes put back, the next one last.
    pub(super) unput: Vec<u8>,
    pub(super) keeps_text: bool,
    pub(super) forced_bol: Option<bool>,
    /// Up to this offset, skipped blanks are matched one token at a time.
    pub(super) blanks_end: u64,
    pub(super) driver: Driver<Vec<Failure>, Waiting>,
    #[cfg(not(lexgen_omit = "reject"))]
    pub(super) rejection: Rejection,
    pub(super) ending: Ending,
    pub(super) tables: &'static Tables<'static>,
}

impl<'a, F: Feed<'a>> Matched<'a, F> {
    pub(super) fn new(feed: F, buffer: BufferOf<'a, F>, tables: &'static Tables<'static>) -> Self {
        Self {
            feed,
            buffer,
            start: 0,
            end: 0,
            at: 0,
            trusted: Cell::new(0),
            line_mark: Cell::new(LineMark::FIRST),
            column_mark: Cell::default(),
            stand_in: OnceCell::new(),
            fault: Cell::new(None),
            unput: Vec::new(),
            keeps_text: false,
            forced_bol: None,
            blanks_end: 0,
            driver: Driver::default(),
            #[cfg(not(lexgen_omit = "reject"))]
            rejection: Rejection::default(),
            ending: Ending::default(),
            tables,
        }
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer.storage[self.start..self.end]
    }

    #[cold]
    pub(super) fn refuse_text(&self) {
        self.fail(ScanErrorKind::InvalidUtf8, format!("`{}` is not UTF-8", self.excerpt()));
    }

    /// The text with ASCII's "substitute" for each bad byte. The action goes on, and its indices must fit.
    #[cold]
    pub(super) fn stand_in(&self) -> String {
        self.bytes()
            .utf8_chunks()
            .map(|it| String::from(it.valid()) + &"\x1A".repeat(it.invalid().len()))
            .collect()
    }

    /// The start of the text, for a message.
    pub(super) fn excerpt(&self) -> String {
        const LONGEST: usize = 40;
        let text = self.bytes();
        match core::str::from_utf8(text) {
            Ok(text) if text.len() <= LONGEST && !text.contains(char::is_control) => text.into(),
            _ if text.len() <= LONGEST => format!("{}", text.escape_ascii()),
            _ => format!("{}…", text[..LONGEST].escape_ascii()),
        }
    }

    #[inline]
    pub(super) fn offset_of(&self, index: usize) -> u64 {
        (self.buffer.base + index as i64).max(0) as u64
    }

    #[inline]
    pub(super) fn span(&self) -> Range<usize> {
        let offset = |index| self.offset_of(index).min(usize::MAX as u64) as usize;
        offset(self.start)..offset(self.end)
    }

    /// Sends the next match down the slow path.
    #[inline]
    pub(super) fn distrust(&self) {
        self.trusted.set(0);
    }

    pub(super) fn error(&self, kind: ScanErrorKind, cause: AnyError) -> ScanError {
        ScanError::new(kind, self.span(), self.line_at(self.start).max(0) as usize, cause)
    }

    /// Records an error at the current match, unless one is waiting already.
    #[cold]
    pub(super) fn fail(&self, kind: ScanErrorKind, cause: impl Into<AnyError>) {
        let first = self.fault.take().unwrap_or_else(|| self.error(kind, cause.into()));
        self.fault.set(Some(first));
        self.distrust();
    }

    /// Makes the `len` bytes at the position an error, and passes them.
    pub(super) fn fail_ahead(&mut self, len: usize, kind: ScanErrorKind, what: &str) {
        (self.start, self.end) = (self.at, self.at + len);
        self.at = self.end;
        (self.keeps_text, self.forced_bol) = (false, None);
        let first = self.buffer.storage[self.start..self.buffer.valid.min(self.start + 4)]
            .utf8_chunks()
            .next();
        let first = first.and_then(|chunk| chunk.valid().chars().next());
        match first.filter(|&first| unseen_name(first).is_some()) {
            Some(first) => self.fail(kind, format!("{what} {}", Shown(first))),
            None => self.fail(kind, format!("{what} `{}`", self.excerpt())),
        }
    }

    pub(super) fn move_to(&mut self, at: usize) {
        self.at = at;
        self.distrust();
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        index == 0 || self.buffer.storage[index - 1] == b'\n'
    }

    /// Whether `index` lies inside a character of a spec for text.
    pub(super) fn splits_character(&self, index: usize) -> bool {
        self.tables.is_text
            && index < self.buffer.valid
            && utf8::continues(self.buffer.storage[index])
    }

    /// The first index from `index` on that starts a symbol.
    pub(super) fn next_boundary(&self, index: usize) -> usize {
        (index..self.buffer.valid)
            .find(|&index| !self.splits_character(index))
            .unwrap_or(self.buffer.valid)
    }
}

impl<'a, F: Feed<'a>> fmt::Debug for Matched<'a, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Matched({:?}: `{}`)", self.span(), self.excerpt())
    }
}
