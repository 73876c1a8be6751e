//! Drawings of a spec's automata.

mod dfa;
mod nfa;
mod walk;
mod write;

use std::collections::BTreeSet;

use self::walk::Drawn;
use super::text::{describe_set, printable};
use crate::automata::{Dfa, Entry, Nfa};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Mode, ModeId, RuleId, Spec, SymbolSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

/// Its labels are plain text, to be escaped by whoever writes them.
#[derive(Default)]
pub struct Graph {
    /// A label, and the states that it points to.
    starts: Vec<(String, Vec<u32>)>,
    states: Vec<State>,
    edges: Vec<Edge>,
    drawn: Option<Drawn>,
}

struct State {
    number: u32,
    /// A line for each thing that matches here.
    matches: Vec<String>,
}

struct Edge {
    from: u32,
    to: u32,
    label: String,
}

impl Graph {
    /// The automaton of the `rules` alone, as far as it can be reached from the `modes`.
    pub fn new(
        spec: &Spec,
        stage: Stage,
        modes: &[ModeId],
        rules: &[RuleId],
    ) -> Result<Self, Diagnostic> {
        let nfa = Nfa::with_rules(spec, |rule| rules.binary_search(&rule).is_ok())?;
        let label = |entry| entry_label(spec, modes, entry);
        if stage == Stage::Nfa {
            let graph = nfa::draw(spec, &nfa, label);
            return Ok(Self { drawn: Some(Drawn::Nfa(nfa)), ..graph });
        }
        let whole = Dfa::new(spec, &nfa)?;
        let dfa =
            if stage == Stage::Dfa { whole } else { whole.without_shadowed(spec).minimized() };
        let graph = dfa::draw(spec, &dfa, label);
        Ok(Self { drawn: Some(Drawn::Dfa(dfa)), ..graph })
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Adds what the starts lead to. `describe` gives a state's matches and labelled targets.
    fn explore(mut self, describe: impl Fn(u32) -> (Vec<String>, Vec<(u32, String)>)) -> Self {
        let mut seen = BTreeSet::new();
        let mut pending: Vec<_> =
            self.starts.iter().flat_map(|(_, states)| states.clone()).collect();
        while let Some(from) = pending.pop() {
            if seen.insert(from) {
                let (matches, targets) = describe(from);
                pending.extend(targets.iter().map(|(to, _)| to));
                self.states.push(State { number: from, matches });
                self.edges.extend(targets.into_iter().map(|(to, label)| Edge { from, to, label }));
            }
        }
        self.states.sort_by_key(|state| state.number);
        self.edges.sort_by_key(|edge| edge.from);
        self
    }
}

/// `None` for an entry that is left out. Those that cut trailing context always are.
fn entry_label(spec: &Spec, modes: &[ModeId], entry: Entry) -> Option<String> {
    let condition = |option: &str, rule: RuleId| {
        let is_shown = spec.rule(rule).modes.iter().any(|mode| modes.contains(mode));
        is_shown.then(|| format!("{option} of {}", printable(&spec.rule(rule).name)))
    };
    match entry {
        Entry::Mode(mode) => modes.contains(&mode).then(|| {
            let Mode { name, after, .. } = &spec.modes[mode.index()];
            if after.is_empty() {
                name.clone()
            } else {
                format!("{name} after {}", after.join(", "))
            }
        }),
        Entry::FollowedBy(rule) => condition("followed_by", rule),
        Entry::NotFollowedBy(rule) => condition("not_followed_by", rule),
        Entry::Head(_) | Entry::ReversedTail(_) => None,
    }
}

/// The neighbours that an assertion accepts. `edge` is the word for the start or end, if it passes.
fn describe_neighbour(spec: &Spec, symbols: &SymbolSet, edge: Option<&str>) -> String {
    let set = (!symbols.is_empty()).then(|| describe_set(symbols, spec.encoding));
    set.as_deref().into_iter().chain(edge).collect::<Vec<_>>().join(" or ")
}
