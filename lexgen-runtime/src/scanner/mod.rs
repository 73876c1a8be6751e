//! The scanner that a `.l` spec makes. Its actions know it as `yy`.

#[cfg(not(lexgen_omit = "borrowed"))]
mod borrowed;
mod ending;
mod error;
mod feed;
#[cfg(all(feature = "std", not(lexgen_omit = "reading")))]
mod inputs;
mod lines;
mod matched;
mod matching;
mod modes;
#[cfg(feature = "std")]
mod output;
#[cfg(all(feature = "std", not(lexgen_omit = "reading")))]
mod reading;
#[cfg(not(lexgen_omit = "reject"))]
mod reject;
mod rules;
mod text;
#[cfg(all(feature = "std", not(lexgen_omit = "reading")))]
mod unput;

pub use crate::input::position::Position;
#[cfg(not(lexgen_omit = "borrowed"))]
#[doc(hidden)]
pub use borrowed::Borrowed;
pub use error::{ScanError, ScanErrorKind};
#[doc(hidden)]
pub use feed::Feed;
pub use matched::Matched;
#[cfg(feature = "std")]
pub use output::Output;
#[cfg(all(feature = "std", not(lexgen_omit = "reading")))]
#[doc(hidden)]
pub use reading::Reading;
#[doc(hidden)]
pub use rules::{AnyError, EndAction, Rules};

use alloc::vec::Vec;
use core::fmt;

use self::matching::Standstill;
use crate::search::ModeStack;

/// An iterator over the tokens of a reader. Each spec names its own as `Scanner<'a>`, where `'a`
/// is how long its input and output live.
pub struct Scanner<'a, R: Rules<'a>, F: Feed<'a> = <R as Rules<'a>>::Feed> {
    /// The current match, which can be read while `extra` or `output` is being changed.
    pub matched: Matched<'a, F>,
    /// The user's own state: `%option extra-type`.
    pub extra: R::Extra,
    /// Where [`echo`](Self::echo) writes. `write!` works on it.
    #[cfg(feature = "std")]
    pub output: Output<'a, F::Writer>,
    modes: ModeStack<R::Mode, Vec<R::Mode>>,
    suspended_inputs: Vec<Matched<'a, F>>,
    max_token_len: usize,
    standstill: Standstill,
    has_started: bool,
    /// An action ended the scan, and its error had to be reported first.
    owes_end: bool,
    is_tracing: bool,
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    fn on(matched: Matched<'a, R::Feed>, extra: R::Extra) -> Self {
        Self {
            matched,
            extra,
            #[cfg(feature = "std")]
            output: Output::new(),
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

    /// Each token between the start and the end of its span, as LALRPOP takes them.
    pub fn triples(mut self) -> impl Iterator<Item = Result<(usize, R::Token, usize), R::Error>> {
        core::iter::from_fn(move || {
            Some(self.next()?.map(|token| (self.span().start, token, self.span().end)))
        })
    }

    #[cfg(not(feature = "std"))]
    fn flush(&mut self) {}

    /// The error, if any, that takes the place of what an action gave.
    #[cold]
    #[inline(never)]
    fn take_fault(&mut self, has_token: bool) -> Option<ScanError> {
        if has_token {
            self.matched.ending.note_token();
        } else {
            self.flush();
        }
        self.matched.stand_in.take();
        self.matched.fault.take()
    }
}

impl<'a, R: Rules<'a>> Iterator for Scanner<'a, R> {
    type Item = Result<R::Token, R::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let outcome = R::scan(self);
        #[cfg(feature = "std")]
        if R::HOLDS_OUTPUT {
            self.hold_output(false);
        }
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
