//! Rules that take text which was meant for another.

use super::{Finder, Suspicion};
use crate::automata::{HELPER, StateId, quote_input};
use crate::spec::shape::{as_literal, branches, first_symbols};
use crate::spec::{Encoding, Lint, Pattern, RuleId};
use crate::util::hash::Map;

impl Finder<'_> {
    /// `.` takes one blank from a skip of ` +`, and leaves it two.
    pub(super) fn beaten_skips(&mut self) {
        let (spec, dfa) = (self.spec, self.dfa);
        let mut is_catch_all = Map::default();
        let mut suspects = Map::default();
        let mut can_win = vec![false; spec.rules.len()];
        for state in dfa.states() {
            let [winner, losers @ ..] = dfa.verdict(state).before(dfa.alphabet.edge()) else {
                continue;
            };
            if *winner == HELPER {
                continue;
            }
            can_win[winner.index()] = true;
            let is_skip = |it: &&RuleId| {
                let (skip, winner) = (spec.rule(**it), spec.rule(*winner));
                // A priority or a mode of its own says that the winner is meant to win.
                skip.only_skips()
                    && (skip.rank.depth, skip.rank.priority)
                        == (winner.rank.depth, winner.rank.priority)
                    && skip.modes.iter().all(|mode| winner.modes.contains(mode))
            };
            if let Some(&skip) = losers.iter().find(is_skip) {
                if *is_catch_all.entry(*winner).or_insert_with(|| self.is_catch_all(*winner))
                    && !self.starts_anywhere(skip)
                {
                    suspects.insert(state, (*winner, skip));
                }
            }
        }
        suspects.retain(|_, (_, skip)| can_win[skip.index()]);
        let order = if suspects.is_empty() { Vec::new() } else { self.examples().order.clone() };
        for state in order {
            let Some(&(rule, skip)) = suspects.get(&state) else { continue };
            let Some(example) = self.examples().reaching(state) else { continue };
            let predicate =
                format!("takes {}, which {} was to skip", self.show(&example), self.name(skip));
            let help = "keep that text out of this rule, or let the skip win the tie: by `priority = 1` in a derive, by coming first in a flex file".to_owned();
            self.report(Suspicion {
                lint: Lint::CatchAllBeatsSkip,
                rule,
                other: Some(skip),
                example,
                predicate,
                help,
            });
        }
    }

    fn is_catch_all(&self, id: RuleId) -> bool {
        let rule = self.spec.rule(id);
        let is_anchor = |node: &Pattern| matches!(node, Pattern::Behind(_) | Pattern::Ahead(_));
        let is_plain = rule.is_unconditional() && !rule.pattern.nodes().any(is_anchor);
        is_plain && !rule.action.skips && !rule.action.may_reject && self.starts_anywhere(id)
    }

    /// Whether nearly any symbol can start a match.
    fn starts_anywhere(&self, id: RuleId) -> bool {
        let all = if self.spec.encoding == Encoding::Text { 0x11_0000 } else { 0x100 };
        first_symbols(&self.spec.rule(id).pattern).len() > all * 7 / 8
    }

    /// `#.*` is longer than the opener `#=`, so a block comment never opens before more text.
    pub(super) fn outrun_openers(&mut self) {
        let (spec, dfa) = (self.spec, self.dfa);
        if spec.rules.iter().all(|rule| rule.closer.is_none()) {
            return;
        }
        let winner = |state| dfa.verdict(state).before(dfa.alphabet.edge()).first().copied();
        let classes = self.examples().plainest_classes();
        for state in self.examples().order.clone() {
            let Some(rule) = winner(state).filter(|&it| spec.rule(it).closer.is_some()) else {
                continue;
            };
            let Some(mut example) =
                self.examples().reaching(state).filter(|_| self.is_new(Lint::OutrunOpener, rule))
            else {
                continue;
            };
            let opener = example.text.clone();
            // A rule that spells the opener out is meant as an exception to it.
            let is_rival = |it: &RuleId| {
                let spelled = |parts: &Vec<Pattern>| parts.iter().map_while(as_literal).count();
                spec.rule(*it).closer.is_none()
                    && branches(&spec.rule(*it).pattern)
                        .iter()
                        .all(|parts| spelled(parts) < opener.len())
            };
            let mut seen = Map::from_iter([(StateId::DEAD, ()), (state, ())]);
            let (mut pending, mut visited) = (vec![(state, Vec::new())], 0);
            while let Some((state, more)) = pending.get(visited).filter(|_| visited < 256).cloned()
            {
                visited += 1;
                if let Some(other) = winner(state).filter(is_rival) {
                    example.text.extend(more);
                    let (name, shown) = (self.name(other), self.show(&example));
                    let predicate =
                        format!("doesn't open at {shown}, since {name} matches more of it");
                    let help = format!(
                        "only the opener competes, so keep {name} from matching text that starts with {}",
                        quote_input(&opener)
                    );
                    self.report(Suspicion {
                        lint: Lint::OutrunOpener,
                        rule,
                        other: Some(other),
                        example,
                        predicate,
                        help,
                    });
                    break;
                }
                for &class in &classes {
                    if seen.insert(dfa.next(state, class), ()).is_none() {
                        pending.push((
                            dfa.next(state, class),
                            [&more[..], &self.examples().text_of(class)].concat(),
                        ));
                    }
                }
            }
        }
    }
}
