//! Rules that are written for ASCII, and win only outside it.
//!
//! `\d\d-\d\d` after `[0-9-]+` would never win, and so be refused, if `\d` didn't hold the digits of
//! other scripts too.

use super::{Finder, Suspicion};
use crate::automata::{HELPER, StateId};
use crate::spec::{Encoding, Lint, SymbolSet};

impl Finder<'_> {
    pub(super) fn wins_only_outside_ascii(&mut self) {
        let (spec, dfa) = (self.spec, self.dfa);
        if spec.encoding != Encoding::Text || !spec.rules.iter().any(|rule| rule.is_ascii) {
            return;
        }
        let is_in_ascii = self.states_in_ascii();
        // By rule: whether it wins outside ASCII, and inside.
        let mut wins = vec![[false; 2]; spec.rules.len()];
        for state in dfa.states() {
            for rules in dfa.verdict(state).lists().iter().filter(|it| it.first() != Some(&HELPER))
            {
                // Behind a rule with a condition, the next may win too.
                let sure = rules.iter().position(|&it| spec.rule(it).is_unconditional());
                for &rule in &rules[..sure.map_or(rules.len(), |sure| sure + 1)] {
                    wins[spec.original(rule).index()][usize::from(is_in_ascii[state.index()])] =
                        true;
                }
            }
        }
        for rule in spec
            .rule_ids()
            .filter(|it| spec.rule(*it).is_ascii && wins[it.index()] == [true, false])
        {
            let defeat = self.examples().order.iter().find_map(|&state| {
                let rules = dfa.verdict(state).before(dfa.alphabet.edge());
                let example = rules.contains(&rule).then(|| self.examples().reaching(state))??;
                example.text.is_ascii().then_some((rules[0], example))
            });
            let Some((other, example)) = defeat else { continue };
            let predicate = format!(
                "wins only outside ASCII: {} goes to {}",
                self.show(&example),
                self.name(other)
            );
            let priority = spec.rule(other).rank.priority.saturating_add(1);
            let help = format!("remove it, or let it win with `priority = {priority}`");
            self.report(Suspicion {
                lint: Lint::WinsOnlyOutsideAscii,
                rule,
                other: Some(other),
                example,
                predicate,
                help,
            });
        }
    }

    /// By state: whether some text in ASCII leads there.
    fn states_in_ascii(&self) -> Vec<bool> {
        let classes = self.dfa.alphabet.classes_in(&SymbolSet::range(0, 0x7F));
        let mut is_reached = vec![false; self.dfa.state_count()];
        let mut pending: Vec<StateId> =
            self.spec.mode_ids().flat_map(|mode| self.dfa.starts(mode.index())).copied().collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state.index()], true) {
                pending.extend(classes.iter().map(|&class| self.dfa.next(state, class)));
            }
        }
        is_reached
    }
}
