//! Why a piece of input gave no token.

use core::fmt;
use core::ops::Range;

use crate::dfa::{Hit, Tables};
use crate::input::unseen::Shown;
use crate::input::utf8;
use crate::search::{Automaton, Outcome};

const END: u32 = char::MAX as u32 + 1;

/// Input that gave no token. Lexing goes on after it.
///
/// ```
/// # use lexgen::Lex;
/// #[derive(Lex, Debug)]
/// enum Token {
///     #[regex("'[a-z]*'")]
///     Quoted,
/// }
///
/// let error = Token::lexer("'abc").next().unwrap().unwrap_err();
/// assert_eq!((error.span(), error.reached()), (0..1, 4));
/// assert_eq!(error.message().to_string(), "unexpected end of input in Quoted");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    start: usize,
    end: usize,
    reached: usize,
    /// For `NoMatch`: the character at `reached`, or [`END`], or a byte above ASCII added to that.
    found: u32,
    /// For `NoMatch` a line of the tables' `alive_names`; for `Rejected` the reason; for
    /// `Unterminated` the rule.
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
    /// A mode or an indented block was pushed on a stack that is at its limit.
    ModeStackFull,
    /// A nested or fenced token has no closer. The span is that of the opener.
    Unterminated,
    /// A token was queued behind as many as fit without an allocator.
    QueueFull,
    /// A line is indented less than the one before, and unlike any block that is open.
    BadDedent,
    /// Which of two lines is indented more depends on the width of a tab.
    MixedTabs,
    /// A stream of text holds bytes that are not UTF-8.
    InvalidUtf8,
    /// A token is longer than its stream allows, or the stream longer than `usize` can count.
    /// The stream ends there.
    TooLong,
    /// A token queued in a stream borrows in a way that can't be kept for later.
    QueuedBorrow,
    /// A token was queued with a span that is no piece of the input.
    BadSpan,
}

impl Error {
    /// An error of your own, of the kind [`ErrorKind::Rejected`].
    pub fn new(message: &'static str, span: Range<usize>) -> Self {
        Self { detail: message, ..Self::of_kind(ErrorKind::Rejected, span) }
    }

    #[inline]
    pub(crate) fn of_kind(kind: ErrorKind, span: Range<usize>) -> Self {
        Self { kind, start: span.start, end: span.end, reached: span.end, found: END, detail: "" }
    }

    /// For a character of ASCII that starts no rule.
    #[inline(always)]
    pub(crate) fn stray(byte: u8, at: usize) -> Self {
        Self { reached: at, found: byte.into(), ..Self::of_kind(ErrorKind::NoMatch, at..at + 1) }
    }

    #[inline]
    pub(crate) fn no_match(
        tables: &Tables<'static>,
        input: &[u8],
        start: usize,
        outcome: &Outcome,
    ) -> Self {
        let reached = outcome.stop;
        let detail = if reached > start { tables.alive_in(outcome.last_state) } else { "" };
        let found = match input.get(reached) {
            None => END,
            Some(&byte @ ..0x80) => byte.into(),
            Some(_) if tables.is_text => utf8::decode(input, reached).0,
            Some(_) if reached == 0 && input.starts_with(utf8::BOM) => 0xFEFF,
            Some(&byte) => END + u32::from(byte),
        };
        Self { reached, found, detail, ..Self::of_kind(ErrorKind::NoMatch, start..outcome.end) }
    }

    pub(crate) fn unterminated<A: Automaton>(opener: Hit, reached: usize) -> Self {
        let mut error = Self::of_kind(ErrorKind::Unterminated, opener.start..opener.end);
        #[cfg(not(lexgen_omit = "closers"))]
        if let Some(closer) = A::closer(opener.action) {
            error.detail = closer.name;
        }
        Self { reached, ..error }
    }

    /// The same error in input that has `base` more bytes in front.
    pub(crate) fn moved(self, base: usize) -> Self {
        Self {
            start: self.start + base,
            end: self.end + base,
            reached: self.reached + base,
            ..self
        }
    }

    /// What went wrong, without the place: the label for a report that shows the source.
    pub fn message(&self) -> impl fmt::Display + use<> {
        Message(self.clone())
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes that gave no token. Where no rule matches, that is one character, unless the
    /// lexer has `#[lex(recover = …)]`.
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
        names.split_inclusive('\t').filter_map(|name| name.strip_suffix('\t'))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.alive().next() {
            Some(_) => {
                write!(f, "{} from byte {} to byte {}", self.message(), self.start, self.reached)
            }
            None => write!(f, "{} at byte {}", self.message(), self.start),
        }
    }
}

struct Message(Error);

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(Error { kind, found, detail, reached, .. }) = self;
        let text = match kind {
            ErrorKind::NoMatch => {
                match char::from_u32(*found) {
                    Some(character) => write!(f, "unexpected character {}", Shown(character))?,
                    None if *found == END => f.write_str("unexpected end of input")?,
                    None => write!(f, "unexpected byte 0x{:02X}", found - END)?,
                }
                match detail.rsplit_once('\t') {
                    Some((_, names)) => return write!(f, " in {names}"),
                    None if (*found, *reached) == (0xFEFF, 0) => {
                        ", which `#[lex(bom)]` passes over"
                    }
                    None => "",
                }
            }
            ErrorKind::Rejected if detail.is_empty() => "invalid token",
            ErrorKind::Rejected => detail,
            ErrorKind::ModeStackEmpty => "nothing is open to close",
            ErrorKind::ModeStackFull => "nesting is too deep",
            ErrorKind::Unterminated if detail.starts_with("a ") || detail.starts_with("an ") => {
                return write!(f, "{detail} is unterminated");
            }
            ErrorKind::Unterminated => return write!(f, "unterminated {detail}"),
            ErrorKind::QueueFull => "too many tokens are queued",
            ErrorKind::BadDedent => "indentation matches no outer block",
            ErrorKind::MixedTabs => "indentation mixes tabs and spaces inconsistently",
            ErrorKind::InvalidUtf8 => "invalid UTF-8",
            ErrorKind::TooLong => "token is too long",
            ErrorKind::QueuedBorrow => "a queued token borrows what the stream can't keep",
            ErrorKind::BadSpan => "a queued token's span is no piece of the input",
        };
        f.write_str(text)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}, {:?}: {self})", self.kind, self.span())
    }
}

impl core::error::Error for Error {}
