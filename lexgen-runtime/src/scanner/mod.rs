//! The scanner that a `.l` spec makes. Its actions know it as `yy`.

mod ending;
mod error;
mod inputs;
mod lines;
mod matched;
mod matching;
mod modes;
mod output;
#[cfg(not(lexgen_omit = "reject"))]
mod reject;
mod rules;
mod text;
mod unput;

pub use error::{ScanError, ScanErrorKind};
pub use matched::Matched;
pub use output::Output;
#[doc(hidden)]
pub use rules::{AnyError, EndAction, Rules};

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use std::io::{self, Read};

use self::matching::Standstill;
use crate::search::{Automaton, ModeStack};

/// An iterator over the tokens of a reader. Each spec names its own as `Scanner<'a>`, where `'a`
/// is how long its input and output live.
pub struct Scanner<'a, R: Rules<'a>> {
    /// The current match, which can be read while `extra` or `output` is being changed.
    pub matched: Matched<'a>,
    /// The user's own state: `%option extra-type`.
    pub extra: R::Extra,
    /// Where [`echo`](Self::echo) writes. `write!` works on it.
    pub output: Output<'a>,
    modes: ModeStack<R::Mode, Vec<R::Mode>>,
    suspended_inputs: Vec<Matched<'a>>,
    max_token_len: usize,
    standstill: Standstill,
    has_started: bool,
    /// An action ended the scan, and its error had to be reported first.
    owes_end: bool,
    is_tracing: bool,
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// Scans what `input` gives. It needs no `BufReader`.
    pub fn new(input: impl Read + 'a) -> Self
    where
        R::Extra: Default,
    {
        Self::with_extra(input, R::Extra::default())
    }

    /// Scans text in memory: a `&str`, a `String`, or bytes.
    pub fn from_bytes(text: impl AsRef<[u8]> + 'a) -> Self
    where
        R::Extra: Default,
    {
        Self::new(io::Cursor::new(text))
    }

    /// Like [`new`](Self::new), with a starting value for [`extra`](Self::extra).
    pub fn with_extra(input: impl Read + 'a, extra: R::Extra) -> Self {
        Self {
            matched: Matched::new(Box::new(input), R::Automaton::TABLES),
            extra,
            output: Output::new(io::stdout()),
            modes: ModeStack::default(),
            suspended_inputs: Vec::new(),
            max_token_len: usize::MAX,
            standstill: Standstill::default(),
            has_started: false,
            owes_end: false,
            is_tracing: true,
        }
    }

    /// Sets how many bytes a token, or a try at one, may take before it is
    /// [`ScanErrorKind::TooLong`]. That bounds the scanner's memory. As in flex, there is no limit
    /// at first.
    #[must_use]
    pub fn max_token_len(mut self, len: usize) -> Self {
        self.max_token_len = len.max(1);
        self.matched.distrust();
        self
    }

    /// Turns the trace of a spec with `%option debug` off or on.
    pub fn set_debug(&mut self, is_on: bool) {
        self.is_tracing = is_on;
    }

    /// An error at the current match, as `?` in an action makes one.
    pub fn error(&self, cause: impl Into<AnyError>) -> ScanError {
        match cause.into().downcast() {
            Ok(located) => *located,
            Err(cause) => self.matched.error(ScanErrorKind::Rejected, cause),
        }
    }

    /// The error, if any, that takes the place of what an action gave.
    #[cold]
    #[inline(never)]
    fn take_fault(&mut self, has_token: bool) -> Option<ScanError> {
        if has_token {
            self.matched.ending.note_token();
        } else {
            self.flush();
        }
        self.matched.fault.take()
    }
}

impl<'a, R: Rules<'a>> Iterator for Scanner<'a, R> {
    type Item = Result<R::Token, R::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let outcome = R::scan(self);
        if self.matched.trusted.get() == 0 {
            if let Some(fault) = self.take_fault(matches!(outcome, Ok(Some(_)))) {
                return Some(Err(fault.into()));
            }
        }
        outcome.map_err(|failure| R::locate(self, failure)).transpose()
    }
}

impl<'a, R: Rules<'a>> fmt::Debug for Scanner<'a, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("mode", &self.modes.current)
            .finish_non_exhaustive()
    }
}
