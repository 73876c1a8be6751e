//! Input that no rule matches, or that falls to flex's default rule.

use std::collections::BTreeSet;

use super::{Finding, Lint};
use crate::analysis::exact::{Letters, Machine, Search};
use crate::analysis::text::describe_set;
use crate::analysis::{Analysis, Lexed};
use crate::automata::Examples;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::spec::shape::sequence;
use crate::spec::{ModeId, Pattern, Rule, Spec, SymbolSet};
use crate::syntax::files::Loaded;
use crate::syntax::flex::code::significant_tokens;

pub(super) fn find(analysis: &Analysis, loaded: &Loaded) -> Vec<Finding> {
    let spec = analysis.spec;
    let machines = [Machine::new(spec, analysis.dfa())];
    let letters = Letters::new(&machines, false);
    let returns =
        |rule: &Rule| significant_tokens(&rule.action.text).any(|token| token.text == "return");
    let yields_tokens = spec.rules.iter().any(returns);
    let symbols = Examples::new(analysis.dfa(), |_| false);
    let with_lone_dot = modes_that_skip_all_but_newline(spec);
    let in_mode = |mode: ModeId| {
        let location = location(loaded, mode);
        let example = match shortest(analysis, Search::from_modes(&machines, &letters, &[mode])) {
            Ok(example) => example?,
            Err(cause) => {
                return Some(Finding::undecided("whether all input is matched", location, &cause));
            }
        };
        let mut finding = report(analysis, &symbols, location, example);
        finding.is_suspect = match spec.has_default_rule() {
            // A filter lives by the default rule, and actions often enter a start condition only
            // when they know what comes next.
            true => yields_tokens && (mode == ModeId(0) || with_lone_dot.contains(&mode)),
            // A derive is meant to yield errors, but `nodefault` claims that there are none.
            false => loaded.flex().is_some(),
        };
        Some(finding)
    };
    spec.mode_ids().filter(|&mode| spec.fallback(mode).is_none()).filter_map(in_mode).collect()
}

/// Each has a `.` that does nothing, as in a comment whose author forgot line breaks.
fn modes_that_skip_all_but_newline(spec: &Spec) -> BTreeSet<ModeId> {
    let dot = Pattern::Set(spec.encoding.symbols().difference(&SymbolSet::single(b'\n'.into())));
    let is_dot = |rule: &Rule| rule.is_unconditional() && sequence(&rule.pattern) == [dot.clone()];
    let dots =
        spec.rules.iter().filter(|rule| rule.action.skips && rule.modes.len() == 1 && is_dot(rule));
    dots.map(|rule| rule.modes[0]).collect()
}

fn shortest(analysis: &Analysis, mut search: Search<1>) -> Result<Option<Lexed>, Diagnostic> {
    while let Some(node) = search.advance()? {
        if search.scans(node)[0].has_match() {
            search.prune();
        } else if search.winner(node).is_none() {
            return Ok(Some(analysis.lex_example(&search.example(node), &[])));
        }
    }
    Ok(None)
}

fn report(analysis: &Analysis, symbols: &Examples, location: Location, example: Lexed) -> Finding {
    let (spec, alphabet) = (analysis.spec, &analysis.dfa().alphabet);
    let input = example.describe(spec);
    let (lint, message) = match spec.has_default_rule() {
        true => (Lint::DefaultRule, format!("{input} falls to the default rule, which echoes it")),
        false => (Lint::UnmatchedInput, format!("no rule matches {input}")),
    };
    let mut diagnostic = Diagnostic::warning(location, message);
    let is_unmatched: Vec<_> = (alphabet.classes())
        .map(|class| {
            let input = [&example.input[..example.start], &symbols.text_of(class)].concat();
            analysis.lex(example.mode, input, example.start).rule.is_none()
        })
        .collect();
    let unmatched = alphabet.symbols(|class| is_unmatched[class.index()]);
    if unmatched.len() > 1 {
        let set = describe_set(&unmatched, spec.encoding);
        diagnostic = diagnostic.with_note(format!("the same goes for {set} standing alone"));
    }
    if spec.has_default_rule() {
        diagnostic = diagnostic.with_help("end the rules with one for `.|\\n`");
    }
    Finding { example: Some(example), ..Finding::new(lint, diagnostic) }
}

/// Where the mode is declared. The first isn't, so it gets the place where the rules start.
fn location(loaded: &Loaded, mode: ModeId) -> Location {
    let spec = loaded.spec();
    match loaded.flex() {
        _ if mode != ModeId(0) => spec.modes[mode.index()].location,
        Some(file) => Location { start: file.separator, end: file.separator + "%%".len() },
        None => spec.rules.first().map(|rule| rule.location).unwrap_or_default(),
    }
}
