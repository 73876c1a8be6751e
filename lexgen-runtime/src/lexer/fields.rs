//! What generated code calls to fill a variant's fields from the groups of its pattern.

use core::str::FromStr;

use super::{Lex, Lexer};
use crate::error::Error;
use crate::input::source::Source;
use crate::search::{Around, Automaton, Captures, Groups};

/// The groups of a token.
pub struct Fields<'s, 'a, S: ?Sized> {
    text: &'s S,
    start: usize,
    found: Captures<'a>,
}

impl<'s, 'a, S: Source + ?Sized> Fields<'s, 'a, S> {
    #[inline]
    pub fn new<T: Lex<'s, Source = S>>(
        lexer: &Lexer<'s, T>,
        groups: &Groups,
        scratch: &'a mut [usize],
    ) -> Self {
        let text = lexer.slice();
        let around = match groups.looks_around.then(|| lexer.neighbours()) {
            Some([before, after]) => Around::new(T::Automaton::TABLES, before, after),
            None => Around::EDGES,
        };
        Self { text, start: lexer.start, found: groups.find(text.bytes(), around, scratch) }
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
        value.ok_or_else(|| Error::new(reason, self.start + span.start..self.start + span.end))
    }
}
