//! The `#[lex(…)]` attributes of the enum.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{DeriveInput, Lifetime};

use super::Errors;
use super::arguments::{self, Argument, Form, Text, Usage};
use super::attributes::is_rule;
use super::modes::{INITIAL_MODE, Modes};
use crate::spec::{Backend, Encoding, Lint, Mode, Recovery, Spec};
use crate::syntax::regex::Case;
use crate::util::hash::Map;

const USAGE: Usage = Usage(&[
    ("skip", "skip = \"pattern\""),
    ("define", "define(name = \"pattern\")"),
    ("bytes", "bytes"),
    ("bom", "bom"),
    ("ignore_case", "ignore_case"),
    ("ignore_ascii_case", "ignore_ascii_case"),
    ("recover", "recover = \"token\""),
    ("lifetime", "lifetime = 's` or `lifetime = none"),
    ("allow", "allow(name)"),
    ("error", "error = Type` or `error(Type, function)"),
    ("extras", "extras = Type"),
    ("backend", "backend = \"match\""),
    ("modes", "modes(A, B)"),
    ("each", "each = function"),
    ("at_end", "at_end = function"),
    ("max_states", "max_states = 1000000"),
    ("crate", "crate = path"),
]);

#[derive(Default)]
pub struct Options {
    pub backend: Option<Backend>,
    pub krate: TokenStream,
    pub is_bytes: bool,
    /// Whether the enum is written for logos, whose `make_error` gets only the lexer.
    pub is_logos: bool,
    /// For logos: each type parameter, and the type that the lexer has for it.
    pub concrete_types: Vec<(Ident, TokenStream)>,
    pub error: Option<TokenStream>,
    /// The function that makes one of a `lexgen::Error`.
    pub make_error: Option<TokenStream>,
    pub lifetime: Option<SourceLifetime>,
    pub extras: Option<TokenStream>,
    /// The callbacks for every token, and for the end of the input.
    pub each: Option<Argument>,
    pub at_end: Option<Argument>,
    pub modes: Modes,
    pub(super) case: Case,
    pub(super) allowed: Vec<Lint>,
    pub(super) recovery: Recovery,
    skips_bom: bool,
    pub(super) max_states: Option<usize>,
    /// Each a pattern and its rule options.
    pub(super) skips: Vec<Vec<Argument>>,
    /// `None` for a pattern that isn't a literal.
    pub(super) definitions: Vec<(Ident, Option<Text>)>,
    defined: Map<String, ()>,
}

pub enum SourceLifetime {
    Named(Lifetime),
    /// None of the enum's.
    None,
}

impl SourceLifetime {
    pub(super) fn parse(value: &Argument) -> Option<Self> {
        let none = || (value.tokens.to_string() == "none").then_some(Self::None);
        syn::parse2(value.tokens.clone()).ok().map(Self::Named).or_else(none)
    }
}

impl Options {
    pub(super) fn parse(input: &DeriveInput, errors: &mut Errors) -> Self {
        let mut options = Self { krate: quote!(::lexgen), ..Self::default() };
        let mut given = Vec::new();
        for attribute in &input.attrs {
            if is_rule(attribute) {
                errors.at(attribute.path().span(), "a rule belongs on a variant");
            } else if attribute.path().is_ident("lex") {
                for argument in arguments::of_attribute(attribute, errors).unwrap_or_default() {
                    let name = argument.name().unwrap_or_default();
                    if given.contains(&name) {
                        errors.at(argument.span, format!("`{name}` is given twice"));
                    } else if USAGE.has(&name)
                        && !matches!(&*name, "skip" | "define" | "modes" | "allow")
                    {
                        given.push(name.clone());
                    }
                    options.set(&name, &argument, errors);
                }
            }
        }
        let declared: Vec<_> = input.generics.lifetimes().map(|it| &it.lifetime).collect();
        if let Some(SourceLifetime::Named(name)) = &options.lifetime {
            if name.ident == "static"
                || name.ident == "_"
                || !declared.is_empty() && !declared.contains(&name)
            {
                let error =
                    errors.new_error(name.span(), format!("the enum has no lifetime `{name}`"));
                errors.push(error.with_help("name one of its own, or write `lifetime = none`"));
                options.lifetime = None;
            }
        }
        options
    }

    fn set(&mut self, name: &str, argument: &Argument, errors: &mut Errors) {
        match (name, &argument.form) {
            ("skip", Form::Assignment(_, pattern)) => self.skips.push(vec![(**pattern).clone()]),
            ("skip", Form::List(_, arguments)) if !arguments.is_empty() => {
                self.skips.push(arguments.clone())
            }
            ("define", Form::List(_, definitions)) => {
                definitions.iter().for_each(|definition| self.define(definition, errors));
            }
            ("bytes", Form::Word(_)) => self.is_bytes = true,
            ("error", Form::Assignment(_, value)) => self.error = value.rust_type(errors),
            ("error", Form::List(..)) => {
                let Some(TokenTree::Group(inside)) = argument.tokens.clone().into_iter().nth(1)
                else {
                    return;
                };
                let [error, make] = &arguments::type_and_rest(inside.stream())[..] else {
                    return USAGE.refuse(argument, errors);
                };
                (self.error, self.make_error) =
                    (error.rust_type(errors), Some(make.tokens.clone()));
            }
            ("bom", Form::Word(_)) => self.skips_bom = true,
            ("ignore_case" | "ignore_ascii_case", Form::Word(_)) if self.case != Case::Exact => {
                errors
                    .at(argument.span, "`ignore_case` can't be combined with `ignore_ascii_case`");
            }
            ("ignore_case", Form::Word(_)) => self.case = Case::Ignore,
            ("ignore_ascii_case", Form::Word(_)) => self.case = Case::IgnoreAscii,
            ("recover", Form::Assignment(_, value)) => {
                let forms = [
                    ("char", Recovery::Symbol),
                    ("attempt", Recovery::Attempt),
                    ("token", Recovery::Token),
                ];
                self.recovery = choose(value, "way to recover", &forms, errors).unwrap_or_default();
            }
            ("lifetime", Form::Assignment(_, value)) => match SourceLifetime::parse(value) {
                None => USAGE.refuse(argument, errors),
                lifetime => self.lifetime = lifetime,
            },
            ("allow", Form::List(_, names)) => self.allowed.extend(lints(names, errors)),
            ("extras", Form::Assignment(_, value)) => self.extras = value.rust_type(errors),
            ("each", Form::Assignment(_, value)) => self.each = Some((**value).clone()),
            ("at_end", Form::Assignment(_, value)) => self.at_end = Some((**value).clone()),
            ("crate", Form::Assignment(_, value)) => {
                match syn::parse2::<syn::Path>(value.tokens.clone()) {
                    Ok(_) => self.krate = value.tokens.clone(),
                    Err(_) => errors.at(value.span, "expected a path, without quotes"),
                }
            }
            ("max_states", Form::Assignment(_, value)) => self.max_states = value.integer(errors),
            ("backend", Form::Assignment(_, value)) => {
                let backends = [("match", Backend::Match), ("table", Backend::Table)];
                self.backend = choose(value, "back end", &backends, errors);
            }
            ("modes", Form::List(_, names)) => {
                self.modes.declared.get_or_insert_default();
                names.iter().for_each(|name| self.modes.declare(name, errors));
            }
            ("", _) if argument.tokens.to_string().starts_with("skip ") => {
                errors.at(argument.span, "expected `skip = \"pattern\"`");
            }
            _ => USAGE.refuse(argument, errors),
        }
    }

    fn define(&mut self, definition: &Argument, errors: &mut Errors) {
        match &definition.form {
            Form::Assignment(name, _) if self.defined.contains_key(&name.unraw().to_string()) => {
                errors.at(name.span(), format!("`{name}` is defined twice"));
            }
            Form::Assignment(name, pattern) => {
                self.defined.insert(name.unraw().to_string(), ());
                self.definitions.push((name.clone(), pattern.text(errors)))
            }
            _ => errors.at(definition.span, "expected `name = \"pattern\"`"),
        }
    }

    pub(super) fn empty_spec(&self, errors: &mut Errors) -> Spec {
        let mut spec =
            Spec::new(if self.is_bytes { Encoding::Bytes } else { Encoding::Text }, INITIAL_MODE);
        spec.max_states = self.max_states.unwrap_or(spec.max_states);
        (spec.recovery, spec.skips_bom) = (self.recovery, self.skips_bom);
        spec.allowed.clone_from(&self.allowed);
        let mode = |name: &Ident| Mode::new(name.unraw().to_string(), errors.locate(name.span()));
        spec.modes.extend(self.modes.declared.iter().flatten().map(mode));
        spec
    }
}

fn choose<T: Copy>(
    value: &Argument,
    kind: &str,
    known: &[(&str, T)],
    errors: &mut Errors,
) -> Option<T> {
    let text = String::from_utf8_lossy(&value.text(errors)?.bytes).into_owned();
    let found = known.iter().find(|(name, _)| *name == text);
    if found.is_none() {
        errors.unknown(value.span, kind, &text, known.iter().map(|&(name, _)| name));
    }
    found.map(|&(_, choice)| choice)
}

/// The arguments of `allow`. A name may have `_` for `-`, and may stand in quotes.
pub(super) fn lints(names: &[Argument], errors: &mut Errors) -> Vec<Lint> {
    let lint = |argument: &Argument| {
        let name = argument.tokens.to_string().replace([' ', '"'], "").replace('_', "-");
        let found = Lint::ALL.into_iter().find(|lint| lint.name() == name);
        if found.is_none() {
            errors.unknown(argument.span, "finding", &name, Lint::ALL.map(Lint::name).into_iter());
        }
        found
    };
    names.iter().filter_map(lint).collect()
}
