//! The current mode, and the stack of modes to return to.

use crate::util::Pile;

const MAX_DEPTH: usize = 1 << 24;

/// `S` holds the suspended modes: a `Vec`, or a stack that is cheap to clone.
#[derive(Clone, Default, PartialEq)]
pub struct ModeStack<M, S> {
    pub current: M,
    pub suspended: S,
}

impl<M: Copy, S: Pile<M>> ModeStack<M, S> {
    /// Returns false, and changes nothing, if the stack is full.
    #[must_use]
    pub fn push(&mut self, mode: M) -> bool {
        let has_room = self.suspended.height() < MAX_DEPTH && self.suspended.put(self.current);
        if has_room {
            self.current = mode;
        }
        has_room
    }

    /// Returns false, and changes nothing, if the stack is empty.
    #[must_use]
    pub fn pop(&mut self) -> bool {
        self.suspended.lift().map(|mode| self.current = mode).is_some()
    }
}
