//! One input: a window on it that holds the current match, and what has been read beyond.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;
use core::ops::Range;
use std::io::{self, Read};

use super::ending::Ending;
use super::lines::LineMark;
#[cfg(not(lexgen_omit = "reject"))]
use super::reject::Rejection;
use super::{AnyError, ScanError, ScanErrorKind};
use crate::dfa::Tables;
use crate::input::buffer::Buffer;
use crate::input::unseen::{Shown, unseen_name};
use crate::input::utf8;
use crate::search::{Driver, Failure, Waiting};

/// Reads start small, so that a short input costs little, and grow while they are filled.
const FIRST_READ: usize = 1 << 10;
const LARGEST_READ: usize = 1 << 16;

/// The current match of a [`Scanner`](super::Scanner), in the input that it came from.
pub struct Matched<'a> {
    pub(super) buffer: Buffer<Vec<u8>>,
    /// The text of the match.
    pub(super) start: usize,
    pub(super) end: usize,
    /// Where the next match starts.
    pub(super) at: usize,
    /// A match that ends before this needs no second look. It is 0 whenever the next match has
    /// more to do than run the automaton, so the common case tests nothing else.
    pub(super) trusted: Cell<usize>,
    pub(super) line_mark: Cell<LineMark>,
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
    /// `None` once it has ended, so that a file is closed as early as can be.
    reader: Option<Box<dyn Read + 'a>>,
    read_len: usize,
}

impl<'a> Matched<'a> {
    pub(super) fn new(reader: Box<dyn Read + 'a>, tables: &'static Tables<'static>) -> Self {
        Self {
            buffer: Buffer::new(tables.is_text),
            start: 0,
            end: 0,
            at: 0,
            trusted: Cell::new(0),
            line_mark: Cell::new(LineMark::FIRST),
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
            reader: Some(reader),
            read_len: FIRST_READ,
        }
    }

    /// The same as [`Scanner::text`](super::Scanner::text).
    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.buffer.storage[self.start..self.end]
    }

    /// The same as [`Scanner::str`](super::Scanner::str).
    #[inline]
    pub fn str(&self) -> &str {
        core::str::from_utf8(self.text()).unwrap_or_else(|_| self.valid_start())
    }

    #[cold]
    fn valid_start(&self) -> &str {
        self.fail(ScanErrorKind::InvalidUtf8, format!("`{}` is not UTF-8", self.excerpt()));
        self.text().utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }

    /// The start of the text, for a message.
    pub(super) fn excerpt(&self) -> alloc::string::String {
        const LONGEST: usize = 40;
        let text = self.text();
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

    /// Drops what lies before the match, if that is worth it.
    pub(super) fn drop_spent(&mut self) {
        let spent = self.buffer.spent(self.start, self.read_len);
        if spent > 0 {
            self.line_mark.set(LineMark { index: 0, line: self.line_at(spent) });
            self.driver.shift(self.tables, self.buffer.text(), spent);
            self.buffer.drop_first(spent);
            for index in [&mut self.start, &mut self.end, &mut self.at] {
                *index -= spent;
            }
            self.distrust();
        }
    }

    /// Reads once. A failure ends the input, unless it only says that nothing has come yet.
    pub(super) fn read(&mut self) -> io::Result<()> {
        use io::ErrorKind::{TimedOut, WouldBlock};
        let Some(reader) = &mut self.reader else { return Ok(()) };
        let outcome = self.buffer.read(reader, self.read_len);
        match &outcome {
            Ok(len) if *len == self.read_len => self.read_len = (4 * len).min(LARGEST_READ),
            Ok(1..) => {}
            Err(error) if matches!(error.kind(), WouldBlock | TimedOut) => {}
            _ => {
                self.reader = None;
                self.buffer.finish();
            }
        }
        outcome.map(drop)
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

impl fmt::Debug for Matched<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Matched({:?}: `{}`)", self.span(), self.excerpt())
    }
}
