//! `#[derive(Lex)]`, from tokens to tokens.

use proc_macro2::TokenStream;

use super::compile;
use crate::emit::derive::expand;
use crate::optimize::Compiled;
use crate::spec::diagnostic::Severity;
use crate::syntax::derive::{Derive, Errors};
use crate::tables::Finisher;

/// The whole derive macro.
pub fn derive_lex(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::for_macro();
    let mut derive = Derive::parse(input, &mut errors);
    let compiled = compile_derive(&derive, &mut errors).filter(|_| errors.diagnostics.is_empty());
    let (compiled, finishers) = compiled.unwrap_or_else(|| {
        // A lexer with no rules stands in, so that the uses of this one cause no more errors.
        derive.spec.rules.clear();
        derive.handlers.clear();
        (compile(&derive.spec).expect("a spec without rules is small"), Vec::new())
    });
    let (krate, backend) = (&derive.options.krate, derive.options.backend);
    let mut output = errors.into_compile_errors();
    let runtime = quote::quote!(#krate::__private);
    output.extend(expand(&derive, &compiled, &finishers, backend, &runtime, &TokenStream::new()));
    output
}

/// The automaton, and each rule's finisher. A rule that can never win is an error.
pub fn compile_derive(derive: &Derive, errors: &mut Errors) -> Option<(Compiled, Vec<Finisher>)> {
    let spec = &derive.spec;
    let finisher = |rule| Finisher::of(rule, spec.encoding).map_err(|error| errors.push(error));
    let finishers = spec.rules.iter().map(finisher).map(Result::unwrap_or_default).collect();
    let compiled = compile(spec).map_err(|error| errors.push(error)).ok()?;
    for shadowed in &compiled.shadowed {
        let mut error = shadowed.diagnostic(spec);
        error.severity = Severity::Error;
        if let Some(defeat) = &shadowed.defeat {
            let priority = spec.rule(defeat.winner).rank.priority.saturating_add(1);
            error =
                error.with_help(format!("remove it, or let it win with `priority = {priority}`"));
        }
        errors.push(error);
    }
    Some((compiled, finishers))
}
