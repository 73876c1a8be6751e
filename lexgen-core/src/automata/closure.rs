//! Following an NFA's ε-edges, between a given symbol behind and a given one ahead.

use super::limits::max_work;
use super::{Alphabet, ClassId, HELPER, Nfa, NfaState, NfaStateId, Role};
use crate::spec::{RuleId, Spec};
use crate::util::hash::Interner;
use crate::util::sort::SharedSort;

pub(super) struct Closure<'a> {
    spec: &'a Spec,
    nfa: &'a Nfa,
    pub alphabet: Alphabet,
    /// By the NFA's set: its classes, in order.
    pub classes_in: Vec<Vec<ClassId>>,
    pub behind: Kinds,
    pub ahead: Kinds,
    /// The `Step` and `Final` states that the last `compute` reached, in order of preference.
    pub reached: Vec<NfaStateId>,
    /// Whether the last `compute` depended on the symbol ahead.
    pub looked_ahead: bool,
    /// The steps of all calls. Once they pass the limit, the results are incomplete.
    pub visits: u64,
    seen_in_round: Vec<u32>,
    round: u32,
    pending: Vec<NfaStateId>,
}

/// The classes, and the edge, grouped by which assertions of one side they pass.
pub(super) struct Kinds {
    pub of_class: Vec<u32>,
    /// By kind: one of its classes.
    pub examples: Vec<ClassId>,
}

impl<'a> Closure<'a> {
    pub fn new(spec: &'a Spec, nfa: &'a Nfa) -> Self {
        let alphabet = Alphabet::new(nfa.encoding, &nfa.sets);
        let classes_in: Vec<_> = nfa.sets.iter().map(|set| alphabet.classes_in(set)).collect();
        let (mut behind, mut ahead) = (Interner::default(), Interner::default());
        for state in &nfa.states {
            match *state {
                NfaState::Behind { set, or_edge, .. } => _ = behind.intern((set, or_edge)),
                NfaState::Ahead { set, or_edge, .. } => _ = ahead.intern((set, or_edge)),
                _ => {}
            }
        }
        Self {
            spec,
            nfa,
            behind: Kinds::new(&alphabet, &classes_in, &behind.values),
            ahead: Kinds::new(&alphabet, &classes_in, &ahead.values),
            alphabet,
            classes_in,
            reached: Vec::new(),
            looked_ahead: false,
            visits: 0,
            seen_in_round: vec![0; nfa.states.len()],
            round: 0,
            pending: Vec::new(),
        }
    }

    /// Fills `reached`, and returns the rules that match, best first.
    pub fn compute(&mut self, kernel: &[NfaStateId], behind: u32, ahead: u32) -> Vec<RuleId> {
        let behind = self.behind.examples[behind as usize];
        let ahead = self.ahead.examples[ahead as usize];
        let passes = |set: u32, or_edge, class| {
            passes(&self.alphabet, &self.classes_in[set as usize], or_edge, class)
        };
        self.round += 1;
        self.reached.clear();
        self.looked_ahead = false;
        let mut finals = Vec::new();
        self.pending.extend(kernel.iter().rev());
        while let Some(mut state) = self.pending.pop() {
            while self.seen_in_round[state.index()] != self.round {
                self.seen_in_round[state.index()] = self.round;
                self.visits += 1;
                match self.nfa.states[state.index()] {
                    NfaState::Step { .. } => self.reached.push(state),
                    NfaState::Final => {
                        self.reached.push(state);
                        finals.push(state);
                    }
                    NfaState::Split(first, second) => {
                        self.pending.push(second);
                        state = first;
                    }
                    NfaState::Behind { set, or_edge, next } => {
                        if passes(set, or_edge, behind) {
                            state = next;
                        }
                    }
                    NfaState::Ahead { set, or_edge, next } => {
                        self.looked_ahead = true;
                        if passes(set, or_edge, ahead) {
                            state = next;
                        }
                    }
                }
            }
        }
        self.matches(finals)
    }

    fn matches(&mut self, mut finals: Vec<NfaStateId>) -> Vec<RuleId> {
        let part_of = |state: &NfaStateId| self.nfa.part_of[state.index()];
        let part = |state: &NfaStateId| self.nfa.parts[part_of(state) as usize];
        finals.sort_unstable();
        let mut rules = Vec::new();
        for finals in finals.chunk_by(|a, b| part(a).rule == part(b).rule) {
            let (main, sides) = (part(&finals[0]), &finals[1..]);
            if main.role == Role::Helper {
                return vec![HELPER];
            }
            if main.role != Role::Main
                || sides.len() != self.spec.rule(main.rule).and.len()
                || sides.iter().any(|side| part(side).role != Role::And)
            {
                continue;
            }
            rules.push(main.rule);
            if main.is_ordered {
                self.visits += self.reached.len() as u64;
                if self.visits > max_work(self.spec) {
                    break;
                }
                let mut has_matched = false;
                self.reached.retain(|state| {
                    has_matched |= *state == finals[0];
                    !has_matched || part_of(state) != part_of(&finals[0])
                });
            }
        }
        self.visits += 8 * rules.len() as u64;
        rules.order_by(|&rule| self.spec.precedence(rule));
        rules
    }

    /// By NFA state: whether its closure can depend on the symbol behind.
    pub fn looks_behind(&self) -> Vec<bool> {
        let mut looks = vec![false; self.nfa.states.len()];
        if self.behind.examples.len() == 1 {
            return looks;
        }
        let mut sources = vec![Vec::new(); looks.len()];
        let mut pending = Vec::new();
        for (index, state) in self.nfa.states.iter().enumerate() {
            match *state {
                NfaState::Behind { .. } => pending.push(index),
                NfaState::Ahead { next, .. } => sources[next.index()].push(index),
                NfaState::Split(first, second) => {
                    sources[first.index()].push(index);
                    sources[second.index()].push(index);
                }
                NfaState::Step { .. } | NfaState::Final => {}
            }
        }
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut looks[index], true) {
                pending.append(&mut sources[index]);
            }
        }
        looks
    }
}

impl Kinds {
    fn new(alphabet: &Alphabet, classes_in: &[Vec<ClassId>], assertions: &[(u32, bool)]) -> Self {
        let mut kinds = Self { of_class: Vec::new(), examples: Vec::new() };
        let mut answers = Interner::default();
        for class in alphabet.classes_and_edge() {
            let answer = |&(set, or_edge): &(u32, bool)| {
                passes(alphabet, &classes_in[set as usize], or_edge, class)
            };
            let kind = answers.intern(assertions.iter().map(answer).collect::<Vec<_>>());
            kinds.of_class.push(kind);
            if kind as usize == kinds.examples.len() {
                kinds.examples.push(class);
            }
        }
        kinds
    }
}

fn passes(alphabet: &Alphabet, classes: &[ClassId], or_edge: bool, class: ClassId) -> bool {
    if class == alphabet.edge() { or_edge } else { classes.binary_search(&class).is_ok() }
}
