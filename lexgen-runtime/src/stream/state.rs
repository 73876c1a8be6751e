//! What a stream keeps between tokens, and the short-lived [`Lexer`] that runs each rule.

use super::lend::{Lend, Lent};
use crate::dfa::ActionId;
use crate::error::{Error, ErrorKind};
use crate::input::source::Span;
use crate::input::source::sealed::Sealed;
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::lexer::callback::Step;
use crate::lexer::modes::OpenModes;
use crate::lexer::queue::Queue;
use crate::util::deque::Deque;
use crate::util::home::Home;
use crate::util::{List, SmallList};

const POISONED: &str = "a callback of this stream has panicked";

pub(super) type Spanned<'b, T> = (Result<Lent<'b, T>, <T as Lex<'static>>::Error>, Span);

pub(super) struct State<T: Lex<'static>> {
    pub modes: OpenModes<T::Mode>,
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
        Self { modes, extras: Some(extras), queue, slices, slices_lent: 0, lost: None }
    }

    pub fn extras(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(POISONED)
    }

    #[inline]
    pub fn has_queued(&self) -> bool {
        !self.queue.is_empty() || self.lost.is_some()
    }

    /// The token of a rule that only names a variant, for which any lexer will do.
    #[inline(always)]
    pub fn name<'b>(&mut self, action: ActionId) -> Option<Result<Lent<'b, T>, T::Error>>
    where
        T: Lend<'static, 'b>,
    {
        let extras = self.extras.take().expect(POISONED);
        let mut lexer = Lexer::<Lent<'b, T>>::new(Sealed::from_checked(&[]), extras);
        let token = Lex::act(&mut lexer, action).into_item();
        self.extras = Some(lexer.extras);
        token
    }

    /// Runs a rule on `token`, which starts at `span.start` in the stream.
    #[inline]
    pub fn run<'b>(
        &mut self,
        token: &'b [u8],
        span: Span,
        rule: impl FnOnce(&mut Lexer<'b, Lent<'b, T>>) -> Step<'b, Lent<'b, T>>,
    ) -> Option<Spanned<'b, T>>
    where
        T: Lend<'static, 'b>,
    {
        let extras = self.extras.take().expect(POISONED);
        let mut lexer = Lexer::<Lent<'b, T>>::new(Sealed::from_checked(token), extras);
        (lexer.base, lexer.start, lexer.end) = (span.start, span.start, span.end);
        (lexer.is_in_stream, lexer.slow_until) = (true, usize::MAX);
        let has_modes = core::mem::size_of::<T::Mode>() > 0;
        if has_modes {
            core::mem::swap(&mut lexer.parts.make().modes, &mut self.modes);
        }
        let item = rule(&mut lexer).into_item().map(|item| (item, lexer.span()));
        if has_modes {
            core::mem::swap(&mut lexer.parts.make().modes, &mut self.modes);
        }
        if let Some(parts) = lexer.parts.get_mut().filter(|it| !it.queue.entries.is_empty()) {
            self.keep(&mut parts.queue, token, span.start);
        }
        self.extras = Some(lexer.extras);
        item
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
        Some((item.map_err(T::convert_error), span))
    }
}
