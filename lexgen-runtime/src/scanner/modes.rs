//! The start condition, and the stack of those to return to.

use super::{Rules, ScanErrorKind, Scanner};

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// The start condition of the next match: flex's `YY_START`.
    #[inline]
    pub fn mode(&self) -> R::Mode {
        self.modes.current
    }

    /// Replaces the start condition: flex's `BEGIN`.
    #[inline]
    pub fn begin(&mut self, mode: R::Mode) {
        self.modes.current = mode;
    }

    /// Enters `mode` until the matching [`pop`](Self::pop): flex's `yy_push_state`.
    ///
    /// Past a depth of 2²⁴ it is [`ScanErrorKind::ModeStackFull`].
    pub fn push(&mut self, mode: R::Mode) {
        if !self.modes.push(mode) {
            self.matched.fail(ScanErrorKind::ModeStackFull, "nesting is too deep");
        }
    }

    /// Returns to the start condition that the last [`push`](Self::push) left: flex's
    /// `yy_pop_state`. If there is none it is [`ScanErrorKind::ModeStackEmpty`].
    pub fn pop(&mut self) {
        if !self.modes.pop() {
            self.matched.fail(ScanErrorKind::ModeStackEmpty, "nothing is open to close");
        }
    }

    /// The start condition that [`pop`](Self::pop) would leave the scanner in: flex's
    /// `yy_top_state`. With nothing pushed, that is the current one.
    pub fn top(&self) -> R::Mode {
        self.modes.suspended.last().copied().unwrap_or(self.modes.current)
    }

    /// How many start conditions are pushed.
    pub fn depth(&self) -> usize {
        self.modes.suspended.len()
    }
}
