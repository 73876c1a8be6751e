//! The trait that the derive implements.

use super::callback::Step;
use super::modes::Mode;
use super::{Lexer, Source, Span};
use crate::engine::Automaton;
use crate::error::Error;

/// A token type with a lexer. Only `#[derive(Lex)]` can implement it.
///
/// `'s` is the lifetime of the input.
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` under `#[lex(bytes)]`.
    type Source: Source + ?Sized + 's;

    /// [`Error`], or the type given as `#[lex(error = T)]`.
    type Error: From<Error>;

    /// `()`, or the type given as `#[lex(extras = T)]`.
    type Extras;

    /// `()`, or the enum that `#[lex(modes(…))]` makes.
    type Mode: Mode;

    #[doc(hidden)]
    type Automaton: Automaton;

    /// Does what the rule with this code asks for.
    #[doc(hidden)]
    fn act(lexer: &mut Lexer<'s, Self>, code: u32) -> Step<'s, Self>;

    /// Whether the lexer has an `at_end` callback.
    #[doc(hidden)]
    const HAS_END: bool = false;

    #[doc(hidden)]
    fn at_end(_: &mut Lexer<'s, Self>) -> Step<'s, Self> {
        Step::Skip
    }

    /// An iterator over the tokens of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source, Default::default())
    }

    /// Like [`lexer`](Self::lexer), with a starting value for [`Lexer::extras`].
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::new(source, extras)
    }

    /// Calls `each` with every token of `source` and its span: the iterator's items, sooner.
    #[inline]
    fn scan(source: &'s Self::Source, each: impl FnMut(Result<Self, Self::Error>, Span))
    where
        Self::Extras: Default,
    {
        Self::lexer(source).scan_remainder(each);
    }

    /// All the tokens of `source`, for a parser to index.
    #[cfg(feature = "alloc")]
    fn tokenize(source: &'s Self::Source) -> super::Tokens<'s, Self>
    where
        Self::Extras: Default,
    {
        Self::lexer(source).tokenize_remainder()
    }
}
