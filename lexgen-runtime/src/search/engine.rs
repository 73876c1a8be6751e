//! What the driver needs to know of a spec.

#[cfg(not(lexgen_omit = "tokens"))]
use core::marker::PhantomData;
#[cfg(not(lexgen_omit = "closers"))]
use core::ops::Range;

use super::Failure;
#[cfg(not(lexgen_omit = "closers"))]
use super::{Around, Closer};
#[cfg(not(lexgen_omit = "closers"))]
use crate::dfa::ActionId;
use crate::dfa::{EntryId, Hit, Tables};
use crate::util::List;

/// A generated automaton.
pub trait Automaton {
    const TABLES: &'static Tables<'static>;

    /// Room for what the failure memo must hold. It has no size if backing up is bounded.
    type Failures: List<Failure>;

    /// Matches at `start`, reading nothing past the character after the match. It takes the end
    /// of `input` for the end of all input, and may first pass over blanks that the spec skips.
    fn fast(input: &[u8], start: usize, entry: EntryId) -> Hit;

    /// What ends the token, if the automaton matches only its opener.
    #[cfg(not(lexgen_omit = "closers"))]
    #[inline(always)]
    fn closer(_: ActionId) -> Option<Closer<'static>> {
        None
    }

    /// The part of the opener that the closer repeats.
    #[cfg(not(lexgen_omit = "closers"))]
    #[inline(always)]
    fn fence(_: ActionId, _opener: &[u8], _: Around) -> Range<usize> {
        0..0
    }
}

/// The same as a value, which tables that were built at run time can be too.
#[cfg(not(lexgen_omit = "tokens"))]
pub trait Engine {
    fn tables(&self) -> &Tables<'_>;

    fn fast(&self, input: &[u8], start: usize, entry: EntryId) -> Hit;

    #[cfg(not(lexgen_omit = "closers"))]
    fn closer(&self, action: ActionId) -> Option<Closer<'_>>;

    #[cfg(not(lexgen_omit = "closers"))]
    fn fence(&self, action: ActionId, opener: &[u8], around: Around) -> Range<usize>;
}

#[cfg(not(lexgen_omit = "tokens"))]
pub struct Generated<A>(PhantomData<A>);

#[cfg(not(lexgen_omit = "tokens"))]
impl<A> Generated<A> {
    pub const ENGINE: Self = Self(PhantomData);
}

#[cfg(not(lexgen_omit = "tokens"))]
impl<A: Automaton> Engine for Generated<A> {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        A::TABLES
    }

    #[inline(always)]
    fn fast(&self, input: &[u8], start: usize, entry: EntryId) -> Hit {
        A::fast(input, start, entry)
    }

    #[cfg(not(lexgen_omit = "closers"))]
    #[inline(always)]
    fn closer(&self, action: ActionId) -> Option<Closer<'_>> {
        A::closer(action)
    }

    #[cfg(not(lexgen_omit = "closers"))]
    #[inline(always)]
    fn fence(&self, action: ActionId, opener: &[u8], around: Around) -> Range<usize> {
        A::fence(action, opener, around)
    }
}
