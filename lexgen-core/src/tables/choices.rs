//! The lists of rules for states that have more to say than one winner.

use super::{ActionIds, Packed};
use crate::automata::{Dfa, Entry, HELPER, Verdict};
use crate::spec::{RuleId, Spec};
use crate::util::hash::{Interner, Map};
use crate::util::sort::SharedSort;

/// The runtime's `choice_lists`, `choices` and `class_sets`.
pub(super) fn pack(spec: &Spec, dfa: &Dfa, actions: &ActionIds) -> [Packed; 3] {
    let entries: Map<Entry, u32> = dfa.entries.iter().copied().zip(0..).collect();
    let entry = |entry| entries.get(&entry).copied().unwrap_or(0);
    let mut class_sets = Interner::<Vec<u32>>::default();
    let (width, mut every_class) = (dfa.alphabet.class_count() + 1, None);
    // The first cell is the empty list.
    let mut choices = vec![0];
    let mut list_of = |verdict: &Verdict| {
        let start = choices.len() as u32;
        let lists = verdict.lists();
        let mut sets = Map::<RuleId, Vec<u32>>::default();
        for (index, rules) in lists.iter().enumerate() {
            for &rule in rules {
                sets.entry(rule).or_insert_with(|| vec![0; lists.len()])[index] = 1;
            }
        }
        let mut sets: Vec<_> = sets.into_iter().collect();
        sets.order_by(|&(rule, _)| (rule != HELPER).then(|| spec.precedence(rule)));
        for (rule, set) in sets {
            let set_start = width as u32
                * match verdict {
                    Verdict::Always(_) => {
                        *every_class.get_or_insert_with(|| class_sets.intern(vec![1; width]))
                    }
                    Verdict::ByNext(_) => class_sets.intern(set),
                };
            choices.extend([
                actions.of(rule),
                set_start,
                entry(Entry::FollowedBy(rule)),
                entry(Entry::NotFollowedBy(rule)),
            ]);
        }
        choices.push(0);
        start
    };
    let mut known = Map::default();
    let lists = dfa.states().map(|state| match dfa.verdict(state) {
        Verdict::Always(rules)
            if rules.len() == usize::from(dfa.sure_winner(spec, state).is_some()) =>
        {
            0
        }
        verdict => *known.entry(verdict).or_insert_with(|| list_of(verdict)),
    });
    [lists.collect(), choices, class_sets.values.concat()].map(Packed::trimmed)
}
