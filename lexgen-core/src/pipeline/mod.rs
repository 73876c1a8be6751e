//! The entry points: each is a short way from an input to Rust.

#[cfg(feature = "files")]
mod build;
mod derive;
#[cfg(feature = "flex")]
mod include;
#[cfg(feature = "files")]
mod output;

#[cfg(feature = "files")]
pub use self::build::{BuildError, Builder, build};
pub use self::derive::{compile_derive, derive_lex};
#[cfg(feature = "flex")]
pub use self::include::include_lexer;
#[cfg(feature = "files")]
pub use self::output::{is_up_to_date, write_output};
use crate::automata::{Dfa, Nfa, shadowed};
#[cfg(feature = "files")]
pub use crate::emit::standalone::{StandaloneOptions, standalone};
use crate::optimize::{self, Compiled};
use crate::spec::Spec;
use crate::spec::diagnostic::Diagnostic;

/// Compiles a spec for generated code. Fails only past a size limit.
pub fn compile(spec: &Spec) -> Result<Compiled, Diagnostic> {
    let keywords = optimize::find_keywords(spec)?;
    let is_walked = optimize::walked_rules(spec, &keywords);
    let nfa = Nfa::with_rules(spec, &is_walked)?;
    let dfa = Dfa::new(spec, &nfa)?;
    let mut shadowed = shadowed::find(spec, &dfa, &is_walked);
    if !shadowed.is_empty() && !keywords.is_empty() {
        // An example may be a keyword, so only the whole automaton can say who wins it.
        shadowed = shadowed::find(spec, &Dfa::new(spec, &Nfa::new(spec)?)?, |_| true);
    }
    let (dfa, layout) = optimize::lay_out(spec, &dfa.without_shadowed(spec).minimized());
    Ok(Compiled { dfa, layout, keywords, shadowed })
}
