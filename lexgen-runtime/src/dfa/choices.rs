//! States in which more than the state decides the rule: look-ahead, and runners-up for REJECT.

use super::{DEAD, NO_RULE, Tables};

/// A choice is a code, the offset of the set that the next class must be in, and the entries of
/// the automata that must and must not match next (0 for none). [`NO_RULE`] ends a list.
pub const CHOICE_CELLS: usize = 4;

struct Choice {
    code: u32,
    followed_by: usize,
    not_followed_by: usize,
}

impl Tables<'_> {
    /// The rules that match in `state` at `at`, best first. Runners-up are there only if the
    /// spec can reject. Raises `reach` past what was looked at, the end counting as one byte.
    pub fn matches_in<'a>(
        &'a self,
        state: u32,
        input: &'a [u8],
        at: usize,
        reach: &'a mut usize,
    ) -> impl Iterator<Item = u32> + 'a {
        let (class, len) = self.class_at(input, at);
        if self.is_conditional(state) {
            *reach = (*reach).max(at + len.max(1));
        }
        self.choices_before(state, class).filter_map(move |choice| {
            let mut looks =
                |entry, wanted| entry == 0 || self.probe(entry, input, at, reach) == wanted;
            (looks(choice.followed_by, true) && looks(choice.not_followed_by, false))
                .then_some(choice.code)
        })
    }

    /// The winner in a conditional state, if the next symbol is enough to tell.
    #[inline(never)]
    pub fn settle(&self, state: u32, input: &[u8], at: usize) -> u32 {
        match self.choices_before(state, self.class_at(input, at).0).next() {
            Some(Choice { code, followed_by: 0, not_followed_by: 0 }) => code,
            _ => NO_RULE,
        }
    }

    fn choices_before(&self, state: u32, class: usize) -> impl Iterator<Item = Choice> + '_ {
        let list = self.choice_lists.get_or_zero(state as usize) as usize;
        let sole =
            Some(self.accept.get(state as usize)).filter(|&code| list == 0 && code != NO_RULE);
        let cell = |index| self.choices.get_or_zero(index);
        let listed = (list..)
            .step_by(CHOICE_CELLS)
            .take_while(move |&index| cell(index) != NO_RULE)
            .filter(move |&index| {
                self.class_sets.get_or_zero(cell(index + 1) as usize + class) != 0
            })
            .map(move |index| Choice {
                code: cell(index),
                followed_by: cell(index + 2) as usize,
                not_followed_by: cell(index + 3) as usize,
            });
        sole.map(|code| Choice { code, followed_by: 0, not_followed_by: 0 })
            .into_iter()
            .chain(listed)
    }

    /// Whether the automaton of `entry` matches any text that starts at `at`.
    fn probe(&self, entry: usize, input: &[u8], mut at: usize, reach: &mut usize) -> bool {
        let mut state = self.start_at(entry, input, at);
        while state != DEAD {
            if self.accept.get(state as usize) != NO_RULE {
                return true;
            }
            let (class, len) = self.class_at(input, at);
            *reach = (*reach).max(at + len.max(1));
            if self.choices_before(state, class).next().is_some() {
                return true;
            }
            state = if len == 0 { DEAD } else { self.step(state, class) };
            at += len;
        }
        false
    }
}
