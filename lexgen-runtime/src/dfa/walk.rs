//! The quick engine over tables: the table back end, and the cold parts of the match back end.

use super::{DEAD, NO_RULE, Tables};

impl Tables<'_> {
    /// Goes on with the token at `start`, from `state` at `at`, until there is no edge. Returns
    /// the code there, and the position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk(&self, input: &[u8], start: usize, mut state: u32, mut at: usize) -> (u32, usize) {
        while at < input.len() {
            let byte = input[at];
            let next = self.step(state, self.class_of_byte(byte));
            if next != DEAD {
                state = next;
                at += 1;
            } else if self.is_text && byte >= 0x80 {
                let (class, len) = self.class_at(input, at);
                let next = self.step(state, class);
                if next == DEAD {
                    break;
                }
                state = next;
                at += len;
            } else {
                break;
            }
        }
        let code = match self.accept.get(state as usize) {
            NO_RULE if self.is_conditional(state) => self.settle(state, input, at),
            code => self.refine(code, input, start, at),
        };
        (code, at)
    }
}
