//! Runs an NFA by trying every path, one part at a time.

use std::collections::HashSet;

use lexgen_core::__private::automata::{Entry, Nfa, NfaState, NfaStateId, Role};
use lexgen_core::__private::spec::{ModeId, RuleId, Spec, Symbol};

use super::{Best, Decoded};

pub fn best(spec: &Spec, nfa: &Nfa, input: &Decoded, mode: ModeId, start: usize) -> Best {
    super::best(spec, mode, |rule| offer(nfa, input, mode, rule, start))
}

fn offer(nfa: &Nfa, input: &Decoded, mode: ModeId, rule: RuleId, start: usize) -> Option<usize> {
    let part = |state: NfaStateId| nfa.parts[nfa.part_of[state.index()] as usize];
    let starts = nfa.entries[mode.index()].1.iter().filter(|&&state| part(state).rule == rule);
    let parts: Vec<_> =
        starts.map(|&state| (part(state), ends(nfa, input, state, start))).collect();
    let probe = |wanted: Entry, at| {
        let (_, starts) = nfa.entries.iter().find(|(entry, _)| *entry == wanted)?;
        Some(!ends(nfa, input, starts[0], at).is_empty())
    };
    let mut allowed = parts[0].1.iter().copied().filter(|end| {
        *end > start
            && parts.iter().all(|(part, ends)| ends.contains(end) != (part.role == Role::Except))
            && probe(Entry::FollowedBy(rule), *end) != Some(false)
            && probe(Entry::NotFollowedBy(rule), *end) != Some(true)
    });
    if parts[0].0.is_ordered { allowed.next() } else { allowed.max() }
}

/// Where the paths from `state` at `start` end, the preferred one first.
fn ends(nfa: &Nfa, input: &Decoded, state: NfaStateId, start: usize) -> Vec<usize> {
    let passes = |set: u32, or_edge, symbol: Option<Symbol>| {
        symbol.map_or(or_edge, |symbol| nfa.sets[set as usize].contains(symbol))
    };
    let (mut ends, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![(state, start)]);
    while let Some((state, at)) = pending.pop() {
        match nfa.states[state.index()] {
            NfaState::Final => ends.push(at),
            NfaState::Split(first, second) if seen.insert((state, at)) => {
                pending.extend([(second, at), (first, at)]);
            }
            NfaState::Step { set, next } if passes(set, false, input.ahead(at)) => {
                pending.push((next, at + 1));
            }
            NfaState::Ahead { set, or_edge, next } if passes(set, or_edge, input.ahead(at)) => {
                pending.push((next, at));
            }
            NfaState::Behind { set, or_edge, next } if passes(set, or_edge, input.behind(at)) => {
                pending.push((next, at));
            }
            _ => {}
        }
    }
    ends
}
