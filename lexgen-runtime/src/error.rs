//! Why a piece of input gave no token.

use core::fmt;
use core::ops::Range;

/// Input that gave no token. Lexing goes on after it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    start: usize,
    end: usize,
    reached: usize,
    /// For `NoMatch` the rules still alive, each ended by a tab; for `Rejected` the reason.
    detail: &'static str,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here.
    NoMatch,
    /// A rule matched, and its callback refused the text.
    Rejected,
    /// A mode was popped though none had been pushed.
    ModeStackEmpty,
    /// A mode was pushed on a stack that is at its limit.
    ModeStackFull,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, span: Range<usize>) -> Self {
        Self { kind, start: span.start, end: span.end, reached: span.end, detail: "" }
    }

    pub(crate) fn no_match(span: Range<usize>, reached: usize, alive: &'static str) -> Self {
        Self { reached, detail: alive, ..Self::new(ErrorKind::NoMatch, span) }
    }

    pub(crate) fn rejected(span: Range<usize>, reason: &'static str) -> Self {
        Self { detail: reason, ..Self::new(ErrorKind::Rejected, span) }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes that gave no token. Where no rule matches, that is one character.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// How far the attempt got: the offset of the first byte that no rule could take, or the end
    /// of the input. For an unterminated string that is where the quote is missing.
    pub fn reached(&self) -> usize {
        self.reached
    }

    /// The rules that could still have matched at [`reached`](Self::reached), by the name of their
    /// variant (a skip, by its pattern). None if no rule starts with the first character.
    pub fn alive(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        let names = if self.kind == ErrorKind::NoMatch { self.detail } else { "" };
        names.split_terminator('\t')
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_NAMES: usize = 4;
        let start = self.start;
        match self.kind {
            ErrorKind::NoMatch if self.detail.is_empty() => {
                write!(f, "unexpected character at byte {start}")
            }
            ErrorKind::NoMatch => {
                for (index, name) in self.alive().take(MOST_NAMES).enumerate() {
                    write!(f, "{} {name}", if index == 0 { "unfinished" } else { " or" })?;
                }
                if self.alive().nth(MOST_NAMES).is_some() {
                    f.write_str(" or other token")?;
                }
                write!(f, " from byte {start} to byte {}", self.reached)
            }
            ErrorKind::Rejected if self.detail.is_empty() => {
                write!(f, "invalid token at byte {start}")
            }
            ErrorKind::Rejected => write!(f, "{} at byte {start}", self.detail),
            ErrorKind::ModeStackEmpty => write!(f, "nothing is open to close at byte {start}"),
            ErrorKind::ModeStackFull => write!(f, "nesting is too deep at byte {start}"),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}, {:?}: {self})", self.kind, self.span())
    }
}

impl core::error::Error for Error {}

/// For lexers whose errors carry nothing: `#[lex(error = ())]`.
impl From<Error> for () {
    fn from(_: Error) {}
}
