//! The current mode, and the stack of modes to return to.

use core::fmt::Debug;

use super::{Lex, Lexer, Span};
use crate::error::{Error, ErrorKind};
use crate::util::stack::Stack;

const MAX_DEPTH: usize = 1 << 24;

/// Implemented by the enum that the derive makes. Its default is the initial mode.
pub trait Mode: Copy + Default + Eq + Debug {
    fn index(self) -> usize;
}

impl Mode for () {
    #[inline(always)]
    fn index(self) -> usize {
        0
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
pub(crate) struct ModeStack<M: Copy> {
    current: Frame<M>,
    suspended: Stack<Frame<M>>,
}

impl<M: Mode> ModeStack<M> {
    #[inline(always)]
    pub fn mode(&self) -> M {
        self.current.mode
    }

    #[inline]
    pub fn begin(&mut self, mode: M, token: Span) {
        (self.current.mode, self.current.entered) = (mode, (token.start, token.end));
    }

    pub fn push(&mut self, mode: M, token: Span) -> Result<(), Error> {
        if self.suspended.len() == MAX_DEPTH || !self.suspended.push(self.current) {
            return Err(Error::new(ErrorKind::ModeStackFull, token));
        }
        self.current.under = mix(self.current.under, self.mode().index() as u32);
        self.begin(mode, token);
        Ok(())
    }

    pub fn pop(&mut self, token: Span) -> Result<(), Error> {
        self.current = self.suspended.pop().ok_or(Error::new(ErrorKind::ModeStackEmpty, token))?;
        Ok(())
    }

    pub fn open(&self) -> impl DoubleEndedIterator<Item = (M, Span)> + ExactSizeIterator + '_ {
        let frame = |index| self.suspended.get(index).unwrap_or(self.current);
        let first = usize::from(frame(0).mode == M::default());
        let frames = (first..self.suspended.len() + 1).map(frame);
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
        self.modes.mode()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn begin(&mut self, mode: T::Mode) {
        self.is_peek_valid = false;
        self.modes.begin(mode, self.span());
    }

    /// Enters `mode` until the matching [`pop`](Self::pop).
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeStackFull`] past a depth of 2²⁴, or of 32 without the `alloc` feature.
    pub fn push(&mut self, mode: T::Mode) -> Result<(), Error> {
        self.is_peek_valid = false;
        self.modes.push(mode, self.span())
    }

    /// Returns to the mode that the last [`push`](Self::push) left.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeStackEmpty`] if nothing was pushed. The mode is then kept.
    pub fn pop(&mut self) -> Result<(), Error> {
        self.is_peek_valid = false;
        self.modes.pop(self.span())
    }

    /// The modes entered and not yet left, outermost first, each with the span of the token that
    /// entered it. The initial mode at the bottom of the stack is not among them.
    pub fn open_modes(
        &self,
    ) -> impl DoubleEndedIterator<Item = (T::Mode, Span)> + ExactSizeIterator + use<'_, 's, T> {
        self.modes.open()
    }
}
