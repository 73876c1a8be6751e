//! Changing the input, and the stack of inputs for include files.

use alloc::boxed::Box;
use alloc::format;
use std::io::{Cursor, Read};

use super::{Matched, Reading, Rules, ScanErrorKind, Scanner};

/// Low enough that a file which includes itself gets this error, and not the system's.
const MAX_DEPTH: usize = 200;

impl<'a, R: Rules<'a, Feed = Reading<'a>>> Scanner<'a, R, Reading<'a>> {
    /// Drops the rest of the current input and scans `input`: flex's `yyrestart`. The start
    /// condition stays. Text, offsets and line numbers are the new input's from now on.
    pub fn restart(&mut self, input: impl Read + 'a) {
        self.switch_to(Matched::reading(Box::new(input), self.matched.tables));
    }

    /// Scans `input`, and then goes on with the current one: flex's `yypush_buffer_state`.
    ///
    /// Past a depth of 200 it is [`ScanErrorKind::InputStackFull`].
    pub fn push_input(&mut self, input: impl Read + 'a) {
        if self.input_depth() == MAX_DEPTH {
            let message = format!("inputs are nested more than {MAX_DEPTH} deep");
            return self.matched.fail(ScanErrorKind::InputStackFull, message);
        }
        let outer = self.switch_to(Matched::reading(Box::new(input), self.matched.tables));
        self.suspended_inputs.push(outer);
    }

    /// Like [`push_input`](Self::push_input), for text in memory: flex's `yy_scan_bytes`.
    pub fn push_bytes(&mut self, text: impl AsRef<[u8]> + 'a) {
        self.push_input(Cursor::new(text));
    }

    /// How many inputs are pushed.
    pub fn input_depth(&self) -> usize {
        self.suspended_inputs.len()
    }

    /// Drops the rest of a pushed input, and returns to the one before: flex's
    /// `yypop_buffer_state`. If none was pushed it returns false and does nothing.
    pub fn pop_input(&mut self) -> bool {
        self.resume_outer()
    }
}
