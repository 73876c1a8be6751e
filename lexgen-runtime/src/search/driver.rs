//! The driver's state, and its slow path. It never reads a byte again just because more have come.

#[cfg(not(lexgen_omit = "closers"))]
use super::Closing;
use super::{Attempt, Failure, Memo, Outcome};
use crate::dfa::{EntryId, StateId, Tables};
use crate::util::List;

/// The input so far. Text ends with a whole character.
#[derive(Clone, Copy)]
pub struct Input<'i> {
    pub bytes: &'i [u8],
    /// Whether nothing can be added to it.
    pub is_complete: bool,
}

/// It holds only what its user needs. `L` is the room for the failure memo. `W` is [`Waiting`] if
/// the input can grow, and else `()`.
#[derive(Clone, Default)]
pub struct Driver<L, W = ()> {
    pub(super) memo: Memo<L>,
    pub(super) waiting: W,
}

/// What the driver keeps while the input grows.
#[derive(Clone, Default)]
pub struct Waiting {
    search: Option<Search>,
    /// The search for the closer of the token that has this origin.
    #[cfg(not(lexgen_omit = "closers"))]
    pub(super) closing: Option<(Origin, Closing)>,
    /// Before this the fast path has been through blanks in vain, and mustn't be again.
    pub(super) blanks_end: usize,
}

/// Where and how a token starts.
#[derive(Clone, Copy, PartialEq)]
pub struct Origin {
    pub start: usize,
    pub entry: EntryId,
    pub state: StateId,
}

impl Origin {
    #[inline]
    pub fn new(tables: &Tables, input: &[u8], start: usize, entry: EntryId) -> Self {
        Self { start, entry, state: tables.start_at(entry, input, start) }
    }
}

#[derive(Clone)]
pub struct Search {
    pub(super) origin: Origin,
    pub(super) attempt: Attempt,
    /// If the first attempt has failed, and later ones are to find where its text ends.
    pub(super) unmatched: Option<Outcome>,
}

pub trait Shelf {
    fn search(&mut self) -> Option<&mut Option<Search>>;
}

impl Shelf for () {
    #[inline(always)]
    fn search(&mut self) -> Option<&mut Option<Search>> {
        None
    }
}

impl Shelf for Waiting {
    #[inline(always)]
    fn search(&mut self) -> Option<&mut Option<Search>> {
        Some(&mut self.search)
    }
}

impl<L: List<Failure>, W: Shelf> Driver<L, W> {
    /// Before this position the fast path could repeat a long failure, and must not be used.
    #[inline]
    pub fn slow_until(&self) -> usize {
        self.memo.until()
    }

    /// The slow path. Returns `None` if the outcome depends on input that is still to come. The
    /// same call then goes on where this one stopped.
    pub fn search(&mut self, tables: &Tables, input: Input, origin: Origin) -> Option<Outcome> {
        let (Self { memo, waiting }, Origin { start, state, .. }) = (self, origin);
        let shelved = waiting.search().and_then(Option::take).filter(|it| it.origin == origin);
        let mut search = shelved.unwrap_or_else(|| {
            let attempt = Attempt::new(tables, memo, input.bytes, start, state);
            Search { origin, attempt, unmatched: None }
        });
        while let Some(outcome) = search.attempt.resume(tables, memo, input) {
            let outcome = Some(outcome);
            #[cfg(not(lexgen_omit = "unmatched"))]
            let outcome = outcome.and_then(|it| search.conclude(tables, memo, input.bytes, it));
            if outcome.is_some() {
                return outcome;
            }
        }
        if let Some(shelf) = waiting.search() {
            *shelf = Some(search);
        }
        None
    }
}

impl<L: List<Failure>> Driver<L, Waiting> {
    /// Whether a search is waiting for more input. The fast path would read its text again.
    pub fn is_waiting(&self) -> bool {
        #[cfg(not(lexgen_omit = "closers"))]
        if self.waiting.closing.is_some() {
            return true;
        }
        self.waiting.search.is_some()
    }

    /// Follows the input when its first `dropped` bytes are about to be taken away.
    pub fn shift(&mut self, tables: &Tables, input: &[u8], dropped: usize) {
        self.memo.shift(tables, input, dropped);
        let waiting = &mut self.waiting;
        waiting.blanks_end = waiting.blanks_end.saturating_sub(dropped);
        waiting.search.take_if(|search| search.origin.start < dropped);
        if let Some(Search { origin, attempt, unmatched }) = &mut waiting.search {
            origin.start -= dropped;
            attempt.shift(dropped);
            if let Some(Outcome { end, stop, reach, .. }) = unmatched {
                [end, stop, reach].into_iter().for_each(|at| *at -= dropped);
            }
        }
        #[cfg(not(lexgen_omit = "closers"))]
        if let Some((origin, _)) = &mut waiting.closing {
            origin.start -= dropped;
        }
    }
}

/// For a lexer that changes its automaton. Failures hold for one, and their debt for all.
#[cfg(feature = "logos")]
impl<L: Default> Driver<L> {
    pub fn take_failures(&mut self) -> L {
        core::mem::take(&mut self.memo.failures)
    }

    pub fn put_failures(&mut self, failures: L) {
        self.memo.failures = failures;
    }
}
