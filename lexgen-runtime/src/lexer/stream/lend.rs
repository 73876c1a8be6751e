//! Names a token type with another lifetime, so that a stream can lend out its buffer.

use crate::lexer::Lex;

/// Implemented by the derive, for an enum with at most one lifetime.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be lexed from a stream",
    note = "the enum may have one lifetime, which neither its bounds nor `extras` or `error` may name"
)]
pub trait Lend<'a, 'b>: Lex<'a> {
    /// `Self` with `'b` for `'a`.
    type Token: Lex<
            'b,
            Source = Self::Source,
            Error = Self::Error,
            Extras = Self::Extras,
            Mode = Self::Mode,
        > + Lend<'b, 'a, Token = Self>;

    /// The same token with each slice replaced. `None` if it borrows in any other way.
    fn lend(self, replace: Replace<'_, 'a, 'b, Self::Source>) -> Option<Self::Token>;
}

pub type Replace<'f, 'a, 'b, S> = &'f mut dyn FnMut(&'a S) -> Option<&'b S>;

pub fn lend_optional<'a, 'b, S: ?Sized>(
    slice: Option<&'a S>,
    replace: Replace<'_, 'a, 'b, S>,
) -> Option<Option<&'b S>> {
    slice.map_or(Some(None), |slice| replace(slice).map(Some))
}

/// The token of a stream of `T`, while the stream is borrowed for `'b`.
pub type Lent<'b, T> = <T as Lend<'static, 'b>>::Token;
