//! How large an automaton may grow, and what to say when it grows past that.

use crate::diagnostic::Diagnostic;
use crate::spec::{DEFAULT_MAX_STATES, RuleId, Spec};

const HOW_TO_RAISE: &str = "simplify the rule, or raise the limit: `#[lex(max_states = N)]` in a \
    derive, `%option max-states=N` in a flex file";

/// The other limits grow with `max_states`, but don't shrink with it.
fn scale(spec: &Spec) -> usize {
    spec.max_states.clamp(DEFAULT_MAX_STATES, 1 << 27)
}

pub(super) fn max_nfa_states(spec: &Spec) -> usize {
    scale(spec).saturating_mul(8)
}

/// Bounds the subset construction's steps, and with them its memory: few states can be huge ones.
pub(super) fn max_work(spec: &Spec) -> u64 {
    scale(spec) as u64 * 2_000
}

pub(super) fn nfa_too_large(spec: &Spec, rule: RuleId) -> Diagnostic {
    let limit = max_nfa_states(spec);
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
        Some(rule) => (rule.location, format!("{problem}, mostly because of rule `{}`", rule.name)),
        None => (Default::default(), problem),
    };
    Diagnostic::error(location, message).with_help(HOW_TO_RAISE)
}
