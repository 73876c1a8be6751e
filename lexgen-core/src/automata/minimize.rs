//! Hopcroft's minimization, starting from the partition by verdict.
//!
//! A lexer's automaton is mostly edges to the dead state. Those are never looked at: the states
//! that can't reach a match form a block that is the one left off the work list.

use super::partition::Partition;
use super::{ClassId, Dfa, StateId};

impl Dfa {
    /// The equivalent automaton with the fewest states, classes and contexts.
    pub fn minimized(&self) -> Self {
        let incoming = Incoming::new(self);
        let mut partition = Partition::new(&self.initial_labels(&incoming));
        let mut sources_by_class = vec![Vec::new(); self.alphabet.class_count()];
        let mut classes = Vec::new();
        // New blocks are the smaller halves and come last, so the blocks are their own work list.
        let mut splitter = 1;
        while splitter < partition.block_count() && partition.block_count() < self.state_count() {
            for &target in partition.members(splitter) {
                for &(source, class) in incoming.to(StateId(target)) {
                    let sources = &mut sources_by_class[class.index()];
                    if sources.is_empty() {
                        classes.push(class);
                    }
                    sources.push(source.0);
                }
            }
            while let Some(class) = classes.pop() {
                partition.split(&sources_by_class[class.index()]);
                sources_by_class[class.index()].clear();
            }
            splitter += 1;
        }
        self.quotient(&partition.block_of).with_fewest_contexts().with_fewest_classes()
    }

    /// 0 for a state that can't reach a match, and otherwise one more than its verdict.
    fn initial_labels(&self, incoming: &Incoming) -> Vec<u32> {
        let mut labels = vec![0; self.state_count()];
        let mut pending: Vec<_> =
            self.states().filter(|state| self.verdict_of[state.index()] != 0).collect();
        for state in &pending {
            labels[state.index()] = self.verdict_of[state.index()] + 1;
        }
        while let Some(state) = pending.pop() {
            for &(source, _) in incoming.to(state) {
                if labels[source.index()] == 0 {
                    labels[source.index()] = 1;
                    pending.push(source);
                }
            }
        }
        labels
    }
}

/// The edges into each live state.
struct Incoming {
    offsets: Vec<usize>,
    edges: Vec<(StateId, ClassId)>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut offsets = vec![0; dfa.state_count() + 1];
        for target in &dfa.next {
            offsets[target.index()] += 1;
        }
        offsets[0] = 0;
        for index in 1..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        // Each offset is now an end, and becomes a start as its edges are filled in backwards.
        let mut edges = vec![Default::default(); offsets[dfa.state_count()]];
        for source in dfa.states() {
            let mut class = ClassId(0);
            for target in dfa.row(source) {
                if target.0 != 0 {
                    offsets[target.index()] -= 1;
                    edges[offsets[target.index()]] = (source, class);
                }
                class.0 += 1;
            }
        }
        Self { offsets, edges }
    }

    fn to(&self, state: StateId) -> &[(StateId, ClassId)] {
        &self.edges[self.offsets[state.index()]..self.offsets[state.index() + 1]]
    }
}
