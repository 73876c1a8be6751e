//! Gives back the `s` of a match of flex's `r/s`.

use alloc::vec::Vec;

use super::{ActionId, EntryId, Symbol, Tables};

/// The first of an action's two cells in [`Tables::cuts`]; it says what the second is.
pub struct Cut;

impl Cut {
    /// The number of symbols that `r` matches.
    pub const HEAD: u32 = 1;
    /// The number of symbols that `s` matches.
    pub const TAIL: u32 = 2;
    /// The entry of `r`, which that of `s` reversed follows.
    pub const SEARCH: u32 = 3;
}

impl Tables<'_> {
    /// Where the token ends in a match of `action` on `input[start..end]`.
    #[inline(always)]
    pub fn cut(&self, action: ActionId, input: &[u8], start: usize, end: usize) -> usize {
        let cell = |index| self.cuts.get_or_zero(2 * action.index() + index);
        match cell(0) {
            Cut::HEAD => (0..cell(1)).fold(start, |at, _| at + self.symbol_at(input, at).len),
            Cut::TAIL => (0..cell(1)).fold(end, |at, _| self.previous(input, at)),
            Cut::SEARCH => self.longest_head(EntryId(cell(1)), input, start, end),
            _ => end,
        }
    }

    /// The end of the longest head whose rest matches the context.
    fn longest_head(&self, head: EntryId, input: &[u8], start: usize, end: usize) -> usize {
        let accepts = |state| !self.action_in(state).is_none();
        let mut is_head_end = Vec::new();
        // The match has shown that `^` holds, and the helper was built without it.
        let mut state = self.start_in(head, 0);
        let mut at = start;
        while !state.is_dead() {
            is_head_end.resize(at - start, false);
            is_head_end.push(accepts(state));
            if at == end {
                break;
            }
            let Symbol { class, len } = self.symbol_at(input, at);
            state = self.step(state, class);
            at += len;
        }
        let mut state = self.start_in(EntryId(head.0 + 1), 0);
        let mut at = end;
        while at > start && !(accepts(state) && is_head_end.get(at - start) == Some(&true)) {
            at = self.previous(input, at);
            state = self.step(state, self.symbol_at(input, at).class);
        }
        at
    }
}
