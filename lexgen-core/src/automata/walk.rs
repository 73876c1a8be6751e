//! An automaton run on real input, one visible step at a time.

use crate::automata::{ClassId, Dfa, Entry, StateId};
use crate::spec::{Encoding, ModeId, RuleId};

/// The automaton is in `state` at offset `at`, and sees `next`.
#[derive(Clone, Copy)]
pub struct Stand {
    pub at: usize,
    pub state: StateId,
    pub next: ClassId,
}

#[derive(Clone, Copy)]
pub struct Walker<'a> {
    pub dfa: &'a Dfa,
    pub input: &'a [u8],
}

impl<'a> Walker<'a> {
    /// Every live state on the way from `start`, the start state first.
    pub fn walk(self, entry: usize, start: usize) -> impl Iterator<Item = Stand> + 'a {
        let mut state = self.dfa.start(entry, self.dfa.context_after(self.class_before(start)));
        let mut at = start;
        std::iter::from_fn(move || {
            let (next, len) = self.class_at(at);
            let stand = (state != StateId::DEAD).then_some(Stand { at, state, next })?;
            state = if len == 0 { StateId::DEAD } else { self.dfa.next(state, next) };
            at += len;
            Some(stand)
        })
    }

    /// Each rule that matches at `start`, and where. Shortest first, and best first in a tie.
    pub fn matches(self, mode: ModeId, start: usize) -> impl Iterator<Item = (RuleId, usize)> + 'a {
        self.walk(mode.index(), start).flat_map(move |Stand { at, state, next }| {
            let rules = self.dfa.verdict(state).before(next).iter();
            rules.filter(move |&&rule| self.probes_hold(rule, at)).map(move |&rule| (rule, at))
        })
    }

    pub fn probes_hold(self, rule: RuleId, at: usize) -> bool {
        let finds = |entry| {
            let mut stands = self.walk(entry, at);
            stands.any(|stand| !self.dfa.verdict(stand.state).before(stand.next).is_empty())
        };
        let [wanted, unwanted] = probe_entries(self.dfa, rule);
        wanted.is_none_or(finds) && !unwanted.is_some_and(finds)
    }

    fn class_at(self, at: usize) -> (ClassId, usize) {
        let alphabet = &self.dfa.alphabet;
        let rest = &self.input[at..self.input.len().min(at + 4)];
        let symbol = match alphabet.encoding {
            Encoding::Bytes => rest.first().map(|&byte| (byte.into(), 1)),
            Encoding::Text => (rest.utf8_chunks().next())
                .and_then(|chunk| chunk.valid().chars().next())
                .map(|character| (character.into(), character.len_utf8())),
        };
        symbol.map_or((alphabet.edge(), 0), |(symbol, len)| (alphabet.class_of(symbol), len))
    }

    pub fn class_before(self, at: usize) -> ClassId {
        let is_text = self.dfa.alphabet.encoding == Encoding::Text;
        let start = self.input[..at].iter().rposition(|byte| !is_text || byte & 0xC0 != 0x80);
        start.map_or(self.dfa.alphabet.edge(), |start| self.class_at(start).0)
    }
}

/// The entries of a rule's `followed_by` and `not_followed_by`, where those are probed.
pub fn probe_entries(dfa: &Dfa, rule: RuleId) -> [Option<usize>; 2] {
    let modes = dfa.entries.partition_point(|entry| matches!(entry, Entry::Mode(_)));
    [Entry::FollowedBy(rule), Entry::NotFollowedBy(rule)]
        .map(|wanted| (modes..dfa.entries.len()).find(|&index| dfa.entries[index] == wanted))
}
