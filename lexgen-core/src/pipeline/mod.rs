//! The entry points: each is a short way from an input to Rust.

#[cfg(feature = "files")]
mod build;
mod derive;
#[cfg(feature = "flex")]
mod include;
#[cfg(feature = "logos")]
mod logos;
#[cfg(feature = "files")]
mod output;
#[cfg(feature = "files")]
mod standalone;

#[cfg(feature = "files")]
pub use self::build::{BuildError, Builder, build};
pub use self::derive::derive_lex;
#[cfg(feature = "flex")]
pub use self::include::include_lexer;
#[cfg(feature = "logos")]
pub use self::logos::derive_logos;
#[cfg(feature = "files")]
pub use self::output::{is_up_to_date, write_output};
#[cfg(feature = "files")]
pub use self::standalone::{StandaloneOptions, standalone};
use crate::automata::{Dfa, Nfa, shadowed};
use crate::emit::{self, Automaton, Plan};
use crate::optimize::{self, Compiled};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::{Backend, Spec};
use crate::tables::{ActionIds, OwnedTables, lanes};

use crate::traps;

pub struct Generated {
    pub compiled: Compiled,
    pub automaton: Automaton,
    pub warnings: Vec<Diagnostic>,
}

impl Generated {
    /// For a flex file, where a rule that never wins is only a warning too.
    #[cfg(feature = "flex")]
    fn flex_warnings(&self, file: &crate::syntax::flex::FlexFile) -> Vec<Diagnostic> {
        let shadowed = self.compiled.shadowed.iter().map(|rule| rule.diagnostic(&file.spec));
        shadowed.chain(self.warnings.iter().cloned()).filter(|_| !file.options.no_warn).collect()
    }
}

/// The whole way from a spec to Rust. It fails only past a size limit.
pub fn generate(spec: &Spec, plan: &Plan) -> Result<Generated, Diagnostic> {
    let keywords = optimize::find_keywords(spec)?;
    let is_walked = optimize::walked_rules(spec, &keywords);
    let nfa = Nfa::with_rules(spec, &is_walked)?;
    let dfa = Dfa::new(spec, &nfa)?;
    let shadowed = shadowed::find_exactly(spec, &dfa, &is_walked)?;
    let warnings = traps::find(spec, &dfa).into_iter().map(|trap| trap.diagnostic).collect();
    let minimal = dfa.without_shadowed(spec).minimized();
    let (dfa, layout) = optimize::lay_out(spec, &minimal);
    let compiled = Compiled { dfa, layout, keywords, shadowed };
    let tables = OwnedTables::new(spec, &compiled, &plan.actions)?;
    let lanes = plan.is_for_derive.then(|| lanes::build(spec, &compiled, &plan.actions)).flatten();
    let automaton = emit::automaton(spec, &compiled, &tables, lanes.as_ref(), plan);
    Ok(Generated { compiled, automaton, warnings })
}

/// Only the automaton that [`generate`] prints.
pub fn compile(spec: &Spec) -> Result<Compiled, Diagnostic> {
    let (actions, backend) = (ActionIds::in_source_order(spec), Some(Backend::Table));
    Ok(generate(spec, &Plan { actions, backend, is_for_derive: false, holds_back: true })?.compiled)
}
