//! How large an automaton may grow, and what to say when it grows past that.

use crate::spec::diagnostic::{Diagnostic, printable};
use crate::spec::{HOW_TO_RAISE, RuleId, Spec, max_pieces};

/// How many steps of the subset construction take as long as a piece of a pattern may.
pub(super) const WORK_PER_PIECE: u64 = 250;

/// Bounds the subset construction's steps, and with them its memory: few states can be huge ones.
pub(super) fn max_work(spec: &Spec) -> u64 {
    max_pieces(spec.max_states) as u64 * WORK_PER_PIECE
}

pub(super) fn too_many_sets(spec: &Spec, rule: RuleId) -> Diagnostic {
    blame(spec, rule, "the patterns tell too many sets of characters apart".to_owned())
}

pub(super) fn nfa_too_large(spec: &Spec, rule: RuleId) -> Diagnostic {
    let limit = max_pieces(spec.max_states);
    blame(spec, rule, format!("the patterns expand to more than {limit} pieces"))
        .with_note("a counted repeat makes a copy of its pattern for each count")
}

pub(super) fn dfa_too_large(spec: &Spec, rule: RuleId) -> Diagnostic {
    blame(spec, rule, format!("the automaton grows past {} states", spec.max_states))
}

pub(super) fn too_much_work(spec: &Spec, rule: RuleId) -> Diagnostic {
    blame(spec, rule, format!("the automaton takes more than {} steps to build", max_work(spec)))
}

fn blame(spec: &Spec, rule: RuleId, problem: String) -> Diagnostic {
    let (location, message) = match spec.rules.get(rule.index()) {
        Some(rule) => (
            rule.location,
            format!("{problem}, mostly because of rule `{}`", printable(&rule.name)),
        ),
        None => (Default::default(), problem),
    };
    Diagnostic::error(location, message).with_help(HOW_TO_RAISE)
}
