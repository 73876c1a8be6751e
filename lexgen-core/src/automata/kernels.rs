//! The sets of NFA states that name DFA states, stored once each in one flat array.

use super::{NfaStateId, StateId};
use crate::util::hash::mix;

/// A kernel is the NFA states reached by a symbol, before any ε-edge is followed. Finding a state
/// by its kernel means that each closure is computed once, not once for each edge into it.
pub(super) struct Kernels {
    members: Vec<NfaStateId>,
    /// By state, and one more: where its members start.
    offsets: Vec<usize>,
    /// By state: what else tells it apart.
    marks: Vec<u32>,
    hashes: Vec<u64>,
    /// An open-addressed table, at most half full. The dead state marks a free slot.
    slots: Vec<StateId>,
}

impl Kernels {
    pub fn new() -> Self {
        let slots = vec![StateId::DEAD; 64];
        Self { members: Vec::new(), offsets: vec![0, 0], marks: vec![0], hashes: vec![0], slots }
    }

    pub fn len(&self) -> usize {
        self.marks.len()
    }

    pub fn get(&self, state: StateId) -> (&[NfaStateId], u32) {
        let index = state.index();
        (&self.members[self.offsets[index]..self.offsets[index + 1]], self.marks[index])
    }

    /// The state with this kernel and mark, new if need be.
    pub fn intern(&mut self, kernel: &[NfaStateId], mark: u32) -> StateId {
        if kernel.is_empty() {
            return StateId::DEAD;
        }
        let mut hash = mark as u64;
        for member in kernel {
            hash = mix(hash, member.0 as u64 + 1);
        }
        let slot = self.find_slot(hash, |known| self.get(known) == (kernel, mark));
        if self.slots[slot] != StateId::DEAD {
            return self.slots[slot];
        }
        let state = StateId::new(self.len());
        self.members.extend_from_slice(kernel);
        self.offsets.push(self.members.len());
        self.marks.push(mark);
        self.hashes.push(hash);
        self.slots[slot] = state;
        if self.len() * 2 > self.slots.len() {
            self.slots = vec![StateId::DEAD; self.slots.len() * 4];
            for index in 1..self.len() {
                let slot = self.find_slot(self.hashes[index], |_| false);
                self.slots[slot] = StateId::new(index);
            }
        }
        state
    }

    fn find_slot(&self, hash: u64, is_same: impl Fn(StateId) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = (hash >> 32) as usize & mask;
        loop {
            let known = self.slots[slot];
            if known.0 == 0 || self.hashes[known.index()] == hash && is_same(known) {
                return slot;
            }
            slot = (slot + 1) & mask;
        }
    }
}
