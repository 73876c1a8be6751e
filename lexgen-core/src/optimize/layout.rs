//! Numbers the states so that a comparison answers what the runtime asks about one.

use crate::automata::{Dfa, StateId};
use crate::spec::Spec;
use crate::util::sort::SharedSort;

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// From states `1..=memoized` the automaton can read without bound and still not match. If
    /// there are none, backing up is bounded and the lexer needs no failure memo to be linear.
    pub memoized: usize,
    /// This state and all after it have no edges.
    pub first_terminal: usize,
}

pub fn lay_out(spec: &Spec, dfa: &Dfa) -> (Dfa, Layout) {
    let targets: Vec<_> = dfa.states().map(|state| dfa.targets(state)).collect();
    let is_memoized = can_fail_without_bound(spec, dfa, &targets);
    let is_terminal = |state: &StateId| targets[state.index()].is_empty();
    let mut order: Vec<_> = dfa.states().collect();
    order[1..].order_by(|state| (!is_memoized[state.index()], is_terminal(state)));
    let layout = Layout {
        memoized: is_memoized.iter().filter(|&&is_memoized| is_memoized).count(),
        first_terminal: 1 + order[1..].partition_point(|state| !is_terminal(state)),
    };
    (dfa.reordered(&order), layout)
}

/// Among the states that may not match, peels off those with no edge to another. What is left
/// lies on a cycle of them or leads to one.
fn can_fail_without_bound(spec: &Spec, dfa: &Dfa, targets: &[Vec<StateId>]) -> Vec<bool> {
    let may_fail: Vec<_> =
        dfa.states().map(|state| dfa.sure_winner(spec, state).is_none()).collect();
    let mut ways_on = vec![0; dfa.state_count()];
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for state in (0..dfa.state_count()).filter(|&state| may_fail[state]) {
        for target in targets[state].iter().filter(|target| may_fail[target.index()]) {
            ways_on[state] += 1;
            sources[target.index()].push(state);
        }
    }
    let mut peeled: Vec<_> = (0..ways_on.len()).filter(|&state| ways_on[state] == 0).collect();
    while let Some(state) = peeled.pop() {
        for &source in &sources[state] {
            ways_on[source] -= 1;
            if ways_on[source] == 0 {
                peeled.push(source);
            }
        }
    }
    ways_on.into_iter().map(|ways| ways > 0).collect()
}
