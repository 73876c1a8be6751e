//! Gives back the `s` of a match of flex's `r/s`.

use alloc::vec::Vec;

use super::{DEAD, NO_RULE, Tables};

/// The first of a code's two cells in [`Tables::cuts`]; it says what the second is.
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
    /// Where the token ends in a match of rule `code` on `input[start..end]`.
    #[inline(always)]
    pub fn cut(&self, code: u32, input: &[u8], start: usize, end: usize) -> usize {
        let cell = |index| self.cuts.get_or_zero(2 * code as usize + index);
        match cell(0) {
            Cut::HEAD => (0..cell(1)).fold(start, |at, _| at + self.class_at(input, at).1),
            Cut::TAIL => (0..cell(1)).fold(end, |at, _| self.previous(input, at)),
            Cut::SEARCH => self.longest_head(cell(1) as usize, input, start, end),
            _ => end,
        }
    }

    /// The end of the longest head whose rest matches the context.
    fn longest_head(&self, entry: usize, input: &[u8], start: usize, end: usize) -> usize {
        let accepts = |state: u32| self.accept.get(state as usize) != NO_RULE;
        let mut is_head_end = Vec::new();
        // The match has shown that `^` holds, and the helper was built without it.
        let mut state = self.start_in(entry, 0);
        let mut at = start;
        while state != DEAD {
            is_head_end.resize(at - start, false);
            is_head_end.push(accepts(state));
            if at == end {
                break;
            }
            let (class, len) = self.class_at(input, at);
            state = self.step(state, class);
            at += len;
        }
        let mut state = self.start_in(entry + 1, 0);
        let mut at = end;
        while at > start && !(accepts(state) && is_head_end.get(at - start) == Some(&true)) {
            at = self.previous(input, at);
            state = self.step(state, self.class_at(input, at).0);
        }
        at
    }
}
