//! What a callback may return, and how that becomes a token.

use core::marker::PhantomData;
use core::num::{IntErrorKind, ParseFloatError, ParseIntError};

use super::{Lex, Lexer, Peek, Span};
use crate::dfa::{ActionId, opaque};
use crate::error::Error;

/// Returned by a callback to drop the match and go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that drops some matches and keeps others.
///
/// ```
/// use lexgen::{Filter, Lex};
///
/// #[derive(Lex, Debug, PartialEq)]
/// enum Token {
///     #[token("#", |lex| if lex.span().start == 0 { Filter::Emit(()) } else { Filter::Skip })]
///     Heading,
/// }
///
/// assert!(Token::lexer("###").eq([Ok(Token::Heading)]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Filter<T> {
    /// Keep the match: `T` is the field's value or a whole token.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// What comes of a match.
pub enum Step<'s, T: Lex<'s>> {
    Emit(T),
    Skip,
    Fail(T::Error),
}

impl<'s, T: Lex<'s>> Step<'s, T> {
    /// Emits what `look_up`, a `match` of constants, makes of `action`. The compiler turns that into
    /// a table only if no other path joins it on either side. Otherwise it is a mispredicted jump.
    #[inline(always)]
    pub fn looked_up(action: ActionId, look_up: impl FnOnce(u32) -> T) -> Self {
        let token = look_up(opaque(action.0));
        opaque(0);
        Self::Emit(token)
    }

    #[cold]
    pub fn fail(lexer: &mut Lexer<'s, T>, error: Error) -> Self {
        Self::Fail(T::convert_error(lexer, error))
    }

    #[inline(always)]
    pub(crate) fn into_item(self) -> Option<Result<T, T::Error>> {
        match self {
            Self::Emit(token) => Some(Ok(token)),
            Self::Fail(error) => Some(Err(error)),
            Self::Skip => None,
        }
    }
}

/// Gives a closure's parameter its type.
#[inline(always)]
pub fn call<'s, T: Lex<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    if size_of::<T::Extras>() > 0 {
        lexer.peek = Peek::Stale;
    }
    callback(lexer)
}

/// Gives the parameters of a closure for `each` or for `error` their types.
#[inline(always)]
pub fn call_with<'s, T: Lex<'s>, A, R>(
    lexer: &mut Lexer<'s, T>,
    argument: A,
    callback: impl FnOnce(&mut Lexer<'s, T>, A) -> R,
) -> R {
    call(lexer, |lexer| callback(lexer, argument))
}

/// A callback's result under `error(E, f)`. The order in which methods are looked up sends an
/// [`Error`] through `f`, and leaves any other result to [`Unconverted`].
pub struct Raw<R>(pub R);

impl<R> Raw<Result<R, Error>> {
    #[inline(always)]
    pub fn convert<'s, T: Lex<'s>>(self, lexer: &mut Lexer<'s, T>) -> Result<R, T::Error> {
        self.0.map_err(|error| T::convert_error(lexer, error))
    }
}

pub trait Unconverted<R> {
    fn convert<L>(self, lexer: &mut L) -> R;
}

impl<R> Unconverted<R> for Raw<R> {
    #[inline(always)]
    fn convert<L>(self, _: &mut L) -> R {
        self.0
    }
}

/// The fields of no variant.
pub enum Never {}

/// A callback's result, for a variant whose fields hold an `F`. The compiler infers `Way`, which
/// is there only to keep the implementations apart.
#[diagnostic::on_unimplemented(
    message = "a callback for this rule can't return `{Self}`",
    label = "expected `{F}`, a whole token or `Skip`, or an `Option`, `Result` or `Filter` of one",
    note = "the error of a `Result` must convert into the lexer's error type"
)]
pub trait Returned<'s, T: Lex<'s>, F, Way> {
    fn into_step(
        self,
        lexer: &mut Lexer<'s, T>,
        make: impl FnOnce(F) -> Step<'s, T>,
    ) -> Step<'s, T>;
}

pub struct AsField;
pub struct AsToken;
pub struct AsFlag;
pub struct AsSkip;
pub struct Inside<Way, ErrorWay = ()>(PhantomData<(Way, ErrorWay)>);

impl<'s, T: Lex<'s>, F> Returned<'s, T, F, AsField> for F {
    #[inline(always)]
    fn into_step(self, _: &mut Lexer<'s, T>, make: impl FnOnce(F) -> Step<'s, T>) -> Step<'s, T> {
        make(self)
    }
}

impl<'s, T: Lex<'s>, F> Returned<'s, T, F, AsToken> for T {
    #[inline(always)]
    fn into_step(self, _: &mut Lexer<'s, T>, _: impl FnOnce(F) -> Step<'s, T>) -> Step<'s, T> {
        Step::Emit(self)
    }
}

impl<'s, T: Lex<'s>, F> Returned<'s, T, F, AsSkip> for Skip {
    #[inline(always)]
    fn into_step(self, _: &mut Lexer<'s, T>, _: impl FnOnce(F) -> Step<'s, T>) -> Step<'s, T> {
        Step::Skip
    }
}

impl<'s, T: Lex<'s>> Returned<'s, T, (), AsFlag> for bool {
    #[inline(always)]
    fn into_step(
        self,
        lexer: &mut Lexer<'s, T>,
        make: impl FnOnce(()) -> Step<'s, T>,
    ) -> Step<'s, T> {
        if self { make(()) } else { Step::fail(lexer, Error::new("", lexer.span())) }
    }
}

impl<'s, T: Lex<'s>, F, R: Returned<'s, T, F, W>, W> Returned<'s, T, F, Inside<W>> for Option<R> {
    #[inline(always)]
    fn into_step(
        self,
        lexer: &mut Lexer<'s, T>,
        make: impl FnOnce(F) -> Step<'s, T>,
    ) -> Step<'s, T> {
        match self {
            Some(value) => value.into_step(lexer, make),
            None => Step::fail(lexer, Error::new("", lexer.span())),
        }
    }
}

impl<'s, T: Lex<'s>, F, R: Returned<'s, T, F, W>, W> Returned<'s, T, F, Inside<W>> for Filter<R> {
    #[inline(always)]
    fn into_step(
        self,
        lexer: &mut Lexer<'s, T>,
        make: impl FnOnce(F) -> Step<'s, T>,
    ) -> Step<'s, T> {
        match self {
            Self::Emit(value) => value.into_step(lexer, make),
            Self::Skip => Step::Skip,
        }
    }
}

impl<'s, T: Lex<'s>, F, R, W, E, EW> Returned<'s, T, F, Inside<W, EW>> for Result<R, E>
where
    R: Returned<'s, T, F, W>,
    E: Failure<T::Error, EW>,
{
    #[inline(always)]
    fn into_step(
        self,
        lexer: &mut Lexer<'s, T>,
        make: impl FnOnce(F) -> Step<'s, T>,
    ) -> Step<'s, T> {
        match self {
            Ok(value) => value.into_step(lexer, make),
            Err(error) => Step::Fail(error.into_error(lexer.span())),
        }
    }
}

/// The error in a callback's `Result`, for a lexer whose error type is `E`.
#[diagnostic::on_unimplemented(
    message = "a callback's error `{Self}` doesn't convert into the lexer's error `{E}`",
    note = "name an error type with `#[lex(error = MyError)]` and implement `From<{Self}>` for it"
)]
pub trait Failure<E, Way> {
    fn into_error(self, span: Span) -> E;
}

pub struct ByInto;
pub struct ByReason;

impl<E, F: Into<E>> Failure<E, ByInto> for F {
    fn into_error(self, _: Span) -> E {
        self.into()
    }
}

impl Failure<(), ByReason> for Error {
    fn into_error(self, _: Span) {}
}

/// Lets the default error type take the failures that need no allocation to describe.
macro_rules! reasons {
    ($($error:pat_param = $type:ty => $reason:expr),* $(,)?) => {$(
        impl Failure<Error, ByReason> for $type {
            fn into_error(self, span: Span) -> Error {
                let $error = self;
                Error::new($reason, span)
            }
        }
    )*};
}

reasons! {
    () = () => "",
    reason = &'static str => reason,
    error = ParseIntError => match error.kind() {
        IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => "integer out of range",
        _ => "invalid integer",
    },
    _ = ParseFloatError => "invalid number",
    _ = core::char::ParseCharError => "invalid character",
    _ = core::str::ParseBoolError => "invalid boolean",
    _ = core::str::Utf8Error => "invalid UTF-8",
}

/// `|lex| lex.slice().parse()` leaves its type open, and [`Returned`] has too many ways to close
/// it. Calling `infer` on a `Hint` picks the field's type if that can be right, by the order in
/// which methods are looked up, and does nothing otherwise.
pub struct Hint<R, F>(PhantomData<(R, F)>);

impl<R, F> Hint<R, F> {
    #[inline(always)]
    pub fn new<S>(_: &R, _: &impl FnOnce(F) -> S) -> Self {
        Self(PhantomData)
    }
}

impl<F> Hint<F, F> {
    /// Found before the traits' methods, so a wholly open type, as of `into()`, is the field's.
    #[inline(always)]
    pub fn infer(self) {}
}

pub trait InferFromField: Sized {
    #[inline(always)]
    fn infer(self) {}
}

impl<F> InferFromField for Hint<Option<F>, F> {}
impl<F> InferFromField for Hint<Filter<F>, F> {}
impl<F, E> InferFromField for Hint<Result<F, E>, F> {}

pub trait InferNothing {
    #[inline(always)]
    fn infer(&self) {}
}

impl<R, F> InferNothing for Hint<R, F> {}
