//! Why a scanner gave no token.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::error::Error;
use core::fmt;
use core::ops::Range;
#[cfg(feature = "std")]
use std::io;

use super::AnyError;

/// Something that went wrong while scanning, and where. The scanner can go on after it.
pub struct ScanError(Box<Details>);

struct Details {
    kind: ScanErrorKind,
    span: Range<usize>,
    lineno: usize,
    cause: AnyError,
}

/// The cause of a [`ScanError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScanErrorKind {
    /// No rule matches here, and the spec has `%option nodefault`.
    NoMatch,
    /// A rule matched, and `?` in its action refused the text.
    Rejected,
    /// A start condition was popped though none had been pushed.
    ModeStackEmpty,
    /// A start condition was pushed on a stack that is at its limit.
    ModeStackFull,
    /// An input was pushed on a stack that is at its limit.
    InputStackFull,
    /// Reading the input or writing the output failed.
    Io,
    /// The input of a `%option unicode` spec, or text that was asked for as a `str`, isn't UTF-8.
    InvalidUtf8,
    /// A token is longer than the limit that was set.
    TooLong,
    /// An action asked for the impossible, such as `less` past the end of the token.
    Misuse,
    /// The rules match at one place again and again, and consume nothing.
    NoProgress,
}

impl ScanError {
    pub(super) fn new(
        kind: ScanErrorKind,
        span: Range<usize>,
        lineno: usize,
        cause: AnyError,
    ) -> Self {
        Self(Box::new(Details { kind, span, lineno, cause }))
    }

    /// What went wrong.
    pub fn kind(&self) -> ScanErrorKind {
        self.0.kind
    }

    /// The bytes that gave no token.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line that the span starts on.
    pub fn lineno(&self) -> usize {
        self.0.lineno
    }

    /// The error without its place. It downcasts to what an action gave to `?`, and for
    /// [`ScanErrorKind::Io`] to an `io::Error`.
    pub fn reason(&self) -> &(dyn Error + Send + Sync + 'static) {
        &*self.0.cause
    }

    #[cfg(feature = "std")]
    pub(crate) fn io_kind(&self) -> Option<io::ErrorKind> {
        self.reason().downcast_ref().map(io::Error::kind)
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at line {} (byte {})", self.0.cause, self.0.lineno, self.0.span.start)
    }
}

impl fmt::Debug for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ScanError({:?}, {:?}: {self})", self.0.kind, self.0.span)
    }
}

impl Error for ScanError {}

/// For `%option error="std::io::Error"`.
#[cfg(feature = "std")]
impl From<ScanError> for io::Error {
    fn from(error: ScanError) -> Self {
        Self::new(error.io_kind().unwrap_or(io::ErrorKind::InvalidData), error)
    }
}

/// For `%option error="String"`.
impl From<ScanError> for String {
    fn from(error: ScanError) -> Self {
        error.to_string()
    }
}
