//! A spec's automaton with all that is known about it.

use super::{KeywordSet, Layout, lay_out};
use crate::automata::shadowed::{self, Shadowed};
use crate::automata::{Dfa, Nfa};
use crate::spec::Spec;
use crate::spec::diagnostic::Diagnostic;

pub struct Compiled {
    /// Minimal for the rules that are not among the `keywords`, and numbered by `layout`.
    pub dfa: Dfa,
    pub layout: Layout,
    pub keywords: Vec<KeywordSet>,
    /// The rules that can never win.
    pub shadowed: Vec<Shadowed>,
}

impl Compiled {
    /// With every rule in the automaton. Fails only past a size limit.
    pub fn without_keywords(spec: &Spec) -> Result<Self, Diagnostic> {
        let dfa = Dfa::new(spec, &Nfa::new(spec)?)?;
        let shadowed = shadowed::find(spec, &dfa, |_| true);
        let (dfa, layout) = lay_out(spec, &dfa.without_shadowed(spec).minimized());
        Ok(Self { dfa, layout, keywords: Vec::new(), shadowed })
    }
}

#[cfg(feature = "flex")]
impl Compiled {
    /// Whether flex's default rule, the last, ever runs.
    pub fn default_rule_wins(&self, spec: &crate::spec::Spec) -> bool {
        let mut winners =
            self.dfa.states().flat_map(|state| self.dfa.verdict(state).lists()).flatten();
        winners.any(|rule| spec.rules.get(rule.index()).is_some_and(|it| it.is_default))
    }
}
