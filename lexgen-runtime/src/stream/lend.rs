//! Names a token type with another lifetime, so that a stream can lend out its buffer.

#[cfg(feature = "alloc")]
use alloc::borrow::{Cow, ToOwned};

use crate::lex::Lex;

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

/// A field that borrows. The order in which methods are looked up picks the `lend` for its type, or
/// else that of [`CannotLend`].
pub struct Field<'f, 'a, 'b, S: ?Sized, F>(pub F, pub Replace<'f, 'a, 'b, S>);

impl<'a, 'b, S: ?Sized> Field<'_, 'a, 'b, S, &'a S> {
    pub fn lend(self) -> Option<&'b S> {
        self.1(self.0)
    }
}

impl<'a, 'b, S: ?Sized> Field<'_, 'a, 'b, S, Option<&'a S>> {
    pub fn lend(self) -> Option<Option<&'b S>> {
        self.0.map_or(Some(None), |slice| self.1(slice).map(Some))
    }
}

#[cfg(feature = "alloc")]
impl<'a, 'b, S: ?Sized + ToOwned> Field<'_, 'a, 'b, S, Cow<'a, S>> {
    pub fn lend(self) -> Option<Cow<'b, S>> {
        Some(Cow::Owned(self.0.into_owned()))
    }
}

pub trait CannotLend: Sized {
    fn lend<F>(self) -> Option<F> {
        None
    }
}

impl<S: ?Sized, F> CannotLend for Field<'_, '_, '_, S, F> {}

/// The token of a stream of `T`, while the stream is borrowed for `'b`.
pub type Lent<'b, T> = <T as Lend<'static, 'b>>::Token;
