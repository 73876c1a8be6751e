//! `#[derive(Lex)]`, from tokens to tokens.

use proc_macro2::TokenStream;

use super::{Generated, generate};
use crate::automata::shadowed::Shadowed;
use crate::emit::derive::{self, Actions};
use crate::emit::{Parts, Plan, report};
use crate::spec::Spec;
use crate::spec::diagnostic::{Diagnostic, Severity};
use crate::syntax::derive::{Derive, Errors};
use crate::tables::groups::OwnedGroups;

/// The whole derive macro.
pub fn derive_lex(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::for_macro();
    let mut derive = Derive::parse(input, &mut errors);
    let (krate, attributes) = (&derive.options.krate, &TokenStream::new());
    let runtime = &quote::quote!(#krate::__private);
    let (items, _) = expand(&derive, runtime, attributes, &mut errors).unwrap_or_else(|| {
        // A lexer with no rules stands in, so that the uses of this one cause no more errors.
        derive.spec.rules.clear();
        derive.handlers.clear();
        let stand_in = expand(&derive, runtime, attributes, &mut Errors::for_macro());
        stand_in.expect("a spec without rules is small")
    });
    let reports = errors.into_spanned().map(|(span, mut diagnostic)| {
        let name = diagnostic.lint.map(|lint| lint.name().replace('-', "_"));
        diagnostic.notes.extend(name.map(|name| format!("`#[lex(allow({name}))]` turns this off")));
        report(span, &diagnostic, "", "")
    });
    reports.chain([items]).collect()
}

/// The items beside the enum, unless there are errors. A rule that can never win is one. `runtime`
/// is the path of the runtime's `__private` module, and each item gets the `attributes`.
pub(super) fn expand(
    derive: &Derive,
    runtime: &TokenStream,
    attributes: &TokenStream,
    errors: &mut Errors,
) -> Option<(TokenStream, Parts)> {
    let (spec, backend) = (&derive.spec, derive.options.backend);
    let groups = spec.rules.iter().map(|rule| OwnedGroups::captures(rule, spec.encoding));
    let groups = groups.map(|groups| groups.map_err(|error| errors.push(error)).ok()?).collect();
    let actions = Actions::new(derive, groups);
    let plan = Plan { actions: actions.ids(), backend, is_for_derive: true, holds_back: false };
    let generated = generate(spec, &plan).map_err(|error| errors.push(error)).ok()?;
    let Generated { compiled, automaton, warnings } = generated;
    errors.warnings.extend(warnings);
    compiled.shadowed.iter().for_each(|shadowed| errors.push(refusal(spec, shadowed)));
    let items = || derive::expand(&actions, &automaton.items, runtime, attributes);
    errors.diagnostics.is_empty().then(|| (items(), automaton.parts))
}

fn refusal(spec: &Spec, shadowed: &Shadowed) -> Diagnostic {
    let error = Diagnostic { severity: Severity::Error, ..shadowed.diagnostic(spec) };
    let Some(defeat) = &shadowed.defeat else { return error };
    let priority = spec.rule(defeat.winner).rank.priority.saturating_add(1);
    error.with_help(format!("remove it, or let it win with `priority = {priority}`"))
}
