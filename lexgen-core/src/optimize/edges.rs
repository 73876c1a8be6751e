//! An automaton's edges by byte, which is how generated code sees them.

use crate::automata::{ClassId, Dfa, StateId, Verdict};
use crate::spec::{Encoding, RuleId, Spec, SymbolSet};

pub type ByteSet = [bool; 256];

/// With more first bytes that depend on what is before, a way that ignores that doesn't pay.
pub const MOST_VARYING_BYTES: usize = 16;

pub fn count(set: &ByteSet) -> usize {
    set.iter().filter(|&&is_in| is_in).count()
}

pub struct Edges<'a> {
    dfa: &'a Dfa,
    /// Of the bytes that are a whole symbol.
    class_of_byte: Vec<ClassId>,
    wide: Vec<ClassId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Stop,
    State(StateId),
    /// The table must decide: the byte is part of a character above ASCII and it matters which,
    /// or it ends the token with another rule than the [`usual_winner`].
    Table,
}

impl Target {
    pub fn state(self) -> Option<StateId> {
        if let Self::State(state) = self { Some(state) } else { None }
    }
}

impl<'a> Edges<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        let bytes = if dfa.alphabet.encoding == Encoding::Text { 0..0x80 } else { 0..0x100 };
        Self {
            dfa,
            class_of_byte: bytes.map(|byte| dfa.alphabet.class_of(byte)).collect(),
            wide: wide_classes(dfa),
        }
    }

    pub fn row(&self, state: StateId) -> [Target; 256] {
        let next = self.dfa.row(state);
        let all_wide_lead_to = |target| self.wide.iter().all(|class| next[class.index()] == target);
        let verdict = self.dfa.verdict(state);
        let is_usual =
            |class: &ClassId| verdict.before(*class) == verdict.before(self.dfa.alphabet.edge());
        let mut row = [match () {
            () if all_wide_lead_to(StateId::DEAD) && self.wide.iter().all(is_usual) => Target::Stop,
            // A state that loops on all of them can take their bytes one by one.
            () if all_wide_lead_to(state) => Target::State(state),
            () => Target::Table,
        }; 256];
        for (byte, class) in self.class_of_byte.iter().enumerate() {
            row[byte] = match next[class.index()] {
                StateId::DEAD if is_usual(class) => Target::Stop,
                StateId::DEAD => Target::Table,
                target => Target::State(target),
            };
        }
        row
    }

    /// The edges that all of these states have, and the number of bytes on which they differ. Those
    /// are left to the table.
    pub fn common_row(&self, states: &[StateId]) -> ([Target; 256], usize) {
        let (mut row, mut varies) = (self.row(states[0]), [false; 256]);
        for &other in states.iter().filter(|&&other| other != states[0]) {
            self.row(other)
                .iter()
                .enumerate()
                .for_each(|(byte, it)| varies[byte] |= *it != row[byte]);
        }
        (0..256).filter(|&byte| varies[byte]).for_each(|byte| row[byte] = Target::Table);
        (row, count(&varies))
    }

    /// Each target but `Stop`, with the bytes that lead there.
    pub fn grouped(&self, state: StateId) -> Vec<(Target, ByteSet)> {
        Self::groups_of(&self.row(state))
    }

    pub fn groups_of(row: &[Target; 256]) -> Vec<(Target, ByteSet)> {
        let mut groups: Vec<(Target, ByteSet)> = Vec::new();
        let mut current = 0;
        for (byte, &target) in row.iter().enumerate() {
            if matches!(target, Target::Stop) {
                continue;
            }
            if groups.get(current).is_none_or(|group| group.0 != target) {
                current = groups.iter().take_while(|group| group.0 != target).count();
            }
            if current == groups.len() {
                groups.push((target, [false; 256]));
            }
            groups[current].1[byte] = true;
        }
        groups
    }

    /// The bytes on which `state` stays where it is.
    pub fn own_loop(&self, state: StateId) -> ByteSet {
        self.row(state).map(|target| target == Target::State(state))
    }

    /// Whether `state` has no edges, and its verdict needs no look at what follows.
    pub fn is_last(&self, state: StateId) -> bool {
        self.dfa.row(state).iter().all(|target| target.0 == 0)
            && matches!(self.dfa.verdict(state), Verdict::Always(_))
    }
}

/// The rule that wins in `state` at the end of the input, and before every byte that is a `Stop`.
pub fn usual_winner(spec: &Spec, dfa: &Dfa, state: StateId) -> Option<RuleId> {
    dfa.verdict(state).winner_before(spec, dfa.alphabet.edge())
}

/// The classes that hold a character above ASCII. Bytes have none.
pub fn wide_classes(dfa: &Dfa) -> Vec<ClassId> {
    match dfa.alphabet.encoding {
        Encoding::Text => dfa.alphabet.classes_in(&SymbolSet::range(0x80, char::MAX.into())),
        Encoding::Bytes => Vec::new(),
    }
}
