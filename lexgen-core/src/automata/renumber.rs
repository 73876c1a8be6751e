//! Rebuilding an automaton with states, classes or contexts joined or reordered.

use super::{Dfa, StateId, Verdict};
use crate::util::hash::{Interner, mix};

impl Dfa {
    /// Joins the states of each block. They are numbered breadth first from the starts, so equal
    /// minimal automata come out the same.
    pub(super) fn quotient(&self, block_of: &[u32]) -> Self {
        let mut number_of_block = vec![None; self.state_count()];
        let mut order = Vec::new();
        let mut visit = |state: StateId, order: &mut Vec<StateId>| {
            let number = &mut number_of_block[block_of[state.index()] as usize];
            if number.is_none() {
                *number = Some(StateId::new(order.len()));
                order.push(state);
            }
        };
        for &state in [StateId::DEAD].iter().chain(&self.starts) {
            visit(state, &mut order);
        }
        let mut visited = 1;
        while let Some(&state) = order.get(visited) {
            for &target in self.row(state) {
                if target.0 != 0 {
                    visit(target, &mut order);
                }
            }
            visited += 1;
        }
        let number = |&block: &u32| number_of_block[block as usize].unwrap_or(StateId::DEAD);
        self.rebuilt(&order, &block_of.iter().map(number).collect::<Vec<_>>())
    }

    /// The same automaton with its states in the given order, which starts with the dead state.
    pub fn reordered(&self, order: &[StateId]) -> Self {
        let mut numbers = vec![StateId::DEAD; self.state_count()];
        for (number, state) in order.iter().enumerate() {
            numbers[state.index()] = StateId::new(number);
        }
        self.rebuilt(order, &numbers)
    }

    fn rebuilt(&self, kept: &[StateId], numbers: &[StateId]) -> Self {
        let mut next = Vec::with_capacity(kept.len() * self.alphabet.class_count());
        for &state in kept {
            next.extend_from_slice(self.row(state));
        }
        for target in &mut next {
            *target = numbers[target.index()];
        }
        Self {
            alphabet: self.alphabet.clone(),
            entries: self.entries.clone(),
            next,
            verdict_of: kept.iter().map(|state| self.verdict_of[state.index()]).collect(),
            verdicts: self.verdicts.clone(),
            context_of: self.context_of.clone(),
            starts: self.starts.iter().map(|start| numbers[start.index()]).collect(),
        }
    }

    pub(super) fn with_fewest_contexts(mut self) -> Self {
        let entries = 0..self.entries.len();
        let mut columns = Interner::<Vec<_>>::default();
        let numbers: Vec<_> = (0..self.context_count())
            .map(|context| {
                columns.intern(entries.clone().map(|entry| self.start(entry, context)).collect())
            })
            .collect();
        self.context_of.iter_mut().for_each(|context| *context = numbers[*context as usize]);
        self.starts = entries
            .flat_map(|entry| columns.values.iter().map(move |column| column[entry]))
            .collect();
        self
    }

    pub(super) fn with_fewest_classes(mut self) -> Self {
        let classes = self.alphabet.class_count();
        let mut hashes = vec![0; classes];
        for row in self.next.chunks(classes) {
            for class in 0..classes {
                hashes[class] = mix(hashes[class], row[class].0 as u64 + 1);
            }
        }
        let are_alike = |a: usize, b: usize| {
            let agrees = |verdict: &Verdict| match verdict {
                Verdict::Always(_) => true,
                Verdict::ByNext(lists) => lists[a] == lists[b],
            };
            hashes[a] == hashes[b]
                && self.context_of[a] == self.context_of[b]
                && self.verdicts.iter().all(agrees)
                && self.next.chunks(classes).all(|row| row[a] == row[b])
        };
        let mut kept: Vec<usize> = Vec::new();
        let mut labels = Vec::new();
        for class in 0..classes {
            let label =
                kept.iter().position(|&other| are_alike(class, other)).unwrap_or(kept.len());
            if label == kept.len() {
                kept.push(class);
            }
            labels.push(label as u32);
        }
        if kept.len() == classes {
            return self;
        }

        self.next = self
            .next
            .chunks(classes)
            .flat_map(|row| kept.iter().map(|&class| row[class]))
            .collect();
        kept.push(classes);
        self.context_of = kept.iter().map(|&class| self.context_of[class]).collect();
        for verdict in &mut self.verdicts {
            if let Verdict::ByNext(lists) = verdict {
                *lists = kept.iter().map(|&class| std::mem::take(&mut lists[class])).collect();
            }
        }
        self.alphabet = self.alphabet.merged(&labels);
        self
    }
}
