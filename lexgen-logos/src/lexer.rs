//! The lexer. It has no method that logos's lacks, since a user's trait may have one of that name.

use core::fmt;

use crate::matching::Place;
use crate::{Logos, Source, Span, SpannedIter};

type Slice<'source, Token> = <<Token as Logos<'source>>::Source as Source>::Slice<'source>;

/// An iterator over the tokens of a source.
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(crate) source: &'source Token::Source,
    pub(crate) place: Place,
    /// The user's own state, for callbacks.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// Like [`new`](Self::new), with a starting value for the extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, place: Place::new(false), extras }
    }

    /// A lexer for input of which more is to come. Where that could change the next token, it
    /// gives `None`, and its span is the empty one where that token starts.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// Like [`new_partial`](Self::new_partial), with a starting value for the extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, place: Place::new(true), extras }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Pairs each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// The byte range of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        self.place.start..self.place.end
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.source.slice(self.span()).expect("a token is a piece of the source")
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token> {
        self.source
            .slice(self.place.end..self.source.len())
            .expect("a token is a piece of the source")
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would then end past the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        match self.place.end.checked_add(n) {
            Some(end) if self.source.is_boundary(end) => self.place.end = end,
            // Users' tests may expect these words.
            _ => panic!(
                "Invalid Lexer bump: {n} more bytes end past the input or inside a character"
            ),
        }
    }

    /// A lexer for another enum, with the same source and span, and with the extras converted.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with the extras that `f` makes of the old ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        Lexer { source: self.source, place: self.place, extras: f(self.extras) }
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source, place: self.place.clone(), extras: self.extras.clone() }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
