//! For each state that an attempt can fail in, the rules that it was on its way to.

use super::Packed;
use crate::automata::{Dfa, HELPER, StateId};
use crate::spec::{Rule, RuleId, Spec};
use crate::util::hash::Map;

/// The lists together can be the square of the spec's size. Those past this many bytes stay empty.
const MOST_NAME_BYTES: usize = 4 << 20;
const MOST_SHOWN: usize = 4;

/// The runtime's `alive` and `alive_names`.
pub(super) fn pack(spec: &Spec, dfa: &Dfa) -> (Packed, String) {
    let failing = states_before_any_match(spec, dfa);
    let mut names = String::from("\n");
    let mut lines = Map::from_iter([(Vec::new(), 0)]);
    let mut line_of = vec![0; dfa.state_count()];
    for (state, rules) in failing.iter().zip(reachable_rules(spec, dfa, &failing)) {
        line_of[state.index()] = *lines.entry(rules).or_insert_with_key(|rules| {
            let start = names.len() as u32;
            let list = |name: fn(&Rule) -> &String| {
                let mut line: Vec<_> = rules.iter().map(|&rule| name(spec.rule(rule))).collect();
                // A variant's rules are neighbours.
                line.dedup();
                line
            };
            let line = list(|rule| &rule.name);
            if line.iter().fold(names.len(), |len, name| len + name.len()) > MOST_NAME_BYTES {
                return 0;
            }
            let cell = |name: &&String| name.replace('\t', "\\t").replace('\n', "\\n");
            names.extend(line.iter().map(|name| cell(name) + "\t"));
            let shown = list(|rule| rule.display_name.as_ref().unwrap_or(&rule.name));
            names += &shown.iter().take(MOST_SHOWN).map(cell).collect::<Vec<_>>().join(" or ");
            names += if shown.len() > MOST_SHOWN { " or another token\n" } else { "\n" };
            start
        });
    }
    (Packed::trimmed(line_of), names)
}

/// The states after at least one symbol of a mode, up to which nothing need have matched.
fn states_before_any_match(spec: &Spec, dfa: &Dfa) -> Vec<StateId> {
    let mut pending: Vec<_> =
        spec.mode_ids().flat_map(|mode| dfa.starts(mode.index())).copied().collect();
    let mut is_found = vec![false; dfa.state_count()];
    while let Some(state) = pending.pop() {
        for target in dfa.targets(state) {
            if dfa.sure_winner(spec, target).is_none()
                && !std::mem::replace(&mut is_found[target.index()], true)
            {
                pending.push(target);
            }
        }
    }
    dfa.states().filter(|state| is_found[state.index()]).collect()
}

/// For each of the `wanted` states, the rules that can win there or later, in order.
fn reachable_rules(spec: &Spec, dfa: &Dfa, wanted: &[StateId]) -> Vec<Vec<RuleId>> {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    let mut winning_states = vec![Vec::new(); spec.rules.len()];
    let mut is_seen = vec![false; dfa.state_count()];
    let mut pending = wanted.to_vec();
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut is_seen[state.index()], true) {
            continue;
        }
        for rule in dfa.verdict(state).lists().iter().flatten().filter(|&&rule| rule != HELPER) {
            winning_states[rule.index()].push(state);
        }
        for target in dfa.targets(state) {
            sources[target.index()].push(state);
            pending.push(target);
        }
    }
    let mut rules = vec![Vec::new(); dfa.state_count()];
    for (rule, mut pending) in spec.rule_ids().zip(winning_states) {
        while let Some(state) = pending.pop() {
            if rules[state.index()].last() != Some(&rule) {
                rules[state.index()].push(rule);
                pending.extend(&sources[state.index()]);
            }
        }
    }
    wanted.iter().map(|state| std::mem::take(&mut rules[state.index()])).collect()
}
