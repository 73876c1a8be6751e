//! What `-v`, `-p` and `-b` print.

use lexgen_core::automata::{Dfa, Examples, Nfa, StateId, quote_input};
use lexgen_core::diagnostic::Diagnostic;
use lexgen_core::pipeline::Compiled;
use lexgen_core::spec::{Rule, Spec};

pub fn statistics(spec: &Spec, compiled: &Compiled, output: &str) -> Result<String, Diagnostic> {
    let nfa = Nfa::new(spec)?;
    let figures = [
        (spec.rules.iter().filter(|rule| !rule.is_default).count(), "rules"),
        (spec.modes.len(), "start conditions"),
        (nfa.states.len(), "NFA states"),
        (Dfa::new(spec, &nfa)?.state_count(), "DFA states"),
        (compiled.dfa.state_count(), "DFA states after minimization"),
        (compiled.dfa.alphabet.class_count(), "equivalence classes"),
        (backing_states(&compiled.dfa).len(), "states that back up"),
        (output.len(), "bytes of Rust"),
    ];
    Ok(figures.map(|(figure, what)| format!("{figure:>8} {what}\n")).concat())
}

/// A warning for each thing that costs more than one pass over the input.
pub fn slow_rules(spec: &Spec) -> Vec<Diagnostic> {
    let cost = |rule: &Rule| match &rule.trailing_context {
        _ if rule.action.may_reject => {
            Some("this rule may reject, so its text can be matched many times")
        }
        Some(context) if context.fixed_length().or(rule.pattern.fixed_length()).is_none() => Some(
            "neither side of this `/` has a fixed length, so each match is scanned again to cut it",
        ),
        Some(context) if context.fixed_length().is_none() => {
            Some("this trailing context has no fixed length, and all of it is read again")
        }
        _ => None,
    };
    let warning = |rule: &Rule| cost(rule).map(|cost| Diagnostic::warning(rule.location, cost));
    spec.rules.iter().filter_map(warning).collect()
}

/// For each state that backs up, a shortest input that leads there.
pub fn backing_up(spec: &Spec, dfa: &Dfa) -> String {
    let examples = Examples::new(dfa, |_| true);
    let describe = |state| {
        let example = examples.reaching(state)?;
        let (mode, text) = (&spec.modes[example.mode.index()].name, quote_input(&example.text));
        Some(format!(
            "In {mode}, no rule matches {text}: the scanner backs up if it can't go on.\n"
        ))
    };
    let lines: Vec<_> = backing_states(dfa).into_iter().filter_map(describe).collect();
    match lines.len() {
        0 => "No backing up.\n".to_owned(),
        count => format!("{}\n{count} backing up (non-accepting) states.\n", lines.concat()),
    }
}

/// The states that match nothing, and come after one that matches.
fn backing_states(dfa: &Dfa) -> Vec<StateId> {
    let matches = |state: &StateId| dfa.verdict(*state).may_match();
    let mut is_listed = vec![false; dfa.state_count()];
    let mut pending: Vec<_> = dfa.states().filter(matches).collect();
    while let Some(state) = pending.pop() {
        let targets = dfa.targets(state).into_iter().filter(|target| !matches(target));
        pending.extend(
            targets.filter(|target| !std::mem::replace(&mut is_listed[target.index()], true)),
        );
    }
    dfa.states().filter(|state| is_listed[state.index()]).collect()
}
