//! Finds the mistakes and the costs in a spec.

mod backing;
mod overlap;
mod shadowed;
mod slow;
mod unmatched;

pub use crate::spec::Lint;

use super::{Analysis, Lexed, describe_rule};
use crate::automata::{Dfa, Nfa};
use crate::spec::diagnostic::{Diagnostic, Location, Severity};
use crate::spec::{RuleId, Spec};
use crate::syntax::files::Loaded;
use crate::traps::{self, Trap};

pub struct Finding {
    pub lint: Lint,
    /// Whether it is likely a mistake. The others are for those who ask for the lint.
    pub is_suspect: bool,
    pub diagnostic: Diagnostic,
    /// The rule that it is about.
    pub rule: Option<RuleId>,
    pub example: Option<Lexed>,
}

/// The findings in source order. The lints that are never suspect run only if they are `wanted`.
pub fn check(
    loaded: &Loaded,
    analysis: &Analysis,
    wanted: impl Fn(Lint) -> bool,
) -> Result<Vec<Finding>, Diagnostic> {
    let spec = analysis.spec;
    let mut findings: Vec<_> = loaded.warnings.iter().map(from_parser).collect();
    findings.extend(unused_definitions(spec));
    let wins = analysis.wins(&spec.mode_ids().collect::<Vec<_>>());
    findings.extend(shadowed::find(analysis, &wins).into_iter().map(|mut finding| {
        // A derive with such a rule doesn't compile.
        let shadowed_rules = &analysis.lexer.compiled.shadowed;
        let is_shadowed = shadowed_rules
            .binary_search_by_key(&finding.rule, |shadowed| Some(shadowed.rule))
            .is_ok();
        if is_shadowed && loaded.is_lex_derive() {
            finding.diagnostic.severity = Severity::Error;
        }
        finding
    }));
    let wins = wins.unwrap_or_else(|_| vec![None; spec.rules.len()]);
    findings.extend(unmatched::find(analysis, loaded));
    let traps = traps::find(spec, &Dfa::new(spec, &Nfa::new(spec)?)?);
    findings.extend(traps.into_iter().map(|trap| from_trap(analysis, trap)));
    findings.extend(slow::find(analysis, &wins));
    if wanted(Lint::BackingUp) || wanted(Lint::UnboundedBackingUp) {
        findings.extend(backing::find(analysis));
    }
    if wanted(Lint::Overlap) {
        findings.extend(overlap::find(analysis)?);
    }
    findings.retain(|it| {
        it.diagnostic.severity == Severity::Error || !spec.allows(it.lint, it.rule.into_iter())
    });
    findings.sort_by_key(|finding| (finding.diagnostic.location.start, finding.lint));
    Ok(findings)
}

/// The size of each stage. No count of states includes the dead one.
pub struct Sizes {
    pub rules: usize,
    pub modes: usize,
    pub nfa_states: usize,
    pub dfa_states: usize,
    pub minimal_states: usize,
    pub classes: usize,
}

impl Sizes {
    pub fn new(analysis: &Analysis) -> Result<Self, Diagnostic> {
        let nfa = Nfa::new(analysis.spec)?;
        Ok(Self {
            rules: analysis.written_rules().count(),
            modes: analysis.spec.declared_modes(),
            nfa_states: nfa.states.len(),
            dfa_states: Dfa::new(analysis.spec, &nfa)?.state_count() - 1,
            minimal_states: analysis.dfa().state_count() - 1,
            classes: analysis.dfa().alphabet.class_count(),
        })
    }
}

fn from_parser(warning: &Diagnostic) -> Finding {
    Finding::new(warning.lint.unwrap_or(Lint::SuspiciousSyntax), warning.clone())
}

fn from_trap(analysis: &Analysis, Trap { rule, example, diagnostic }: Trap) -> Finding {
    let example = Some(analysis.lex_example(&example, &[]));
    Finding { rule: Some(rule), example, ..from_parser(&diagnostic) }
}

fn unused_definitions(spec: &Spec) -> impl Iterator<Item = Finding> {
    spec.definitions.iter().filter(|definition| !definition.is_used).map(|definition| {
        let message = format!("no rule uses the definition `{}`", definition.name);
        Finding::new(Lint::UnusedDefinition, Diagnostic::warning(definition.location, message))
    })
}

impl Finding {
    fn new(lint: Lint, diagnostic: Diagnostic) -> Self {
        let diagnostic = Diagnostic { lint: Some(lint), ..diagnostic };
        Self { lint, is_suspect: true, diagnostic, rule: None, example: None }
    }

    /// A finding whose message is "rule `name`" and then the `predicate`.
    fn of_rule(lint: Lint, spec: &Spec, rule: RuleId, predicate: &str) -> Self {
        let message = format!("rule {} {predicate}", describe_rule(spec, Some(rule)));
        let diagnostic = Diagnostic::warning(spec.rule(rule).location, message);
        Self { rule: Some(rule), ..Self::new(lint, diagnostic) }
    }

    /// Says that a search hit its size limit, so that silence isn't taken for proof.
    fn undecided(question: &str, location: Location, cause: &Diagnostic) -> Self {
        let diagnostic = Diagnostic::warning(location, format!("can't tell {question}"));
        let diagnostic = diagnostic.with_note(&cause.message).with_help("raise `--max-states`");
        Self::new(Lint::Undecided, diagnostic)
    }

    /// Points at the other rule that takes part, if it is written anywhere.
    fn beside(mut self, spec: &Spec, other: Option<RuleId>, label: &str) -> Self {
        let other = other.filter(|&other| Some(other) != self.rule).map(|other| spec.rule(other));
        if let Some(other) = other.filter(|other| !other.is_default) {
            self.diagnostic = self.diagnostic.with_related(other.location, label);
        }
        self
    }
}
