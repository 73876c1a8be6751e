//! flex's regular expressions: text with definitions, to tokens, to a tree.

mod class;
mod definitions;
mod grammar;
mod lexer;
mod reader;
mod symbols;

pub(super) use definitions::Definitions;

use super::problems::Problems;
use super::{Decoded, Options};
use crate::spec::Pattern;

pub(super) struct RulePattern {
    pub head: Pattern,
    pub trailing_context: Option<Pattern>,
}

/// Reads the pattern at `start`. Returns where its text ends, even if it has mistakes.
pub(super) fn parse<'a>(
    source: &'a Decoded,
    start: usize,
    options: &Options,
    definitions: &mut Definitions<'a>,
    problems: &mut Problems,
) -> (usize, Option<RulePattern>) {
    let (end, tokens) = lexer::tokenize(source, start, options, definitions, problems);
    let counts_bind_loosely = options.lex_compat || options.posix_compat;
    let parsed = tokens.map(|tokens| grammar::parse(tokens, counts_bind_loosely));
    (end, parsed.and_then(|parsed| parsed.map_err(|error| problems.push(*error)).ok()))
}

pub(super) fn is_blank(c: char) -> bool {
    c == ' ' || c == '\t'
}

/// The length of the definition's or start condition's name at the start of `text`, or 0.
pub(super) fn name_len(text: impl Iterator<Item = char>) -> usize {
    let is_part = |&(index, c): &(usize, char)| {
        c.is_ascii_alphabetic() || c == '_' || (index > 0 && (c.is_ascii_digit() || c == '-'))
    };
    text.enumerate().take_while(is_part).count()
}
