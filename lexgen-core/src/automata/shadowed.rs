//! Rules that can never win, each with an input that shows why.

use crate::automata::{Dfa, Example, Examples, HELPER, quote_input};
use crate::spec::diagnostic::{Diagnostic, printable};
use crate::spec::probed_conditions;
use crate::spec::{RuleId, Spec};

#[derive(Clone, Debug)]
pub struct Shadowed {
    pub rule: RuleId,
    /// `None` if the rule matches no input at all.
    pub defeat: Option<Defeat>,
}

/// A shortest input that the shadowed rule matches.
#[derive(Clone, Debug)]
pub struct Defeat {
    pub example: Example,
    /// The symbol that must follow the example; empty at the end of input.
    pub after: Vec<u8>,
    pub winner: RuleId,
}

/// Searches the rules that pass `is_included`. The verdicts of `dfa` must still be uncut.
pub fn find(spec: &Spec, dfa: &Dfa, is_included: impl Fn(RuleId) -> bool) -> Vec<Shadowed> {
    let mut can_win = vec![false; spec.rules.len()];
    for rules in dfa.states().flat_map(|state| dfa.verdict(state).lists()) {
        if rules.first() != Some(&HELPER) {
            for rule in &rules[..contenders(spec, rules)] {
                can_win[spec.original(*rule).index()] = true;
            }
        }
    }
    // A rule that is not in the automaton has been shown to win.
    spec.rule_ids()
        .filter(|&id| !is_included(id))
        .for_each(|id| can_win[spec.original(id).index()] = true);
    let loses = |&id: &RuleId| !can_win[id.index()] && spec.rule(id).is_matched_as_written();
    let mut shadowed_rules: Vec<_> =
        spec.rule_ids().filter(loses).map(|rule| Shadowed { rule, defeat: None }).collect();
    if shadowed_rules.is_empty() {
        return shadowed_rules;
    }

    let examples = Examples::new(dfa, |_| true);
    let followers: Vec<_> =
        [dfa.alphabet.edge()].into_iter().chain(examples.plainest_classes()).collect();
    for &state in &examples.order {
        let verdict = dfa.verdict(state);
        for &next in &followers[..verdict.lists().len()] {
            let rules = verdict.before(next);
            let (contenders, beaten) = rules.split_at(contenders(spec, rules));
            for rule in beaten {
                let found = shadowed_rules.binary_search_by_key(rule, |shadowed| shadowed.rule);
                if let Some(index) =
                    found.ok().filter(|&index| shadowed_rules[index].defeat.is_none())
                {
                    let (after, winner) =
                        (examples.text_of(next), contenders[contenders.len() - 1]);
                    shadowed_rules[index].defeat =
                        examples.reaching(state).map(|example| Defeat { example, after, winner });
                }
            }
        }
    }
    shadowed_rules
}

/// How many of the `rules`, best first, can get the match.
fn contenders(spec: &Spec, rules: &[RuleId]) -> usize {
    let yields_to = |earlier: RuleId, later: RuleId| {
        let (earlier, later) = (spec.rule(earlier), spec.rule(later));
        let is_implied =
            |(first, second): (Option<_>, Option<_>)| first.is_none() || first == second;
        earlier.action.may_reject
            || !probed_conditions(earlier).into_iter().zip(probed_conditions(later)).all(is_implied)
    };
    let is_shut_out =
        |&index: &usize| rules[index..].iter().all(|&later| !yields_to(rules[index - 1], later));
    (1..rules.len()).find(is_shut_out).unwrap_or(rules.len())
}

/// Like [`find`], with examples that also hold beside the rules that are not in the automaton.
pub fn find_exactly(
    spec: &Spec,
    dfa: &Dfa,
    is_walked: impl Fn(RuleId) -> bool,
) -> Result<Vec<Shadowed>, Diagnostic> {
    let shadowed = find(spec, dfa, &is_walked);
    if shadowed.is_empty() || spec.rule_ids().all(is_walked) {
        return Ok(shadowed);
    }
    // An example may be a keyword, so only the whole automaton can say who wins it.
    Ok(find(spec, &Dfa::new(spec, &super::Nfa::new(spec)?)?, |_| true))
}

impl Shadowed {
    /// A warning; a derive makes it an error.
    pub fn diagnostic(&self, spec: &Spec) -> Diagnostic {
        let rule = spec.rule(self.rule);
        let Some(Defeat { example, after, winner }) = &self.defeat else {
            return Diagnostic::warning(
                rule.location,
                format!("rule `{}` matches no input", printable(&rule.name)),
            );
        };
        let winner = spec.rule(*winner);
        let mut input = quote_input(&example.text);
        for (word, neighbour) in [("after", &example.before), ("before", after)] {
            if !neighbour.is_empty() {
                input += &format!(" {word} {}", quote_input(neighbour));
            }
        }
        input += &spec.in_mode(example.mode);
        let message = format!(
            "rule `{}` can never win: for example, {input} goes to `{}`",
            printable(&rule.name),
            printable(&winner.name)
        );
        Diagnostic::warning(rule.location, message)
            .with_related(winner.location, "this rule takes it")
    }
}
