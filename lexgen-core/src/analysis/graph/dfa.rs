//! A deterministic automaton, with one edge for all the symbols between two states.

use super::{Graph, describe_neighbour};
use crate::analysis::text::{describe_set, printable};
use crate::automata::{ClassId, Dfa, Entry, HELPER, StateId};
use crate::spec::probed_conditions;
use crate::spec::{RuleId, Spec};
use crate::util::hash::Interner;

pub(super) fn draw(spec: &Spec, dfa: &Dfa, label: impl Fn(Entry) -> Option<String>) -> Graph {
    let mut graph = Graph::default();
    for (index, &entry) in dfa.entries.iter().enumerate() {
        let Some(label) = label(entry) else { continue };
        let start = |class| dfa.start(index, dfa.context_after(class));
        for (state, context) in cases(spec, dfa, start, "after", "the start") {
            if state != StateId::DEAD {
                graph.starts.push((format!("{label}{context}"), vec![state.0]));
            }
        }
    }
    graph.explore(|number| {
        let state = StateId(number);
        let verdicts =
            cases(spec, dfa, |class| dfa.verdict(state).before(class), "before", "the end");
        let lines = verdicts.iter().flat_map(|(rules, context)| {
            rules.iter().map(move |&rule| format!("{}{context}", describe_match(spec, rule)))
        });
        let edge = |target: StateId| {
            let symbols = dfa.alphabet.symbols(|class| dfa.next(state, class) == target);
            (target.0, describe_set(&symbols, spec.encoding))
        };
        (lines.collect(), dfa.targets(state).into_iter().map(edge).collect())
    })
}

/// The values that depend on a neighbouring symbol, each with words for when it applies.
fn cases<T: Clone + Eq + std::hash::Hash>(
    spec: &Spec,
    dfa: &Dfa,
    value: impl Fn(ClassId) -> T,
    side: &str,
    edge: &str,
) -> Vec<(T, String)> {
    let mut values = Interner::default();
    dfa.alphabet.classes_and_edge().for_each(|class| _ = values.intern(value(class)));
    let is_constant = values.values.len() == 1;
    let with_words = |case: T| {
        if is_constant {
            return (case, String::new());
        }
        let symbols = dfa.alphabet.symbols(|class| value(class) == case);
        let edge = (value(dfa.alphabet.edge()) == case).then_some(edge);
        (case, format!(" {side} {}", describe_neighbour(spec, &symbols, edge)))
    };
    values.values.into_iter().map(with_words).collect()
}

fn describe_match(spec: &Spec, rule: RuleId) -> String {
    if rule == HELPER {
        return "found".to_owned();
    }
    let is_probed = probed_conditions(spec.rule(rule)) != [None, None];
    printable(&spec.rule(rule).name) + if is_probed { " if its condition holds" } else { "" }
}
