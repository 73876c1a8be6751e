//! Lexing input that arrives in pieces.

#[allow(missing_docs)]
pub(crate) mod lend;
mod positions;
#[cfg(feature = "std")]
mod reader;
mod state;

#[cfg(feature = "std")]
pub use reader::Reader;

use core::fmt;

use self::lend::Lend;
use self::positions::Positions;
use self::state::{Spanned, State};
use crate::dfa::{ActionId, Hit};
use crate::error::{Error, ErrorKind};
use crate::input::buffer::{Buffer, Storage};
use crate::input::lines::{Position, Unit};
use crate::input::source::Span;
use crate::input::utf8;
use crate::lex::Lex;
use crate::lexer::behind::Previous;
use crate::lexer::callback::Step;
use crate::lexer::modes::OpenModes;
use crate::search::{Automaton, Driver, Found, Generated, Input, Next, Waiting};

const DEFAULT_MAX_TOKEN_LEN: usize = 64 << 20;

/// What a buffer holds beside a token: a character before it, and what is looked at after it.
const MARGIN: usize = 16;

#[cfg(feature = "alloc")]
type DefaultStorage = alloc::vec::Vec<u8>;
#[cfg(not(feature = "alloc"))]
type DefaultStorage = [u8; 1024];

/// A lexer that is fed its input, made by [`Lex::stream`].
///
/// The tokens are the same however the input is cut, and each comes as soon as no more input can
/// change it. Spans count from the start of the stream. A callback sees only its own match: there
/// is no [`remainder`](crate::lexer::Lexer::remainder) to read or [`bump`](crate::lexer::Lexer::bump) into.
///
/// ```
/// # use lexgen::Lex;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut stream = Token::stream();
/// stream.feed("on");
/// assert_eq!(stream.next_token(), None);
/// stream.feed("e ");
/// assert_eq!(stream.next_token(), Some((Ok(Token::Word), 0..3)));
/// ```
pub struct Stream<T: Lex<'static>, B = DefaultStorage> {
    buffer: Buffer<B>,
    /// Where the next match starts, in the buffer.
    at: usize,
    driver: Driver<<T::Automaton as Automaton>::Failures, Waiting>,
    positions: Positions,
    state: State<T>,
    /// The span of the last match or token.
    span: Span,
    /// Where the last match starts, in the stream. Queued tokens may borrow from it.
    match_start: usize,
    max_token_len: usize,
    has_ended: bool,
}

impl<T: Lex<'static>, B: Storage> Stream<T, B> {
    /// A stream with a starting value for the extras, or with a fixed buffer, as in
    /// `Stream::<Token, [u8; 256]>::new(())`.
    pub fn new(extras: T::Extras) -> Self {
        Self {
            buffer: Buffer::new(T::Automaton::TABLES.is_text),
            at: 0,
            driver: Driver::default(),
            positions: Positions::START,
            state: State::new(extras),
            span: 0..0,
            match_start: 0,
            max_token_len: 0,
            has_ended: false,
        }
        .max_token_len(DEFAULT_MAX_TOKEN_LEN)
    }

    /// Sets how many bytes a token, or a try at one, may take before the stream ends with
    /// [`ErrorKind::TooLong`]. The default is 64 MiB. A buffer of `N` bytes allows `N - 16`.
    #[must_use]
    pub fn max_token_len(mut self, len: usize) -> Self {
        self.max_token_len = len.min(B::MOST - MARGIN);
        self.driver = Driver::default();
        self
    }

    /// Takes as much of `input` as the buffer has room for, and returns how much that was. There
    /// is room for some once [`next_token`](Self::next_token) has returned `None`.
    ///
    /// Input after [`finish`](Self::finish) or [`ErrorKind::TooLong`] is taken and ignored.
    #[must_use]
    pub fn feed_some(&mut self, input: &[u8]) -> usize {
        if self.is_closed() {
            return input.len();
        }
        let wanted = self.make_room(input.len());
        let room = self.buffer.room(wanted);
        let len = room.len();
        room.copy_from_slice(&input[..len]);
        self.buffer.add(len);
        len
    }

    /// Says that no more input will come, which releases the last tokens.
    pub fn finish(&mut self) {
        self.buffer.finish();
    }

    /// The next token and its span. `None` if that takes more input, or at the end.
    ///
    /// The token may borrow from the stream's buffer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token<'b>(&'b mut self) -> Option<Spanned<'b, T>>
    where
        T: Lend<'static, 'b>,
    {
        let Self { buffer, at, driver, state, .. } = self;
        let mut hit = Hit::none(0);
        if *at > 0 && buffer.invalid_len == 0 && !state.has_queued() && !self.has_ended {
            let input = Input { bytes: buffer.text(), is_complete: false };
            let entry = state.last.1.entry::<T>(state.modes.mode());
            let engine = &Generated::<T::Automaton>::ENGINE;
            hit = driver.next_fast(engine, input, *at, entry, self.max_token_len).unwrap_or(hit);
        }
        if !hit.action.is_within(T::PURE_ACTIONS) {
            return self.next_token_slowly(hit.action, hit.start, hit.end);
        }
        let span = self.base() + hit.start..self.base() + hit.end;
        let token = self.state.run_pure(self.buffer.text(), hit);
        (self.at, self.span) = (hit.end, span.clone());
        self.state.last = (span.end, token.as_previous());
        Some((Ok(token), span))
    }

    /// The arguments are the fast path's match, if it has an action.
    #[inline(never)]
    fn next_token_slowly<'b>(
        &'b mut self,
        action: ActionId,
        start: usize,
        end: usize,
    ) -> Option<Spanned<'b, T>>
    where
        T: Lend<'static, 'b>,
    {
        let mut known = (!action.is_none()).then_some(Next::Hit(Hit { action, start, end }));
        if self.buffer.invalid_len > 0 && self.at > self.buffer.valid {
            self.buffer.blank_out_invalid();
        }
        let (base, is_exhausted) = (self.base(), self.offsets_left() == 0);
        let Self { buffer, at, driver, state, .. } = self;
        let buffer: &'b Buffer<B> = buffer;
        let text = buffer.text();
        let input = Input { bytes: text, is_complete: buffer.is_complete() };
        let item = loop {
            if state.has_queued() {
                break state.dequeue(text, base);
            } else if self.has_ended {
                return None;
            }
            let (start, here) = (*at, base + *at);
            let entry = state.last.1.entry::<T>(state.modes.mode());
            let engine = &Generated::<T::Automaton>::ENGINE;
            let unmatched = |end| Hit { action: ActionId::NONE, start, end };
            let mut error = None;
            let next = || driver.next(engine, input, start, entry, self.max_token_len);
            let (hit, end) = match known.take().unwrap_or_else(next) {
                Next::Hit(hit) => (hit, hit.end),
                Next::Found(Found::Match(found)) => {
                    (Hit { action: found.action, start, end: found.end }, found.end)
                }
                Next::Found(Found::Closed(opener, end)) => (opener, end),
                // The error may have to say that this is a byte order mark.
                Next::Found(Found::NoMatch(_))
                    if utf8::BOM[..2].starts_with(text) && !input.is_complete =>
                {
                    return None;
                }
                Next::Found(Found::NoMatch(found)) => {
                    error = Some(Error::no_match(T::Automaton::TABLES, text, start, &found));
                    (unmatched(found.end), found.end)
                }
                Next::Found(Found::Unclosed(opener)) => {
                    error = Some(Error::unterminated::<T::Automaton>(opener, text.len()));
                    (unmatched(text.len()), text.len())
                }
                Next::Bom(len) => {
                    *at = len;
                    continue;
                }
                Next::Nothing if buffer.invalid_len > 0 => {
                    (*at, *driver) = (start + buffer.invalid_len, Driver::default());
                    let error = Error::of_kind(ErrorKind::InvalidUtf8, here..base + *at);
                    break Some((Err(state.convert(error)), here..base + *at));
                }
                Next::Nothing if buffer.is_finished => {
                    (self.has_ended, self.span) = (true, here..here);
                    (unmatched(start), start)
                }
                Next::Nothing if !is_exhausted => return None,
                Next::Nothing | Next::TooLong => {
                    self.has_ended = true;
                    let end = here.saturating_add(self.max_token_len).min(base + text.len());
                    let error = Error::of_kind(ErrorKind::TooLong, here..end);
                    break Some((Err(state.convert(error)), here..end));
                }
            };
            let item = if hit.action.is_within(T::PURE_ACTIONS) {
                *at = end;
                Some(Ok(state.run_pure(text, hit)))
            } else if T::LOOKS_AROUND && hit.end == text.len() && !input.is_complete {
                return None;
            } else {
                // Set first, so that a callback's panic costs only its own token.
                (*at, self.match_start) = (end, base + hit.start);
                let item;
                (item, *at) =
                    state.run((text, base), hit.start..end, hit.end, |lexer| match error {
                        Some(error) => Step::fail(lexer, error.moved(base)),
                        None if hit.action.is_none() => Lex::at_end(lexer),
                        None => Lex::act(lexer, hit.action),
                    });
                item
            };
            if let Some(item) = item {
                break Some((item, base + hit.start..base + *at));
            }
        };
        item.inspect(|(item, span)| {
            (self.span, self.state.last) = (span.clone(), (span.end, Previous::of(item)));
        })
    }

    /// Whether the last token has been returned.
    pub fn is_done(&self) -> bool {
        self.has_ended && !self.state.has_queued()
    }

    /// The line and column of an offset in a token that came since input was last added. Earlier
    /// offsets may give `None`. Offsets in rising order take linear time in all.
    pub fn position_of(&mut self, offset: usize, unit: Unit) -> Option<Position> {
        let offset = offset.checked_sub(self.base()).filter(|&at| at <= self.buffer.valid)?;
        Some(self.positions.of(self.buffer.text(), offset, unit))
    }

    /// The user's own state, as in [`Lexer::extras`](crate::lexer::Lexer::extras).
    pub fn extras(&mut self) -> &mut T::Extras {
        self.state.extras()
    }

    /// As [`Lexer::mode`](crate::lexer::Lexer::mode).
    pub fn mode(&self) -> T::Mode {
        self.state.modes.mode()
    }

    /// As [`Lexer::begin`](crate::lexer::Lexer::begin).
    pub fn begin(&mut self, mode: T::Mode) {
        self.state.modes.begin(mode, self.span.clone());
    }

    /// As [`Lexer::push`](crate::lexer::Lexer::push).
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeStackFull`]
    pub fn push(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.state.modes.push(mode, self.span.clone())
    }

    /// As [`Lexer::pop`](crate::lexer::Lexer::pop).
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeStackEmpty`]
    pub fn pop(&mut self) -> Result<(), Error> {
        self.state.modes.pop(self.span.clone())
    }

    /// As [`Lexer::open_modes`](crate::lexer::Lexer::open_modes).
    pub fn open_modes(
        &self,
    ) -> impl DoubleEndedIterator<Item = (T::Mode, Span)> + ExactSizeIterator + '_ {
        OpenModes::open(Some(&self.state.modes))
    }

    fn is_closed(&self) -> bool {
        self.has_ended || self.buffer.is_finished
    }

    #[inline]
    fn base(&self) -> usize {
        self.buffer.base as usize
    }

    /// The last offset is left free, so that an end can always be told from one past it.
    #[inline]
    fn offsets_left(&self) -> usize {
        usize::MAX - 1 - self.base() - self.buffer.filled
    }

    /// Drops the input that is no longer needed, if room is short. Says how much may be added.
    fn make_room(&mut self, wanted: usize) -> usize {
        let needed = match self.state.has_queued() {
            true => self.match_start - self.base(),
            false => self.at.min(self.buffer.valid),
        };
        let spent = self.buffer.spent(needed, wanted);
        if spent > 0 {
            self.driver.shift(T::Automaton::TABLES, self.buffer.text(), spent);
            self.positions.shift(self.buffer.text(), spent);
            self.buffer.drop_first(spent);
            self.at -= spent;
        }
        wanted.min(self.offsets_left())
    }
}

#[cfg(feature = "alloc")]
impl<T: Lex<'static>> Stream<T> {
    /// Adds input, which may end anywhere, also inside a character.
    pub fn feed(&mut self, input: impl AsRef<[u8]>) {
        // Less is taken only where offsets would overflow, and the stream then ends with an error.
        _ = self.feed_some(input.as_ref());
    }
}

impl<T: Lex<'static>, B: Storage> fmt::Debug for Stream<T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("span", &self.span)
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
