//! Conditions on what follows that are met by giving text back.
//!
//! `[a-z]+` not followed by `\(` fails on `ab(` at its full length, but holds after `a`.

use super::{Finder, Suspicion, at_start};
use crate::automata::{Dfa, Examples, quote_input};
use crate::spec::shape::{branches, first_symbols, loops, sample};
use crate::spec::{Lint, Pattern, Rule, RuleId, Spec, Symbol};

/// A rule with a larger automaton isn't looked into.
const MOST_STATES: usize = 200;

impl Finder<'_> {
    pub(super) fn split_tokens(&mut self) {
        for id in self.spec.rule_ids() {
            let rule = self.spec.rule(id);
            let refused = self.refused_followers(rule);
            if !refused.is_empty() && !rule.action.skips && loops(&rule.pattern).next().is_some() {
                self.split(id, &refused).into_iter().for_each(|found| self.report(found));
            }
        }
    }

    /// Texts that the rule mustn't be followed by. A condition that asks for some text, and not for
    /// the lack of it, is meant to be met wherever it can be.
    fn refused_followers(&self, rule: &Rule) -> Vec<Vec<u8>> {
        let refused = rule.not_followed_by.iter().flat_map(branches);
        let mut refused: Vec<Vec<Symbol>> = refused
            .flat_map(|parts| {
                let firsts = first_symbols(&Pattern::Concat(parts.clone()));
                let marks = (0x20..0x7F).filter(move |&it| firsts.contains(it)).map(|it| vec![it]);
                marks.chain([sample(&Pattern::Concat(parts))])
            })
            .collect();
        for wanted in rule.followed_by.iter().chain(&rule.trailing_context) {
            let firsts = first_symbols(wanted);
            let others = self.spec.encoding.symbols().difference(&firsts);
            if wanted.fixed_length() == Some(1) && others.len() < 32 {
                refused.extend(others.symbols().map(|symbol| vec![symbol]));
            }
        }
        refused.into_iter().map(|symbols| self.spec.encoding.encode(symbols)).collect()
    }

    fn split(&self, id: RuleId, refused: &[Vec<u8>]) -> Option<Suspicion> {
        let (rule, mut alone) = (self.spec.rule(id), Spec::new(self.spec.encoding, ""));
        alone.max_states = MOST_STATES;
        let bare = Rule::new("", rule.location, rule.pattern.clone());
        alone.rules.push(Rule { and: rule.and.clone(), except: rule.except.clone(), ..bare });
        let dfa = Dfa::minimal(&alone).ok()?;
        let examples = Examples::new(&dfa, |_| true);
        let accepts = |state| dfa.verdict(state).may_match();
        let (mode, classes) = (*rule.modes.first()?, examples.plainest_classes());
        for &state in examples.order.iter().filter(|&&state| accepts(state)) {
            let head = examples.reaching(state)?.text;
            // Marks are given back on purpose, as the last star of a comment is.
            let lasts = classes
                .iter()
                .filter(|&&class| accepts(dfa.next(state, class)))
                .map(|&it| examples.text_of(it));
            for last in lasts.filter(|last| last[0].is_ascii_alphanumeric()).take(4) {
                let token = [&head[..], &last].concat();
                for follower in refused {
                    let text = [&token[..], follower].concat();
                    let Some((winner, end)) = self.winner(mode, &text) else { continue };
                    let end = end - rule.trailing_context.as_ref().map_or(0, |_| 1);
                    if winner == id && end < token.len() {
                        let (kept, example) = (quote_input(&text[..end]), at_start(mode, text));
                        let predicate = format!(
                            "cuts a token in two to meet its condition: of {} it takes {kept}",
                            self.show(&example)
                        );
                        let help = format!(
                            "also refuse what the token itself could go on with, such as {}",
                            quote_input(&last)
                        );
                        return Some(Suspicion {
                            lint: Lint::SplitToken,
                            rule: id,
                            other: None,
                            example,
                            predicate,
                            help,
                        });
                    }
                }
            }
        }
        None
    }
}
