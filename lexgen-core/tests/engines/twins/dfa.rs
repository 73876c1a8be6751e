//! Runs an automaton, minimal or not, with no tables and no guard.

use std::collections::BTreeSet;

use lexgen_core::__private::automata::{ClassId, Dfa, Entry, StateId};
use lexgen_core::__private::spec::{ModeId, RuleId, Symbol};

use super::{Best, Decoded};

pub struct Walker {
    pub dfa: Dfa,
    /// By state: the rules in its verdict and in those of all states after it.
    alive: Vec<BTreeSet<RuleId>>,
}

#[derive(Debug, PartialEq)]
pub struct Walk<'a> {
    pub best: Best,
    /// The last position from which some input still leads to a match, and the rules that could.
    pub reached: usize,
    pub alive: &'a BTreeSet<RuleId>,
}

impl Walker {
    pub fn new(dfa: Dfa) -> Self {
        let own = |state| dfa.verdict(state).lists().concat().into_iter().collect();
        let mut alive: Vec<BTreeSet<_>> = dfa.states().map(own).collect();
        let targets: Vec<_> = dfa.states().map(|state| dfa.targets(state)).collect();
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (state, targets) in targets.iter().enumerate().rev() {
                for target in targets {
                    for rule in alive[target.index()].clone() {
                        has_grown |= alive[state].insert(rule);
                    }
                }
            }
        }
        Self { dfa, alive }
    }

    pub fn walk(&self, input: &Decoded, mode: ModeId, start: usize) -> Walk<'_> {
        let mut walk = Walk { best: None, reached: start, alive: &self.alive[0] };
        for (at, state, rules) in self.path(input, mode.index(), start) {
            let winner = rules.iter().find(|&&rule| {
                self.probe(input, Entry::FollowedBy(rule), at) != Some(false)
                    && self.probe(input, Entry::NotFollowedBy(rule), at) != Some(true)
            });
            walk.best = winner.map(|&rule| (rule, at)).or(walk.best);
            if at > start {
                (walk.reached, walk.alive) = (at, &self.alive[state.index()]);
            }
        }
        walk
    }

    fn probe(&self, input: &Decoded, wanted: Entry, at: usize) -> Option<bool> {
        let entry = self.dfa.entries.iter().position(|&entry| entry == wanted)?;
        Some(self.path(input, entry, at).iter().any(|(_, _, rules)| !rules.is_empty()))
    }

    /// Each position with its live state, and the rules that may match there.
    fn path(
        &self,
        input: &Decoded,
        entry: usize,
        start: usize,
    ) -> Vec<(usize, StateId, &[RuleId])> {
        let context = self.dfa.context_after(self.class(input.behind(start)));
        let (mut path, mut state) = (Vec::new(), self.dfa.start(entry, context));
        while !self.alive[state.index()].is_empty() {
            let at = start + path.len();
            let class = self.class(input.ahead(at));
            path.push((at, state, self.dfa.verdict(state).before(class)));
            state =
                if at < input.symbols.len() { self.dfa.next(state, class) } else { StateId::DEAD };
        }
        path
    }

    fn class(&self, symbol: Option<Symbol>) -> ClassId {
        symbol.map_or(self.dfa.alphabet.edge(), |symbol| self.dfa.alphabet.class_of(symbol))
    }
}
