//! The front end for `#[derive(Lex)]`: from an enum to a [`Spec`] and the user's code.

pub mod arguments;
pub mod attributes;
mod closers;
mod empty;
mod errors;
pub mod fields;
#[cfg(feature = "logos")]
mod logos;
pub mod modes;
mod names;
pub mod options;
mod patterns;
mod previous;
mod rule_options;
mod rules;

use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Variant};

pub use self::errors::Errors;
use self::options::Options;
use self::patterns::Patterns;
pub use self::rules::Handler;
use self::rules::RuleReader;
use crate::spec::Spec;

/// An enum's lexer. Rules with a mistake are left out.
pub struct Derive {
    pub input: DeriveInput,
    pub spec: Spec,
    pub options: Options,
    /// By rule.
    pub handlers: Vec<Handler>,
    /// By variant.
    pub display_names: Vec<String>,
    /// By variant: what its rules have as `moves_entry`.
    pub entry_offsets: Vec<usize>,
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
            options: &options,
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
        let mut handlers = reader.handlers;
        options.modes.inherit(&mut spec, &mut handlers, errors);
        let names: Vec<_> = variants(&input).map(|it| it.ident.unraw().to_string()).collect();
        let entry_offsets = previous::split_modes(&mut spec, &handlers, &names, errors);
        errors.warnings.retain(|it| !it.lint.is_some_and(|lint| spec.allowed.contains(&lint)));
        spec.definitions = patterns.into_definitions();
        if spec.rules.is_empty() && errors.diagnostics.is_empty() {
            let error = errors.new_error(input.ident.span(), "this lexer has no rules");
            errors
                .push(error.with_help("give a variant a `#[token(\"…\")]` or a `#[regex(\"…\")]`"));
        }
        Self { input, spec, options, handlers, display_names, entry_offsets }
    }
}

pub fn variants(input: &DeriveInput) -> impl Iterator<Item = &Variant> {
    let variants = match &input.data {
        Data::Enum(data) => Some(&data.variants),
        _ => None,
    };
    variants.into_iter().flatten()
}
