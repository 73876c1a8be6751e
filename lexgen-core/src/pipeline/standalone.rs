//! A spec as one Rust file that needs no crates.

use proc_macro2::TokenStream;
use syn::ItemEnum;

use super::{derive, generate};
use crate::emit::scanner::{self, Route};
use crate::emit::{Plan, standalone};
use crate::spec::Backend;
use crate::spec::diagnostic::Diagnostic;
use crate::syntax::derive::{Derive, Errors};
use crate::syntax::files::{Error, Front, Loaded};
use crate::syntax::flex::FlexFile;
use crate::tables::ActionIds;

#[derive(Clone, Copy, Debug, Default)]
pub struct StandaloneOptions {
    /// Wins over the spec's own choice.
    pub backend: Option<Backend>,
    /// Use no `unsafe`.
    pub safe: bool,
    /// Drop the user's code, and write a program that lists the matches.
    pub no_actions: bool,
}

/// Checks the spec's code, compiles its rules and lays out the file. It adds to the spec's
/// warnings. Call it within [`on_large_stack`](crate::syntax::files::on_large_stack).
pub fn standalone(loaded: &mut Loaded, options: StandaloneOptions) -> Result<String, Error> {
    if !options.no_actions {
        loaded.check_code()?;
    }
    let written = match &loaded.front {
        _ if options.no_actions => listing(loaded, options).map_err(|error| vec![error]),
        Front::Flex(file) => scanner(loaded, file, options).map_err(|error| vec![error]),
        Front::Derive(chosen) if chosen.options.is_logos => {
            let message = "a standalone file can't be made of a `#[derive(Logos)]`: use the package `lexgen-logos`, or move to `#[derive(Lex)]`";
            return Err(Error::Message(message.to_owned()));
        }
        Front::Derive(chosen) => derives(loaded, chosen, options),
    };
    let (text, warnings) = written.map_err(|errors| loaded.error(errors))?;
    // A derive's warnings come again with those of the file's other lexers.
    if loaded.flex().is_none() && !options.no_actions {
        loaded.warnings.clear();
    }
    loaded.warnings.extend(warnings);
    loaded.warnings.retain(|warning| !warning.is_allowed_in(loaded.source.text()));
    Ok(text)
}

/// The file and its warnings.
type Written = (String, Vec<Diagnostic>);

fn scanner(
    loaded: &Loaded,
    file: &FlexFile,
    options: StandaloneOptions,
) -> Result<Written, Diagnostic> {
    let plan = scanner::plan(file, options.backend, Route::File);
    let generated = generate(&file.spec, &plan)?;
    let echoes = generated.compiled.default_rule_wins(&file.spec);
    let (warnings, automaton) = (generated.flex_warnings(file), generated.automaton);
    Ok((standalone::scanner(&loaded.source, file, automaton, options.safe, echoes)?, warnings))
}

fn listing(loaded: &Loaded, options: StandaloneOptions) -> Result<Written, Diagnostic> {
    let mut spec = loaded.spec().clone();
    // Skipped text is listed too.
    spec.rules.iter_mut().for_each(|rule| rule.action.skips = false);
    let backend = options.backend.or(match &loaded.front {
        Front::Flex(file) => scanner::backend_of(file),
        Front::Derive(derive) => derive.options.backend,
    });
    let actions = ActionIds::in_source_order(&spec);
    let plan = Plan { actions, backend, is_for_derive: false, holds_back: true };
    let generated = generate(&spec, &plan)?;
    let warnings = loaded.flex().map(|file| generated.flex_warnings(file)).unwrap_or_default();
    let automaton = generated.automaton;
    Ok((standalone::listing::program(&loaded.source, &spec, automaton, options.safe)?, warnings))
}

fn derives(
    loaded: &Loaded,
    chosen: &Derive,
    options: StandaloneOptions,
) -> Result<Written, Vec<Diagnostic>> {
    let mut warnings = Vec::new();
    let mut expand = |item: &ItemEnum, runtime: &TokenStream, attributes: &TokenStream| {
        // Two modules may each have a lexer of this name.
        let is_chosen = item.ident.span().byte_range() == chosen.input.ident.span().byte_range();
        let max_states = is_chosen.then_some(chosen.spec.max_states);
        let mut errors = Errors::for_file();
        let mut derive = Derive::with_limit(item.clone().into(), max_states, &mut errors);
        derive.options.backend = options.backend.or(derive.options.backend);
        let expansion = derive::expand(&derive, runtime, attributes, &mut errors);
        warnings.append(&mut errors.warnings);
        expansion.ok_or(errors.diagnostics)
    };
    let text = standalone::derives(&loaded.source, &mut expand, options.safe)?;
    Ok((text, warnings))
}
