//! From a spec to the automaton that both back ends emit.

use crate::automata::{Dfa, Nfa};
use crate::diagnostic::Diagnostic;
use crate::losers::{self, Loser};
use crate::optimize::{self, KeywordSet, Layout};
use crate::spec::Spec;

pub struct Compiled {
    /// Minimal for the rules that are not among the `keywords`, and numbered by `layout`.
    pub dfa: Dfa,
    pub layout: Layout,
    pub keywords: Vec<KeywordSet>,
    /// The rules that can never win.
    pub losers: Vec<Loser>,
}

/// Compiles a spec for generated code. Fails only past a size limit.
pub fn compile(spec: &Spec) -> Result<Compiled, Diagnostic> {
    let compiled = compile_with(spec, optimize::find_keywords(spec)?)?;
    if compiled.losers.is_empty() || compiled.keywords.is_empty() {
        return Ok(compiled);
    }
    // The example of a losing rule may be a keyword, so only the whole automaton can say who wins.
    let whole = Dfa::new(spec, &Nfa::new(spec)?)?;
    Ok(Compiled { losers: losers::find(spec, &whole, |_| true), ..compiled })
}

/// Compiles a spec with every rule in the automaton.
pub fn compile_plainly(spec: &Spec) -> Result<Compiled, Diagnostic> {
    compile_with(spec, Vec::new())
}

fn compile_with(spec: &Spec, keywords: Vec<KeywordSet>) -> Result<Compiled, Diagnostic> {
    let mut is_walked = vec![true; spec.rules.len()];
    for keyword in keywords.iter().flat_map(|set| set.slots.iter().flatten()) {
        is_walked[keyword.rule.index()] = false;
    }
    let nfa = Nfa::with_rules(spec, |rule| is_walked[rule.index()])?;
    let dfa = Dfa::new(spec, &nfa)?;
    let losers = losers::find(spec, &dfa, |rule| is_walked[rule.index()]);
    let minimal = dfa.without_losers(spec).minimized();
    let (dfa, layout) = optimize::lay_out(spec, &minimal);
    Ok(Compiled { dfa, layout, keywords, losers })
}
