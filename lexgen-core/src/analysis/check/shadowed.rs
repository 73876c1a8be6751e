//! Rules that can never win.

use super::{Finding, Lint};
use crate::analysis::{Analysis, describe_rule};
use crate::automata::Example;
use crate::automata::shadowed::Shadowed;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{RuleId, Spec};

pub(super) fn find(
    analysis: &Analysis,
    wins: &Result<Vec<Option<Example>>, Diagnostic>,
) -> Vec<Finding> {
    let spec = analysis.spec;
    // Without look-ahead a state settles the winner, and the compiler's list is complete.
    let listed = analysis.lexer.compiled.shadowed.iter();
    let can_win = |rule: RuleId, wins: &[Option<Example>]| {
        let mut copies = spec.rule_ids().rev().take_while(|&it| spec.rule(it).copy_of.is_some());
        wins[rule.index()].is_some()
            || copies.any(|it| spec.original(it) == rule && wins[it.index()].is_some())
    };
    match wins {
        _ if !analysis.looks_ahead => {
            listed.map(|shadowed| from_compiler(analysis, shadowed)).collect()
        }
        Ok(wins) => (analysis.written_rules())
            .filter(|&rule| spec.rule(rule).is_matched_as_written())
            .filter(|&rule| !can_win(rule, wins))
            .map(|rule| with_example(analysis, rule))
            .collect(),
        Err(cause) => {
            let location = spec.rules.first().map(|rule| rule.location).unwrap_or_default();
            let undecided = Finding::undecided("whether every rule can win", location, cause);
            listed
                .map(|shadowed| with_example(analysis, shadowed.rule))
                .chain([undecided])
                .collect()
        }
    }
}

fn from_compiler(analysis: &Analysis, shadowed: &Shadowed) -> Finding {
    Finding {
        rule: Some(shadowed.rule),
        example: shadowed
            .defeat
            .as_ref()
            .map(|defeat| analysis.lex_example(&defeat.example, &defeat.after)),
        ..Finding::new(Lint::NeverWins, shadowed.diagnostic(analysis.spec))
    }
}

/// Finds an input that the rule would win if it were alone, and sees who takes it.
fn with_example(analysis: &Analysis, rule: RuleId) -> Finding {
    let spec = analysis.spec;
    let alone = Spec {
        rules: vec![spec.rule(rule).clone()],
        modes: spec.modes.clone(),
        definitions: Vec::new(),
        allowed: Vec::new(),
        ..*spec
    };
    let wins = Analysis::new(&alone).and_then(|alone| alone.wins(&spec.rule(rule).modes));
    let finding = |predicate: &str| Finding::of_rule(Lint::NeverWins, spec, rule, predicate);
    let example = match wins.as_deref() {
        Ok([Some(example)]) => analysis.lex_closed(example),
        Ok(_) => return finding("matches no input"),
        Err(_) => return finding("can never win"),
    };
    let (input, winner) = (example.describe(spec), describe_rule(spec, example.rule));
    let finding = finding(&format!("can never win: for example, {input} goes to {winner}"));
    Finding {
        example: Some(example.clone()),
        ..finding.beside(spec, example.rule, "this rule takes it")
    }
}
