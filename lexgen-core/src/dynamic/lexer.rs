//! One run of a set of rules over one input.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use lexgen_runtime::__private::EntryId;

use super::Error;
use super::interpreter::{Interpreter, Match, Matches};
use crate::spec::ModeId;
use crate::spec::diagnostic::printable;

/// An iterator over the tokens of an input. It goes on after an error.
#[derive(Clone)]
#[must_use]
pub struct Lexer<'l, 'i> {
    rules: &'l Interpreter,
    matches: Matches<'l, 'i>,
}

/// A match of a rule. It borrows its name from the rules, and nothing from the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token<'l> {
    rule: usize,
    name: &'l str,
    start: usize,
    end: usize,
}

/// Input that gave no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unmatched {
    start: usize,
    end: usize,
    reached: usize,
}

impl<'l, 'i> Lexer<'l, 'i> {
    pub(super) fn new(rules: &'l Interpreter, input: &'i [u8]) -> Self {
        Self { rules, matches: rules.matches(input, ModeId(0)) }
    }

    /// The name of the mode or start condition that the next token is lexed in.
    pub fn mode(&self) -> &'l str {
        &self.rules.spec.modes[self.matches.cursor.mode().index()].name
    }

    /// Goes on in another mode, as flex's `BEGIN` does. Fails if the spec has none of that name.
    pub fn begin(&mut self, mode: &str) -> Result<(), Error> {
        let index = self.rules.spec.modes.iter().position(|known| known.name == mode);
        let unknown = || Error::new(format!("the lexer has no mode `{}`", printable(mode)));
        self.matches.cursor.begin(EntryId(index.ok_or_else(unknown)? as u32));
        Ok(())
    }
}

impl<'l> Iterator for Lexer<'l, '_> {
    type Item = Result<Token<'l>, Unmatched>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let Match { rule, start, end, stop, .. } = self.matches.next()?;
            let Some(id) = rule else { return Some(Err(Unmatched { start, end, reached: stop })) };
            let rule = self.rules.spec.rule(id);
            if !rule.action.skips {
                return Some(Ok(Token { rule: id.index(), name: &rule.name, start, end }));
            }
        }
    }
}

impl FusedIterator for Lexer<'_, '_> {}

impl fmt::Debug for Lexer<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("at", &self.matches.cursor.at)
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}

impl<'l> Token<'l> {
    /// The index of the rule, from 0 in the order given. Skips count, and `<<EOF>>` rules don't.
    pub fn rule_index(&self) -> usize {
        self.rule
    }

    /// The name that the rule was given, its variant in a derive, or its pattern in a flex spec.
    pub fn name(&self) -> &'l str {
        self.name
    }

    /// The token's bytes in the input. A lexer for bytes may end one inside a character.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl Unmatched {
    /// The bytes that gave no token. Where no rule matches, that is one character, or one byte
    /// for a lexer of bytes.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// How far the attempt got. For an unterminated string, that is where the quote is missing.
    pub fn reached(&self) -> usize {
        self.reached
    }
}

impl fmt::Display for Unmatched {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no token at byte {}", self.start)
    }
}

impl std::error::Error for Unmatched {}
