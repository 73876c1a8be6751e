//! The ε-NFA, as Thompson's construction leaves it.

use super::{Graph, describe_neighbour};
use crate::analysis::text::{describe_set, printable};
use crate::automata::{Entry, Nfa, NfaState, Role};
use crate::spec::Spec;

pub(super) fn draw(spec: &Spec, nfa: &Nfa, label: impl Fn(Entry) -> Option<String>) -> Graph {
    let starts = (nfa.entries.iter().filter(|(_, states)| !states.is_empty())).filter_map(
        |(entry, states)| Some((label(*entry)?, states.iter().map(|id| id.0).collect())),
    );
    let assertion = |side, set: u32, edge| {
        format!("ε {side} {}", describe_neighbour(spec, &nfa.sets[set as usize], edge))
    };
    Graph { starts: starts.collect(), ..Graph::default() }.explore(|number| {
        let edges = match nfa.states[number as usize] {
            NfaState::Step { set, next } => {
                vec![(next.0, describe_set(&nfa.sets[set as usize], spec.encoding))]
            }
            NfaState::Split(first, second) if first == second => vec![(first.0, "ε".to_owned())],
            NfaState::Split(first, second) => {
                [first, second].map(|to| (to.0, "ε".to_owned())).into()
            }
            NfaState::Behind { set, or_edge, next } => {
                vec![(next.0, assertion("after", set, or_edge.then_some("the start")))]
            }
            NfaState::Ahead { set, or_edge, next } => {
                vec![(next.0, assertion("before", set, or_edge.then_some("the end")))]
            }
            NfaState::Final => return (vec![describe_final(spec, nfa, number)], Vec::new()),
        };
        (Vec::new(), edges)
    })
}

fn describe_final(spec: &Spec, nfa: &Nfa, number: u32) -> String {
    let part = nfa.parts[nfa.part_of[number as usize] as usize];
    let name = printable(&spec.rule(part.rule).name);
    match part.role {
        Role::Main => name,
        Role::And => format!("and of {name}"),
        Role::Except => format!("except of {name}"),
        Role::Helper => "found".to_owned(),
    }
}
