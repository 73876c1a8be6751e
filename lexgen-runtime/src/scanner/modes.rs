//! The start condition, and the stack of those to return to.

use super::{Rules, ScanErrorKind, Scanner};

const MAX_DEPTH: usize = 1 << 24;

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// The start condition of the next match: flex's `YY_START`.
    #[inline]
    pub fn mode(&self) -> R::Mode {
        self.mode
    }

    /// Replaces the start condition: flex's `BEGIN`.
    #[inline]
    pub fn begin(&mut self, mode: R::Mode) {
        self.mode = mode;
    }

    /// Enters `mode` until the matching [`pop`](Self::pop): flex's `yy_push_state`.
    ///
    /// Past a depth of 2²⁴ it is [`ScanErrorKind::ModeStackFull`].
    pub fn push(&mut self, mode: R::Mode) {
        if self.depth() == MAX_DEPTH {
            return self.matched.fail(ScanErrorKind::ModeStackFull, "nesting is too deep");
        }
        self.suspended_modes.push(core::mem::replace(&mut self.mode, mode));
    }

    /// Returns to the start condition that the last [`push`](Self::push) left: flex's
    /// `yy_pop_state`. If there is none it is [`ScanErrorKind::ModeStackEmpty`].
    pub fn pop(&mut self) {
        match self.suspended_modes.pop() {
            Some(mode) => self.mode = mode,
            None => self.matched.fail(ScanErrorKind::ModeStackEmpty, "nothing is open to close"),
        }
    }

    /// The start condition that [`pop`](Self::pop) would leave the scanner in: flex's
    /// `yy_top_state`. With nothing pushed, that is the current one.
    pub fn top(&self) -> R::Mode {
        self.suspended_modes.last().copied().unwrap_or(self.mode)
    }

    /// How many start conditions are pushed.
    pub fn depth(&self) -> usize {
        self.suspended_modes.len()
    }
}
