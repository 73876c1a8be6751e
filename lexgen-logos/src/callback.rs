//! What a callback may return, and how that becomes a token.

use crate::{Lexer, Logos};

/// Returned by a callback to drop the match and go on.
pub struct Skip;

/// Returned by a callback that drops some matches and keeps others.
pub enum Filter<T> {
    /// Keep the match, with this value.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// A [`Filter`] that can also fail.
pub enum FilterResult<T, E> {
    /// Keep the match, with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Give this error.
    Error(E),
}

/// A callback that drops every match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What comes of a match.
#[doc(hidden)]
pub enum Step<Token, E> {
    Emit(Token),
    Skip,
    Fail(E),
    /// The lexer's error callback, or else the default, makes the error.
    Refuse,
}

/// Gives a closure's parameter its type.
#[inline(always)]
pub fn call<'source, Token: Logos<'source>, R>(
    lexer: &mut Lexer<'source, Token>,
    callback: impl FnOnce(&mut Lexer<'source, Token>) -> R,
) -> R {
    callback(lexer)
}

/// A callback's result, for a variant whose field is an `F`, or `()` if it has none.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "a callback for this rule can't return `{Self}`",
    label = "expected `{F}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "for a variant without a field it may also be `bool`, `Skip` or a whole token"
)]
pub trait Returned<'source, F, Token: Logos<'source>> {
    fn into_step(self, make: impl FnOnce(F) -> Token) -> Step<Token, Token::Error>;
}

/// Each line has the parameters, the field, the type returned, and what becomes of its values.
macro_rules! returned {
    ($([$($parameters:tt)*] $field:ty, $returned:ty, $make:pat => { $($value:pat => $step:expr),* })*) => {$(
        impl<'source, Token: Logos<'source>, $($parameters)*> Returned<'source, $field, Token> for $returned {
            #[inline(always)]
            fn into_step(self, $make: impl FnOnce($field) -> Token) -> Step<Token, Token::Error> {
                match self {
                    $($value => $step,)*
                }
            }
        }
    )*};
}

returned! {
    [F] F, F, make => { value => Step::Emit(make(value)) }
    [F] F, Option<F>, make => { Some(value) => Step::Emit(make(value)), None => Step::Refuse }
    [F] F, Filter<F>, make => { Filter::Emit(value) => Step::Emit(make(value)), Filter::Skip => Step::Skip }
    [F, E: Into<Token::Error>] F, Result<F, E>, make => {
        Ok(value) => Step::Emit(make(value)), Err(error) => Step::Fail(error.into())
    }
    [F, E: Into<Token::Error>] F, FilterResult<F, E>, make => {
        FilterResult::Emit(value) => Step::Emit(make(value)),
        FilterResult::Skip => Step::Skip,
        FilterResult::Error(error) => Step::Fail(error.into())
    }
    [] (), bool, make => { true => Step::Emit(make(())), false => Step::Refuse }
    [] (), Skip, _ => { Skip => Step::Skip }
    [E: Into<Token::Error>] (), Result<Skip, E>, _ => {
        Ok(Skip) => Step::Skip, Err(error) => Step::Fail(error.into())
    }
    [] (), Token, _ => { token => Step::Emit(token) }
    [] (), Filter<Token>, _ => { Filter::Emit(token) => Step::Emit(token), Filter::Skip => Step::Skip }
    [E: Into<Token::Error>] (), Result<Token, E>, _ => {
        Ok(token) => Step::Emit(token), Err(error) => Step::Fail(error.into())
    }
    [E: Into<Token::Error>] (), FilterResult<Token, E>, _ => {
        FilterResult::Emit(token) => Step::Emit(token),
        FilterResult::Skip => Step::Skip,
        FilterResult::Error(error) => Step::Fail(error.into())
    }
}

/// The result of the callback of a `#[logos(skip(…))]`.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "the callback of a skip can't return `{Self}`",
    label = "expected `()` or `Skip`, or a `Result` of one"
)]
pub trait ReturnedBySkip<'source, Token: Logos<'source>>: Sized {
    #[inline(always)]
    fn into_step(self) -> Step<Token, Token::Error> {
        Step::Skip
    }
}

impl<'source, Token: Logos<'source>> ReturnedBySkip<'source, Token> for () {}
impl<'source, Token: Logos<'source>> ReturnedBySkip<'source, Token> for Skip {}

impl<'source, Token, R, E> ReturnedBySkip<'source, Token> for Result<R, E>
where
    Token: Logos<'source>,
    R: ReturnedBySkip<'source, Token>,
    E: Into<Token::Error>,
{
    #[inline(always)]
    fn into_step(self) -> Step<Token, Token::Error> {
        self.map_or_else(|error| Step::Fail(error.into()), R::into_step)
    }
}
