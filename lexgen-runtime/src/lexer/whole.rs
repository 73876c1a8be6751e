//! Lexing all that is left in one go.

use super::{Lex, Lexer, Span};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Calls `each` with every remaining token and its span, as [`Lex::scan`] does.
    #[inline]
    pub fn scan_remainder(&mut self, mut each: impl FnMut(Result<T, T::Error>, Span)) {
        while let Some(token) = self.next() {
            each(token, self.span());
        }
    }
}
