//! States in which more than the state decides the rule: look-ahead, and runners-up for REJECT.

use super::{ActionId, ClassId, EntryId, StateId, Symbol, Tables};

/// A choice is an action, the offset of the set that the next class must be in, and the entries of
/// the automata that must and must not match next (0 for none). No action ends a list.
pub const CHOICE_CELLS: usize = 4;

struct Choice {
    action: ActionId,
    followed_by: Option<EntryId>,
    not_followed_by: Option<EntryId>,
}

impl Tables<'_> {
    /// The rules that match in `state` at `at`, best first. Runners-up are there only if the
    /// spec can reject. Raises `reach` past what was looked at, the end counting as one byte.
    pub fn matches_in<'a>(
        &'a self,
        state: StateId,
        input: &'a [u8],
        at: usize,
        reach: &'a mut usize,
    ) -> impl Iterator<Item = ActionId> + 'a {
        let Symbol { class, len } = self.symbol_at(input, at);
        if self.is_conditional(state) {
            *reach = (*reach).max(at + len.max(1));
        }
        self.choices_before(state, class).filter_map(move |choice| {
            let mut follows = |entry| self.probe(entry, input, at, reach);
            (choice.followed_by.is_none_or(&mut follows)
                && !choice.not_followed_by.is_some_and(follows))
            .then_some(choice.action)
        })
    }

    /// The winner in a conditional state, if the next symbol is enough to tell.
    #[inline(never)]
    pub fn settle(&self, state: StateId, input: &[u8], at: usize) -> ActionId {
        match self.choices_before(state, self.symbol_at(input, at).class).next() {
            Some(Choice { action, followed_by: None, not_followed_by: None }) => action,
            _ => ActionId::NONE,
        }
    }

    fn choices_before(&self, state: StateId, class: ClassId) -> impl Iterator<Item = Choice> + '_ {
        let list = self.choice_lists.get_or_zero(state.index()) as usize;
        let sole = Some(self.action_in(state)).filter(|action| list == 0 && !action.is_none());
        let cell = |index| self.choices.get_or_zero(index);
        let entry = move |index| Some(EntryId(cell(index))).filter(|entry| entry.0 != 0);
        let listed = (list..)
            .step_by(CHOICE_CELLS)
            .take_while(move |&index| cell(index) != 0)
            .filter(move |&index| {
                self.class_sets.get_or_zero(cell(index + 1) as usize + class.index()) != 0
            })
            .map(move |index| Choice {
                action: ActionId(cell(index)),
                followed_by: entry(index + 2),
                not_followed_by: entry(index + 3),
            });
        sole.map(|action| Choice { action, followed_by: None, not_followed_by: None })
            .into_iter()
            .chain(listed)
    }

    /// Whether the automaton of `entry` matches any text that starts at `at`.
    fn probe(&self, entry: EntryId, input: &[u8], mut at: usize, reach: &mut usize) -> bool {
        let mut state = self.start_at(entry, input, at);
        while !state.is_dead() {
            if !self.action_in(state).is_none() {
                return true;
            }
            let Symbol { class, len } = self.symbol_at(input, at);
            *reach = (*reach).max(at + len.max(1));
            if self.choices_before(state, class).next().is_some() {
                return true;
            }
            state = if len == 0 { StateId::DEAD } else { self.step(state, class) };
            at += len;
        }
        false
    }
}
