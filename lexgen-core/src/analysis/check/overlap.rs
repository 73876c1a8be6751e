//! Pairs of rules that match the same text.

use std::collections::BTreeMap;

use super::{Finding, Lint};
use crate::analysis::trace::Loss;
use crate::analysis::{Analysis, Lexed, describe_rule};
use crate::automata::walk::Walker;
use crate::automata::{Dfa, Example, Examples, Nfa};
use crate::spec::RuleId;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::util::hash::Map;

const MOST_PAIRS: usize = 50_000;

pub(super) fn find(analysis: &Analysis) -> Result<Vec<Finding>, Diagnostic> {
    let spec = analysis.spec;
    let dfa = Dfa::new(spec, &Nfa::new(spec)?)?;
    let examples = Examples::new(&dfa, |_| true);
    let mut seen = Map::default();
    let mut lists = Vec::new();
    for &state in &examples.order {
        let tied = dfa.verdict(state).lists().iter().filter(|rules| rules.len() > 1);
        lists.extend(
            tied.filter(|&rules| seen.insert(rules, ()).is_none()).map(|rules| (rules, state)),
        );
    }
    // By loser and winner. Examples that the winner takes come before those that a third rule does.
    let mut pairs = BTreeMap::<_, Option<Lexed>>::new();
    for place in 0..lists.iter().map(|(rules, _)| rules.len()).max().unwrap_or(0) {
        for (rules, state) in &lists {
            let Some((&winner, losers)) = rules.get(place..).and_then(<[_]>::split_first) else {
                continue;
            };
            for &loser in losers.iter().filter(|&&loser| !spec.rule(loser).is_default) {
                let example = pairs.entry([loser, winner]).or_default();
                if example.is_none() {
                    let text = examples.reaching(*state);
                    *example =
                        text.and_then(|text| confirm(analysis, &dfa, [loser, winner], &text));
                }
            }
            if pairs.len() > MOST_PAIRS {
                let message =
                    format!("more than {MOST_PAIRS} pairs of rules overlap, too many to list");
                return Err(Diagnostic::error(Location::default(), message));
            }
        }
    }
    Ok(pairs.into_iter().map(|(pair, example)| report(analysis, pair, example)).collect())
}

/// Continues the example so that the conditions of both rules hold.
fn confirm(analysis: &Analysis, dfa: &Dfa, pair: [RuleId; 2], example: &Example) -> Option<Lexed> {
    let both_match = |after: &&Vec<u8>| {
        let input = &[&example.before[..], &example.text, after].concat();
        let (start, end) = (example.before.len(), input.len() - after.len());
        let matches = Walker { dfa, input }.matches(example.mode, start);
        matches.filter(|(rule, at)| *at == end && pair.contains(rule)).count() == 2
    };
    let after = analysis.followers.iter().find(both_match)?;
    let text = [&example.text[..], after].concat();
    Some(analysis.lex_closed(&Example { text, ..example.clone() }))
}

fn report(analysis: &Analysis, [loser, winner]: [RuleId; 2], example: Option<Lexed>) -> Finding {
    let spec = analysis.spec;
    let (name, reason) = (describe_rule(spec, Some(winner)), Loss::in_tie(spec, winner, loser));
    let mut predicate = match &example {
        Some(example) => format!("overlaps {name} on {}", example.describe(spec)),
        None => format!("may overlap {name}, if both their conditions can hold"),
    };
    predicate += &format!(", and loses: {}", reason.explanation());
    let mut finding = Finding::of_rule(Lint::Overlap, spec, loser, &predicate);
    if let Some(example) = example.as_ref().filter(|example| example.rule != Some(winner)) {
        let third = describe_rule(spec, example.rule);
        finding.diagnostic.notes.push(format!("this input goes to {third}"));
    }
    Finding {
        example,
        is_suspect: false,
        ..finding.beside(spec, Some(winner), "this rule wins the tie")
    }
}
