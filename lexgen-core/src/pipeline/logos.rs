//! `#[derive(Logos)]`, from tokens to tokens.

use proc_macro2::TokenStream;

use super::generate;
use crate::emit::derive::{Actions, logos};
use crate::emit::{Plan, report};
use crate::spec::diagnostic::Diagnostic;
use crate::syntax::derive::{Derive, Errors};

/// The whole derive macro. It gives no warnings, since its user has changed no rule.
pub fn derive_logos(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::for_macro();
    let mut derive = Derive::parse_logos(input, None, &mut errors);
    let items = expand(&derive).unwrap_or_else(|error| {
        errors.push(error);
        // A lexer with no rules stands in, so that the uses of this one cause no more errors.
        derive.spec.rules.clear();
        expand(&derive).expect("a spec without rules is small")
    });
    errors.warnings.clear();
    errors.into_spanned().map(|(span, error)| report(span, &error, "", "")).chain([items]).collect()
}

fn expand(derive: &Derive) -> Result<TokenStream, Diagnostic> {
    let actions = Actions::new(derive, Vec::new());
    let plan =
        Plan { actions: actions.ids(), backend: None, is_for_derive: false, holds_back: false };
    Ok(logos::expand(&actions, &generate(&derive.spec, &plan)?.automaton.items))
}
