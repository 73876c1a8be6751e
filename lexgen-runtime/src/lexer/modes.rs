//! The current mode, and the stack of modes to return to.

use core::fmt::Debug;

use super::{Lex, Lexer, Span};
use crate::error::{Error, ErrorKind};
use crate::small_list::{List, SmallList};

/// The depth of the stack without an allocator.
const INLINE_DEPTH: usize = if cfg!(feature = "alloc") { 8 } else { 32 };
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
    /// The span of the token that entered the mode.
    entered: (usize, usize),
}

#[derive(Clone, Default)]
pub(super) struct ModeStack<M> {
    current: Frame<M>,
    suspended: SmallList<Frame<M>, INLINE_DEPTH>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The mode that the next token is lexed in.
    #[inline(always)]
    pub fn mode(&self) -> T::Mode {
        self.modes.current.mode
    }

    /// Replaces the current mode.
    #[inline]
    pub fn begin(&mut self, mode: T::Mode) {
        self.modes.current = Frame { mode, entered: (self.start, self.end) };
    }

    /// Enters `mode` until the matching [`pop`](Self::pop).
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeStackFull`] past a depth of 2²⁴, or of 32 without the `alloc` feature.
    pub fn push(&mut self, mode: T::Mode) -> Result<(), Error> {
        let ModeStack { current, suspended } = &mut self.modes;
        if suspended.len() == MAX_DEPTH || !suspended.push(*current) {
            return Err(Error::new(ErrorKind::ModeStackFull, self.span()));
        }
        self.begin(mode);
        Ok(())
    }

    /// Returns to the mode that the last [`push`](Self::push) left.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::ModeStackEmpty`] if nothing was pushed. The mode is then kept.
    pub fn pop(&mut self) -> Result<(), Error> {
        let ModeStack { current, suspended } = &mut self.modes;
        let Some(&frame) = suspended.last() else {
            return Err(Error::new(ErrorKind::ModeStackEmpty, self.span()));
        };
        *current = frame;
        suspended.truncate(suspended.len() - 1);
        Ok(())
    }

    /// The modes entered and not yet left, outermost first, each with the span of the token that
    /// entered it. The initial mode at the bottom of the stack is not among them.
    pub fn open_modes(&self) -> impl DoubleEndedIterator<Item = (T::Mode, Span)> {
        let ModeStack { current, suspended } = &self.modes;
        let mut frames = suspended.iter().chain([current]);
        if suspended.first().unwrap_or(current).mode == T::Mode::default() {
            frames.next();
        }
        frames.map(|frame| (frame.mode, frame.entered.0..frame.entered.1))
    }
}
