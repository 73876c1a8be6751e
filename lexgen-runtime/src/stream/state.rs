//! What a stream keeps between tokens, and the short-lived [`Lexer`] that runs each rule.

use super::lend::{Lend, Lent};
use crate::dfa::Hit;
use crate::error::{Error, ErrorKind};
use crate::input::source::Span;
use crate::input::source::sealed::Sealed;
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::lexer::behind::Previous;
use crate::lexer::callback::Step;
use crate::lexer::margins::Margins;
use crate::lexer::modes::OpenModes;
use crate::lexer::queue::Queue;
use crate::util::deque::Deque;
use crate::util::home::Home;
use crate::util::{List, SmallList};

const LENT: &str = "the extras are away only while a rule runs";

type Item<'b, T> = Result<Lent<'b, T>, <T as Lex<'static>>::Error>;
pub(super) type Spanned<'b, T> = (Item<'b, T>, Span);

pub(super) struct State<T: Lex<'static>> {
    pub modes: OpenModes<T::Mode>,
    /// The end of the last token, and what `after` asks of it.
    pub last: (usize, Previous),
    /// Absent only while a callback runs.
    extras: Option<T::Extras>,
    /// Queued tokens can't borrow while they wait. Their slices are emptied, and the places of
    /// those in the stream are kept here, in order.
    queue: Deque<(Result<T, Error>, Span)>,
    slices: SmallList<(usize, usize), 8>,
    slices_lent: usize,
    /// The span of the first token that found the queue full.
    lost: Option<Span>,
}

impl<T: Lex<'static>> State<T> {
    pub fn new(extras: T::Extras) -> Self {
        let (modes, queue, slices) = Default::default();
        Self {
            modes,
            last: Default::default(),
            extras: Some(extras),
            queue,
            slices,
            slices_lent: 0,
            lost: None,
        }
    }

    pub fn extras(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(LENT)
    }

    #[inline]
    pub fn has_queued(&self) -> bool {
        !self.queue.is_empty() || self.lost.is_some()
    }

    /// The token of a pure action, for which any lexer with its text will do.
    #[inline(always)]
    pub fn run_pure<'b>(&mut self, text: &'b [u8], hit: Hit) -> Lent<'b, T>
    where
        T: Lend<'static, 'b>,
    {
        let extras = self.extras.take().expect(LENT);
        let span = if T::PURE_ACTIONS > T::PLAIN_ACTIONS { hit.start..hit.end } else { 0..0 };
        let mut lexer = Lexer::<Lent<'b, T>>::new(Sealed::piece(text, span.clone()), extras);
        (lexer.start, lexer.end) = (0, span.len());
        let Step::Emit(token) = Lex::act(&mut lexer, hit.action) else {
            unreachable!("a pure action gives a token")
        };
        self.extras = Some(lexer.extras);
        token
    }

    /// Runs a rule on `text[token]`, of which the automaton has matched up to `matched`. `text`
    /// starts at `base` in the stream. Returns the item, and where in `text` the token now ends.
    #[inline(never)]
    pub fn run<'b>(
        &mut self,
        (text, base): (&'b [u8], usize),
        token: Span,
        matched: usize,
        rule: impl FnOnce(&mut Lexer<'b, Lent<'b, T>>) -> Step<'b, Lent<'b, T>>,
    ) -> (Option<Item<'b, T>>, usize)
    where
        T: Lend<'static, 'b>,
    {
        let (extras, bytes) = (self.extras.take().expect(LENT), &text[token.clone()]);
        let mut lexer = Lexer::<Lent<'b, T>>::new(Sealed::piece(text, token.clone()), extras);
        let (source, start) = (lexer.source, base + token.start);
        (lexer.base, lexer.start, lexer.end) = (start, start, base + matched);
        lexer.margins = Some(Margins::new(&text[..token.start], &text[matched..]));
        (lexer.gap_start, lexer.slow_until) = (self.last.0, usize::MAX);
        let mut loan = Loan { lexer: None, modes: &mut self.modes, extras: &mut self.extras };
        let lexer = loan.start(lexer);
        let item = rule(lexer).into_item();
        // The rule may have given text back. If it has put another lexer in this one's place,
        // that one's position means nothing here.
        let end = if lexer.reads(source) && lexer.is_in_stream() {
            lexer.cursor() - base
        } else {
            token.end
        };
        let parts = lexer.parts.get_mut().filter(|parts| !parts.queue.entries.is_empty());
        let queue = parts.map(|parts| core::mem::take(&mut parts.queue));
        drop(loan);
        if let Some(mut queue) = queue {
            self.keep(&mut queue, bytes, start);
        }
        (item, end)
    }

    /// An error that has no text to show, as the lexer's own type.
    pub fn convert(&mut self, error: Error) -> T::Error {
        let extras = self.extras.take().expect(LENT);
        let mut lexer = Lexer::<T>::new(Sealed::from_checked(&[]), extras);
        let at = error.span().start;
        (lexer.base, lexer.start, lexer.end) = (at, at, at);
        (lexer.margins, lexer.slow_until) = (Some(Margins::default()), usize::MAX);
        let mut loan = Loan { lexer: None, modes: &mut self.modes, extras: &mut self.extras };
        T::convert_error(loan.start(lexer), error)
    }

    fn keep<'b>(&mut self, queue: &mut Queue<Lent<'b, T>>, token: &'b [u8], base: usize)
    where
        T: Lend<'static, 'b>,
    {
        self.slices.truncate(0);
        self.slices_lent = 0;
        while let Some((item, span)) = queue.pop() {
            let kept_slices = self.slices.len();
            let mut note_place = |slice: &'b T::Source| {
                let (start, len) = match slice.bytes() {
                    [] => (0, 0),
                    bytes => {
                        (bytes.as_ptr().addr().checked_sub(token.as_ptr().addr())?, bytes.len())
                    }
                };
                let is_kept = start + len <= token.len() && self.slices.push((base + start, len));
                is_kept.then(|| Sealed::from_checked(&[]))
            };
            let item = item.and_then(|token| {
                token
                    .lend(&mut note_place)
                    .ok_or(Error::of_kind(ErrorKind::QueuedBorrow, span.clone()))
            });
            if item.is_err() {
                self.slices.truncate(kept_slices);
            }
            if !self.queue.push((item, span.clone())) {
                self.lost.get_or_insert(span);
            }
        }
    }

    /// `text` starts at `base` in the stream.
    pub fn dequeue<'b>(&mut self, text: &'b [u8], base: usize) -> Option<Spanned<'b, T>>
    where
        T: Lend<'static, 'b>,
    {
        let overflow = |span: Span| (Err(Error::of_kind(ErrorKind::QueueFull, span.clone())), span);
        let (item, span) = self.queue.pop().or_else(|| self.lost.take().map(overflow))?;
        let mut next_slice = |_| {
            let (start, len) = *self.slices.get(self.slices_lent)?;
            self.slices_lent += 1;
            Some(Sealed::from_checked(&text[start - base..][..len]))
        };
        let lost = Error::of_kind(ErrorKind::QueuedBorrow, span.clone());
        let item = item.and_then(|token| token.lend(&mut next_slice).ok_or(lost));
        Some((item.map_err(|error| self.convert(error)), span))
    }
}

/// A stream's modes and extras while a lexer has them. They come back even if a callback panics.
struct Loan<'a, 's, T: Lex<'s>> {
    lexer: Option<Lexer<'s, T>>,
    modes: &'a mut OpenModes<T::Mode>,
    extras: &'a mut Option<T::Extras>,
}

impl<'s, T: Lex<'s>> Loan<'_, 's, T> {
    #[inline(always)]
    fn start(&mut self, lexer: Lexer<'s, T>) -> &mut Lexer<'s, T> {
        let lexer = self.lexer.insert(lexer);
        if size_of::<T::Mode>() > 0 {
            core::mem::swap(&mut lexer.parts.make().modes, self.modes);
        }
        lexer
    }
}

impl<'s, T: Lex<'s>> Drop for Loan<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let Some(mut lexer) = self.lexer.take() else { return };
        if size_of::<T::Mode>() > 0 {
            core::mem::swap(&mut lexer.parts.make().modes, self.modes);
        }
        *self.extras = Some(lexer.extras);
    }
}
