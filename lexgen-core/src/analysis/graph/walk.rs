//! The states of a drawing that an input leads through.

use std::collections::BTreeSet;

use super::Graph;
use crate::automata::walk::Walker;
use crate::automata::{Dfa, Nfa, NfaState, Role};
use crate::spec::{Encoding, ModeId};

pub(super) enum Drawn {
    Nfa(Nfa),
    Dfa(Dfa),
}

/// Where the automaton is when it has read up to `at`.
pub struct Stand {
    pub at: usize,
    pub states: Vec<u32>,
    /// Those of them in which a rule matches.
    pub accepting: Vec<u32>,
}

impl Graph {
    /// At most `most` stands, from `start` until no state is left.
    pub fn walk(&self, input: &[u8], mode: ModeId, start: usize, most: usize) -> Vec<Stand> {
        match &self.drawn {
            Some(Drawn::Dfa(dfa)) => {
                let stands = Walker { dfa, input }.walk(mode.index(), start).take(most).map(|it| {
                    let accepts = !dfa.verdict(it.state).before(it.next).is_empty();
                    Stand {
                        at: it.at,
                        states: vec![it.state.0],
                        accepting: accepts.then_some(it.state.0).into_iter().collect(),
                    }
                });
                stands.collect()
            }
            Some(Drawn::Nfa(nfa)) => simulate(nfa, input, mode, start, most),
            None => Vec::new(),
        }
    }
}

fn simulate(nfa: &Nfa, input: &[u8], mode: ModeId, mut at: usize, most: usize) -> Vec<Stand> {
    let symbols = |bytes: &[u8]| -> Vec<(u32, usize)> {
        match nfa.encoding {
            Encoding::Text => bytes
                .utf8_chunks()
                .flat_map(|it| it.valid().chars())
                .map(|it| (it.into(), it.len_utf8()))
                .collect(),
            Encoding::Bytes => bytes.iter().map(|&byte| (byte.into(), 1)).collect(),
        }
    };
    let mut pending: Vec<_> = nfa.entries[mode.index()].1.iter().map(|id| id.0).collect();
    let mut stands = Vec::new();
    while !pending.is_empty() && stands.len() < most {
        let behind = symbols(&input[at.saturating_sub(4)..at]).pop();
        let ahead = symbols(&input[at..input.len().min(at + 4)]).first().copied();
        let passes = |set: u32, or_edge, symbol: Option<(u32, usize)>| {
            symbol.map_or(or_edge, |it| nfa.sets[set as usize].contains(it.0))
        };
        let (mut states, mut accepting, mut stepped) = (BTreeSet::new(), Vec::new(), Vec::new());
        while let Some(state) = pending.pop() {
            match nfa.states[state as usize] {
                _ if !states.insert(state) => {}
                NfaState::Step { set, next } => {
                    stepped.extend(passes(set, false, ahead).then_some(next.0))
                }
                NfaState::Split(first, second) => pending.extend([first.0, second.0]),
                NfaState::Behind { set, or_edge, next } => {
                    pending.extend(passes(set, or_edge, behind).then_some(next.0))
                }
                NfaState::Ahead { set, or_edge, next } => {
                    pending.extend(passes(set, or_edge, ahead).then_some(next.0))
                }
                NfaState::Final => accepting.extend(
                    (nfa.parts[nfa.part_of[state as usize] as usize].role == Role::Main)
                        .then_some(state),
                ),
            }
        }
        stands.push(Stand { at, states: states.into_iter().collect(), accepting });
        (pending, at) = (stepped, at + ahead.map_or(0, |it| it.1));
    }
    stands
}
