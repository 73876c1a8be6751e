//! The driver's state, and its slow path. It never reads a byte again just because more have come.

#[cfg(not(lexgen_omit = "closers"))]
use super::Closing;
use super::{Attempt, Failure, Memo, Outcome};
use crate::dfa::{StateId, Tables};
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
    memo: Memo<L>,
    pub(super) waiting: W,
}

/// What the driver keeps while the input grows.
#[derive(Clone, Default)]
pub struct Waiting {
    pub(super) search: Option<Search>,
    /// Before this the fast path has been through blanks in vain, and mustn't be again.
    pub(super) blanks_end: usize,
}

/// A search that the end of the input has interrupted.
#[derive(Clone)]
pub struct Search {
    /// With another position or start state, it is another search.
    pub(super) origin: (usize, StateId),
    pub(super) stage: Stage,
}

#[derive(Clone)]
pub(super) enum Stage {
    Attempt(Attempt),
    #[cfg(not(lexgen_omit = "closers"))]
    Closing(Closing),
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

    /// The slow path, from `state` at `start`. Returns `None` if the outcome depends on input that
    /// is still to come. The same call then goes on where this one stopped.
    pub fn search(
        &mut self,
        tables: &Tables,
        input: Input,
        start: usize,
        state: StateId,
    ) -> Option<Outcome> {
        let (origin, shelf) = ((start, state), self.waiting.search());
        let mut attempt = match shelf.and_then(Option::take) {
            Some(Search { origin: same, stage: Stage::Attempt(attempt) }) if same == origin => {
                attempt
            }
            _ => Attempt::new(tables, &mut self.memo, input.bytes, start, state),
        };
        let outcome = attempt.resume(tables, &mut self.memo, input);
        if let (None, Some(shelf)) = (outcome, self.waiting.search()) {
            *shelf = Some(Search { origin, stage: Stage::Attempt(attempt) });
        }
        outcome
    }
}

impl<L: List<Failure>> Driver<L, Waiting> {
    /// Whether a search is waiting for more input. The fast path would read its text again.
    pub fn is_waiting(&self) -> bool {
        self.waiting.search.is_some()
    }

    /// Follows the input when its first `dropped` bytes are about to be taken away.
    pub fn shift(&mut self, tables: &Tables, input: &[u8], dropped: usize) {
        self.memo.shift(tables, input, dropped);
        let Waiting { search, blanks_end } = &mut self.waiting;
        *blanks_end = blanks_end.saturating_sub(dropped);
        search.take_if(|search| search.origin.0 < dropped);
        if let Some(Search { origin, stage }) = search {
            origin.0 -= dropped;
            match stage {
                Stage::Attempt(attempt) => attempt.shift(dropped),
                #[cfg(not(lexgen_omit = "closers"))]
                Stage::Closing(_) => {}
            }
        }
    }
}
