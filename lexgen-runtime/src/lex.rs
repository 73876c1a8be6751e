//! The trait that the derive implements.

use crate::bulk::WithLanes;
use crate::dfa::ActionId;
use crate::error::Error;
use crate::input::source::{Source, Span};
use crate::lexer::Lexer;
use crate::lexer::behind::Previous;
use crate::lexer::callback::Step;
use crate::lexer::modes::Mode;
use crate::stream::Stream;
use crate::stream::lend::Lend;

/// A token type with a lexer. Only `#[derive(Lex)]` can implement it.
///
/// `'s` is the lifetime of the input.
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` under `#[lex(bytes)]`.
    type Source: Source + ?Sized + 'static;

    /// [`Error`], or the type given as `#[lex(error = T)]`: `()` or one with `From<Error>`.
    /// With `#[lex(error(T, f))]` it is any type that `f` makes.
    type Error;

    /// `()`, or the type given as `#[lex(extras = T)]`.
    type Extras;

    /// `()`, or the enum that `#[lex(modes(…))]` makes.
    type Mode: Mode;

    #[doc(hidden)]
    type Automaton: WithLanes;

    /// Stands in for a `From` bound. A `From<Error> for ()` would make a `?` that converts into
    /// `()` ambiguous in every crate that links this one.
    #[doc(hidden)]
    fn convert_error(lexer: &mut Lexer<'s, Self>, error: Error) -> Self::Error;

    /// Runs a rule on the lexer's current token.
    #[doc(hidden)]
    fn act(lexer: &mut Lexer<'s, Self>, action: ActionId) -> Step<'s, Self>;

    /// The actions from 1 to this only name a variant: `act` doesn't look at the lexer for them.
    #[doc(hidden)]
    const PLAIN_ACTIONS: u32 = 0;

    /// Up to this they at most put their text in a field too, and always give a token.
    #[doc(hidden)]
    const PURE_ACTIONS: u32 = 0;

    /// Whether some rule has `after` or `not_after`.
    #[doc(hidden)]
    const ASKS_PREVIOUS: bool = false;

    #[doc(hidden)]
    #[inline(always)]
    fn as_previous(&self) -> Previous {
        Previous(0)
    }

    /// False also if that can't be told.
    #[doc(hidden)]
    fn has_same_extras(_: &Self::Extras, _: &Self::Extras) -> bool {
        false
    }

    /// Whether some rule's groups depend on the symbol after its token.
    #[doc(hidden)]
    const LOOKS_AROUND: bool = false;

    /// Whether the lexer has an `at_end` callback.
    #[doc(hidden)]
    const HAS_END: bool = false;

    #[doc(hidden)]
    fn at_end(_: &mut Lexer<'s, Self>) -> Step<'s, Self> {
        Step::Skip
    }

    /// What to call this kind of token in a message such as "expected …".
    ///
    /// It is the variant's `#[lex(name = "…")]`, or else the text of its only `#[token]` between
    /// backticks, or else the variant's own name.
    fn display_name(&self) -> &'static str;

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
    ///
    /// ```
    /// # use lexgen::Lex;
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lex(skip = " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut spans = Vec::new();
    /// Token::scan("one two", |_token, span| spans.push(span));
    /// assert_eq!(spans, [0..3, 4..7]);
    /// ```
    #[inline]
    fn scan(source: &'s Self::Source, each: impl FnMut(Result<Self, Self::Error>, Span))
    where
        Self::Extras: Default,
    {
        Self::lexer(source).scan_remainder(each);
    }

    /// All the tokens of `source`, for a parser to index.
    ///
    /// ```
    /// # use lexgen::Lex;
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lex(skip = " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let tokens = Token::tokenize("one two");
    /// assert_eq!((tokens.get(1), tokens.slice(1)), (Some(Ok(&Token::Word)), "two"));
    /// ```
    #[cfg(feature = "alloc")]
    fn tokenize(source: &'s Self::Source) -> crate::lexer::Tokens<'s, Self>
    where
        Self::Extras: Default,
    {
        Self::lexer(source).tokenize_remainder()
    }

    /// [`tokenize`](Self::tokenize) on the threads of the current `rayon` pool.
    ///
    /// Callbacks run in any order, and near the seams also on matches that are then thrown away,
    /// so they should only compute their result. A lexer with extras runs on one thread.
    #[cfg(feature = "rayon")]
    fn par_tokenize(source: &'s Self::Source) -> crate::lexer::Tokens<'s, Self>
    where
        Self: Send,
        Self::Source: Sync,
        Self::Error: Send,
        Self::Extras: Default,
    {
        crate::lexer::parallel::tokenize(source)
    }

    /// A lexer that is fed its input piece by piece.
    fn stream() -> Stream<<Self as Lend<'s, 'static>>::Token>
    where
        Self: Lend<'s, 'static>,
        Self::Extras: Default,
    {
        Stream::new(Default::default())
    }

    /// A lexer that reads its input as it goes, and keeps little more of it than one token.
    #[cfg(feature = "std")]
    fn reader<R: std::io::Read>(
        input: R,
    ) -> crate::stream::Reader<<Self as Lend<'s, 'static>>::Token, R>
    where
        Self: Lend<'s, 'static>,
        Self::Extras: Default,
    {
        crate::stream::Reader::new(Stream::new(Default::default()), input)
    }
}
