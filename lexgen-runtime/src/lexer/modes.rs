//! A derived lexer's modes, each with the token that entered it.

use core::fmt::Debug;

use super::{Lex, Lexer, Peek, Span};
use crate::dfa::EntryId;
use crate::error::{Error, ErrorKind};
use crate::search::ModeStack;
use crate::util::home::{Home, OnDemand};
use crate::util::stack::Stack;

/// Implemented by the enum that the derive makes. Its default is the initial mode.
pub trait Mode: Copy + Default + Eq + Debug {
    /// Where a lexer keeps its stack of modes, and with it all that it seldom needs.
    type Home<T: Default>: Home<T>;

    fn entry(self) -> EntryId;
}

impl Mode for () {
    type Home<T: Default> = OnDemand<T>;

    #[inline(always)]
    fn entry(self) -> EntryId {
        EntryId(0)
    }
}

#[derive(Clone, Copy, Default)]
struct Frame<M> {
    mode: M,
    /// A hash of the modes under this one, so that deep stacks that differ are told apart at once.
    under: u32,
    /// The span of the token that entered the mode.
    entered: (usize, usize),
}

/// Where a mode was entered has no bearing on the tokens to come.
impl<M: PartialEq> PartialEq for Frame<M> {
    fn eq(&self, other: &Self) -> bool {
        self.mode == other.mode && self.under == other.under
    }
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct OpenModes<M: Copy>(ModeStack<Frame<M>, Stack<Frame<M>>>);

impl<M: Mode> OpenModes<M> {
    #[inline(always)]
    pub fn mode(&self) -> M {
        self.0.current.mode
    }

    #[inline]
    pub fn is_new(&self) -> bool {
        self.mode() == M::default()
            && self.0.current.entered == (0, 0)
            && self.0.suspended.len() == 0
    }

    #[inline]
    pub fn begin(&mut self, mode: M, token: Span) {
        (self.0.current.mode, self.0.current.entered) = (mode, (token.start, token.end));
    }

    pub fn push(&mut self, mode: M, token: Span) -> Result<(), Error> {
        let under = mix(self.0.current.under, self.mode().entry().0);
        let is_pushed = self.0.push(Frame { mode, under, entered: (token.start, token.end) });
        is_pushed.then_some(()).ok_or(Error::of_kind(ErrorKind::ModeStackFull, token))
    }

    pub fn pop(&mut self, token: Span) -> Result<(), Error> {
        self.0.pop().then_some(()).ok_or(Error::of_kind(ErrorKind::ModeStackEmpty, token))
    }

    /// Of `modes`, or else of a new lexer.
    pub fn open(
        modes: Option<&Self>,
    ) -> impl DoubleEndedIterator<Item = (M, Span)> + ExactSizeIterator + '_ {
        let frame = move |index| {
            let frame =
                modes.map(|Self(stack)| stack.suspended.get(index).unwrap_or(stack.current));
            frame.unwrap_or_default()
        };
        let first = usize::from(frame(0).mode == M::default());
        let frames = (first..modes.map_or(0, |Self(stack)| stack.suspended.len()) + 1).map(frame);
        frames.map(|frame| (frame.mode, frame.entered.0..frame.entered.1))
    }
}

/// Adds `value` to a hash.
pub(crate) fn mix(hash: u32, value: u32) -> u32 {
    (hash.rotate_left(13) ^ value).wrapping_add(1).wrapping_mul(0x9E37_79B1)
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The mode that the next token is lexed in.
    #[inline(always)]
    pub fn mode(&self) -> T::Mode {
        match self.parts.get() {
            Some(parts) => parts.modes.mode(),
            None => T::Mode::default(),
        }
    }

    /// Replaces the current mode.
    #[inline]
    pub fn begin(&mut self, mode: T::Mode) {
        self.peek = Peek::Stale;
        let token = self.span();
        self.parts.make().modes.begin(mode, token);
    }

    /// Enters `mode` until the matching [`pop`](Self::pop).
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeStackFull`] past a depth of 2²⁴, or of 32 without the `alloc` feature.
    pub fn push(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.peek = Peek::Stale;
        let token = self.span();
        self.parts.make().modes.push(mode, token)
    }

    /// Returns to the mode that the last [`push`](Self::push) left.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeStackEmpty`] if nothing was pushed. The mode is then kept.
    pub fn pop(&mut self) -> Result<(), Error> {
        self.peek = Peek::Stale;
        let token = self.span();
        self.parts.make().modes.pop(token)
    }

    /// The modes entered and not yet left, outermost first, each with the span of the token that
    /// entered it. The initial mode at the bottom of the stack is not among them.
    pub fn open_modes(
        &self,
    ) -> impl DoubleEndedIterator<Item = (T::Mode, Span)> + ExactSizeIterator + use<'_, 's, T> {
        OpenModes::open(self.parts.get().map(|parts| &parts.modes))
    }
}
