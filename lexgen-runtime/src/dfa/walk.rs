//! The fast path over tables: the table back end, and the cold parts of the match back end.

use super::{ActionId, StateId, Symbol, Tables};

impl Tables<'_> {
    /// Goes on with the token at `start`, from `state` at `at`, until there is no edge. Returns
    /// the action there, and the position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk(
        &self,
        input: &[u8],
        start: usize,
        mut state: StateId,
        mut at: usize,
    ) -> (ActionId, usize) {
        debug_assert!(start <= at && at <= input.len());
        while at < input.len() {
            let byte = input[at];
            let next = self.step(state, self.class_of_byte(byte));
            if !next.is_dead() {
                state = next;
                at += 1;
            } else if self.is_text && byte >= 0x80 {
                let Symbol { class, len } = self.symbol_at(input, at);
                let next = self.step(state, class);
                if next.is_dead() {
                    break;
                }
                state = next;
                at += len;
            } else {
                break;
            }
        }
        #[cfg(not(lexgen_omit = "choices"))]
        if self.is_conditional(state) {
            return (self.settle(state, input, at), at);
        }
        (self.refine(self.action_in(state), input, start, at), at)
    }
}
