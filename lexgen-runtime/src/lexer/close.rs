//! What generated code calls to finish a nested or fenced token.

use super::{Lex, Lexer};
use crate::dfa::ActionId;
use crate::error::Error;
use crate::input::source::sealed::Sealed;
use crate::search::{Closing, Generated, Input};

/// Extends the current token to its closer, or else to the end of the input.
#[inline]
pub fn close<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, action: ActionId) -> Result<(), Error> {
    let bytes = &lexer.source.bytes()[lexer.start - lexer.base..];
    if lexer.is_in_stream() {
        // The stream has found the closer, and shows the rule nothing after it.
        lexer.end = lexer.start + bytes.len();
        return Ok(());
    }
    let engine = &Generated::<T::Automaton>::ENGINE;
    let Some(mut closing) = Closing::new(engine, action, lexer.source.bytes(), lexer.span()) else {
        return Ok(());
    };
    let len = closing.resume(engine, Input { bytes, is_complete: true });
    lexer.end = lexer.start + len.unwrap_or(bytes.len());
    lexer.note_reach(lexer.start + closing.reach(lexer.end - lexer.start));
    match len {
        Some(_) => Ok(()),
        None => Err(Error::unterminated::<T::Automaton>(closing.opener(lexer.start), lexer.end)),
    }
}
