//! The front end for `#[derive(Lex)]`: from an enum to a [`Spec`], and to the code around its
//! automaton.

mod actions;
mod arguments;
pub(crate) mod closers;
mod errors;
mod expand;
mod fields;
mod lend;
mod names;
mod options;
mod patterns;
mod rule_options;
mod rules;

use proc_macro2::TokenStream;
use syn::{Data, DeriveInput, Variant};

pub use self::errors::Errors;
pub use self::expand::expand;
use self::options::Options;
use self::patterns::Patterns;
use self::rules::{Handler, RuleReader};
use crate::diagnostic::Severity;
use crate::pipeline::{Compiled, compile};
use crate::spec::Spec;

/// An enum's lexer. Rules with a mistake are left out.
pub struct Derive {
    pub input: DeriveInput,
    pub spec: Spec,
    pub options: Options,
    /// By rule.
    handlers: Vec<Handler>,
    /// By variant.
    display_names: Vec<String>,
}

/// The whole derive macro.
pub fn derive_lex(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::for_macro();
    let mut derive = Derive::parse(input, &mut errors);
    let compiled = derive.compile(&mut errors).filter(|_| errors.diagnostics.is_empty());
    let compiled = compiled.unwrap_or_else(|| {
        // A lexer with no rules stands in, so that the uses of this one cause no more errors.
        derive.spec.rules.clear();
        derive.handlers.clear();
        compile(&derive.spec).expect("a spec without rules is small")
    });
    let (krate, backend) = (&derive.options.krate, derive.options.backend);
    let mut output = errors.into_compile_errors();
    let runtime = quote::quote!(#krate::__private);
    output.extend(expand(&derive, &compiled, backend, &runtime, &TokenStream::new()));
    output
}

impl Derive {
    pub fn parse(input: DeriveInput, errors: &mut Errors) -> Self {
        Self::with_limit(input, None, errors)
    }

    /// With a `max_states` that wins over the enum's own.
    pub fn with_limit(input: DeriveInput, max_states: Option<usize>, errors: &mut Errors) -> Self {
        let mut options = Options::parse(&input, errors);
        options.max_states = max_states.or(options.max_states);
        let mut spec = options.empty_spec(errors);
        let mut patterns = Patterns::new(&spec, &options.definitions, errors);
        let mut reader = RuleReader {
            spec: &mut spec,
            modes: &options.mode_ids,
            patterns: &mut patterns,
            errors,
            handlers: Vec::new(),
        };
        options.skips.iter().for_each(|arguments| reader.skip(arguments));
        if !matches!(input.data, Data::Enum(_)) {
            reader.errors.at(input.ident.span(), "`Lex` can only be derived for an enum");
        }
        let display_names = variants(&input)
            .enumerate()
            .map(|(index, variant)| reader.variant(index, variant))
            .collect();
        let handlers = reader.handlers;
        spec.definitions = patterns.into_definitions();
        if spec.rules.is_empty() && errors.diagnostics.is_empty() {
            let error = errors.new_error(input.ident.span(), "this lexer has no rules");
            errors
                .push(error.with_help("give a variant a `#[token(\"…\")]` or a `#[regex(\"…\")]`"));
        }
        Self { input, spec, options, handlers, display_names }
    }

    /// Builds the automaton. A rule that can never win is an error.
    pub fn compile(&self, errors: &mut Errors) -> Option<Compiled> {
        let compiled = compile(&self.spec).map_err(|error| errors.push(error)).ok()?;
        for loser in &compiled.losers {
            let mut error = loser.diagnostic(&self.spec);
            error.severity = Severity::Error;
            if let Some(defeat) = &loser.defeat {
                let priority = self.spec.rule(defeat.winner).rank.priority.saturating_add(1);
                error = error
                    .with_help(format!("remove it, or let it win with `priority = {priority}`"));
            }
            errors.push(error);
        }
        Some(compiled)
    }
}

fn variants(input: &DeriveInput) -> impl Iterator<Item = &Variant> {
    let variants = match &input.data {
        Data::Enum(data) => Some(&data.variants),
        _ => None,
    };
    variants.into_iter().flatten()
}
