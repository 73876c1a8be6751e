//! The fast path over tables: the table back end, and the cold parts of the match back end.

#[cfg(not(lexgen_omit = "text"))]
use super::bytes_at;
use super::{ActionId, StateId, Tables};
#[cfg(not(lexgen_omit = "text"))]
use crate::input::utf8;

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
        while let Some(&byte) = input.get(at) {
            let next = self.step(state, self.class_of_byte(byte));
            if !next.is_dead() {
                (state, at) = (next, at + 1);
                continue;
            }
            #[cfg(not(lexgen_omit = "text"))]
            if self.is_text && byte >= 0x80 {
                let before = at;
                (state, at) = self.walk_wide(input, state, at);
                if at > before && input.get(at).is_some_and(u8::is_ascii) {
                    continue;
                }
            }
            break;
        }
        #[cfg(not(lexgen_omit = "choices"))]
        if self.is_conditional(state) {
            return (self.settle(state, input, at), at);
        }
        match self.action_in(state) {
            ActionId::NONE => (ActionId::failed_in(state), at),
            action => (self.refine(action, input, start, at), at),
        }
    }

    /// Goes on until there is no edge, or a character of ASCII.
    #[cfg(not(lexgen_omit = "text"))]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_wide(&self, input: &[u8], mut state: StateId, mut at: usize) -> (StateId, usize) {
        loop {
            if self.letters[0].get_or_zero(state.index()) != 0 {
                at = self.after_letters(input, at);
            }
            let Some(0x80..) = input.get(at) else { return (state, at) };
            let (code_point, len) = utf8::decode(input, at);
            let next = self.step(state, self.class_of_wide(code_point));
            if next.is_dead() {
                return (state, at);
            }
            (state, at) = (next, at + len);
        }
    }

    /// Tests the characters by their bytes, without decoding them.
    #[cfg(not(lexgen_omit = "text"))]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after_letters(&self, input: &[u8], mut at: usize) -> usize {
        let [_, blocks, bits] = self.letters;
        let is_letter = |block: usize, last: u8| {
            let cell = 2 * blocks.get(block) as usize + usize::from(last >> 5 & 1);
            bits.get_or_zero(cell) >> (last & 31) & 1 != 0
        };
        loop {
            at += match bytes_at(input, at) {
                Some(&[a @ 0xC0..=0xDF, b, _]) if is_letter(usize::from(a & 0x1F), b) => 2,
                Some(&[a @ 0xE0..=0xEF, b, c])
                    if is_letter(usize::from(a & 0x0F) << 6 | usize::from(b & 0x3F), c) =>
                {
                    3
                }
                _ => return at,
            };
        }
    }
}
