//! What generated code calls to finish a nested or fenced token, and to fill fields from groups.

use core::str::FromStr;

use super::{Lex, Lexer, Source, Span};
use crate::error::Error;
use crate::input::source::sealed::Sealed;
use crate::search::closer::{Closer, Closing};
use crate::search::groups::{Found, Groups};

/// What an opener needs to become a token.
pub struct Opened {
    pub rule: &'static str,
    pub closer: Closer<'static>,
    /// The place of the first group in the opener.
    pub fence: Span,
}

/// Extends the current token to its closer, or else to the end of the input.
#[inline]
pub fn close<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, code: u32) -> Result<(), Error> {
    let (span, opener) = (lexer.span(), lexer.slice().bytes());
    let Some(Opened { rule, closer, fence }) = T::opened(code, opener) else { return Ok(()) };
    let input = &lexer.source.bytes()[span.start - lexer.base..];
    let len = Closing::new(closer, opener, fence).resume(closer, input, true);
    lexer.end = span.start + len.unwrap_or(input.len());
    lexer.reach = lexer.reach.max(lexer.end.saturating_add(closer.overshoot()));
    match len {
        Some(_) => Ok(()),
        None => Err(Error::unterminated(span, lexer.end, rule)),
    }
}

/// The place of the only group that `groups` finds. It is empty if the group took no part.
#[inline]
pub fn fence(groups: &Groups, opener: &[u8], scratch: &mut [usize]) -> Span {
    groups.find(opener, scratch).get(0).unwrap_or(0..0)
}

/// The groups of a token.
pub struct Parts<'s, 'a, S: ?Sized> {
    text: &'s S,
    start: usize,
    found: Found<'a>,
}

impl<'s, 'a, S: Source + ?Sized> Parts<'s, 'a, S> {
    #[inline]
    pub fn new<T: Lex<'s, Source = S>>(
        lexer: &Lexer<'s, T>,
        groups: &Groups,
        scratch: &'a mut [usize],
    ) -> Self {
        let text = lexer.slice();
        Self { text, start: lexer.start, found: groups.find(text.bytes(), scratch) }
    }

    #[inline]
    pub fn optional_text(&self, group: usize) -> Option<&'s S> {
        self.found.get(group).map(|span| self.text.slice(span))
    }

    #[inline]
    pub fn text(&self, group: usize) -> &'s S {
        self.text.slice(self.found.get(group).unwrap_or(0..0))
    }

    pub fn optional_value<V: FromStr>(
        &self,
        group: usize,
        reason: &'static str,
    ) -> Result<Option<V>, Error> {
        self.found.get(group).map(|_| self.value(group, reason)).transpose()
    }

    pub fn value<V: FromStr>(&self, group: usize, reason: &'static str) -> Result<V, Error> {
        let span = self.found.get(group).unwrap_or(0..0);
        let value =
            core::str::from_utf8(self.text(group).bytes()).ok().and_then(|text| text.parse().ok());
        value.ok_or_else(|| Error::rejected(self.start + span.start..self.start + span.end, reason))
    }
}
