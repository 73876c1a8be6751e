//! Finds the lexer in a `.rs` file.

use super::code::parse_text;
use super::derives::{DeriveNames, Macro};
use super::limits::Allowance;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::syntax::derive::{Derive, Errors};
use crate::syntax::flex::Overrides;
use std::ops::Range;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, ItemEnum, Meta, Token};

/// The attributes that belong to the derive.
pub(crate) const HELPERS: [&str; 6] = ["lex", "token", "regex", "nested", "fenced", "fallback"];

/// The lexer and its warnings.
pub(crate) fn parse(
    text: &str,
    overrides: &Overrides,
) -> Result<(Derive, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (item, derive) = find_enum(text, overrides).map_err(|error| vec![*error])?;
    refuse_conditional_rules(&item)?;
    let mut errors = Errors::for_file();
    let parse = if derive == Macro::Logos { Derive::parse_logos } else { Derive::with_limit };
    let derive = parse(item.into(), overrides.max_states, &mut errors);
    errors.diagnostics.sort_by_key(|error| error.location);
    if errors.diagnostics.is_empty() {
        Ok((derive, errors.warnings))
    } else {
        Err(errors.diagnostics)
    }
}

/// Only the compiler knows which conditions hold, and leaving such rules out would go unnoticed.
pub(crate) fn refuse_conditional_rules(item: &ItemEnum) -> Result<(), Vec<Diagnostic>> {
    let holds_helper = |attribute: &&Attribute| {
        let parts = attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
        let mut parts = parts.into_iter().flatten().skip(1);
        attribute.path().is_ident("cfg_attr")
            && parts
                .any(|part| HELPERS.iter().chain(&["logos"]).any(|name| part.path().is_ident(name)))
    };
    let variants = item.variants.iter().flat_map(|variant| &variant.attrs);
    let conditional = item.attrs.iter().chain(variants).filter(holds_helper);
    refuse(conditional, "a rule or option under `cfg_attr` works only with the macro")
}

/// Its lexer would name the variant even where that is compiled out.
pub(crate) fn refuse_conditional_variants(item: &ItemEnum) -> Result<(), Vec<Diagnostic>> {
    let attributes = item.variants.iter().flat_map(|variant| &variant.attrs);
    let conditions = attributes.filter(|attribute| attribute.path().is_ident("cfg"));
    refuse(conditions, "a variant under `cfg` works only with the macro")
}

fn refuse<'a>(
    attributes: impl Iterator<Item = &'a Attribute>,
    message: &str,
) -> Result<(), Vec<Diagnostic>> {
    let error = |attribute: &Attribute| {
        let Range { start, end } = attribute.span().byte_range();
        Diagnostic::error(Location { start, end }, message)
            .with_note("lexgen can't tell from a file which conditions hold")
    };
    let errors: Vec<_> = attributes.map(error).collect();
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

fn find_enum(text: &str, overrides: &Overrides) -> Result<(ItemEnum, Macro), Box<Diagnostic>> {
    let wanted = overrides.enum_name.as_deref();
    let error = |message: &str| Diagnostic::error(Location::default(), message);
    Allowance::default().admit(text)?;
    // A comment of the same length keeps the offsets right.
    let script = text.strip_prefix("#!/").map(|rest| format!("// {rest}"));
    let mut file = parse_text::<syn::File>(script.as_deref().unwrap_or(text)).map_err(|error| {
        match text.lines().any(|line| line.starts_with("%%")) {
            true => error.with_help("a flex spec can have any name that doesn't end in `.rs`"),
            false => *error,
        }
    })?;
    let mut lexers = Lexers(Vec::new(), DeriveNames::of(&mut file));
    lexers.visit_file_mut(&mut file);
    let Lexers(mut lexers, _) = lexers;
    let names: Vec<_> = lexers.iter().map(|(lexer, _)| format!("`{}`", lexer.ident)).collect();
    let choice = format!("choose among {} with `--enum NAME`", names.join(", "));
    lexers.retain(|(lexer, _)| wanted.is_none_or(|name| lexer.ident == name));
    match (lexers.as_slice(), wanted) {
        ([_], _) => Ok(lexers.remove(0)),
        // A limit is for one lexer.
        ([_, ..], None) if overrides.takes_any_enum && overrides.max_states.is_none() => {
            Ok(lexers.remove(0))
        }
        ([], Some(name)) if !names.is_empty() => {
            Err(error(&format!("this file has no lexer `{name}`")).with_help(choice).into())
        }
        ([], _) => {
            Err(error("this file has no enum with `#[derive(Lex)]` or `#[derive(Logos)]`").into())
        }
        ([_, (second, _), ..], _) => {
            let Range { start, end } = second.ident.span().byte_range();
            let message = "this file has more than one lexer";
            Err(Diagnostic::error(Location { start, end }, message).with_help(choice).into())
        }
    }
}

/// The enums that derive a lexer, in modules and functions too.
struct Lexers(Vec<(ItemEnum, Macro)>, DeriveNames);

impl VisitMut for Lexers {
    fn visit_item_enum_mut(&mut self, item: &mut ItemEnum) {
        self.0.extend(self.1.macro_of(item).map(|derive| (item.clone(), derive)));
        visit_mut::visit_item_enum_mut(self, item);
    }
}
