//! The `#[lex(…)]` attributes of the enum.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::DeriveInput;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::Errors;
use super::arguments::{self, Argument, Form, Text, Usage};
use super::attributes::is_rule;
use crate::spec::Backend;
use crate::spec::{Encoding, Mode, ModeId, Spec};
use crate::util::hash::{Interner, Map};

pub const INITIAL_MODE: &str = "Initial";

const USAGE: Usage = Usage(&[
    ("skip", "skip = \"pattern\""),
    ("define", "define(name = \"pattern\")"),
    ("bytes", "bytes"),
    ("error", "error = Type"),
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
    pub error: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    /// The callbacks for every token, and for the end of the input.
    pub each: Option<Argument>,
    pub at_end: Option<Argument>,
    /// All but the initial one. `None` if the lexer has no modes.
    pub modes: Option<Vec<Ident>>,
    /// By name, the initial one too.
    pub(super) mode_ids: ModeIds,
    pub(super) max_states: Option<usize>,
    /// Each a pattern and its rule options.
    pub(super) skips: Vec<Vec<Argument>>,
    /// `None` for a pattern that isn't a literal.
    pub(super) definitions: Vec<(Ident, Option<Text>)>,
    defined: Map<String, ()>,
}

/// A name's number is its mode's id.
pub(super) type ModeIds = Interner<String>;

impl Options {
    pub(super) fn parse(input: &DeriveInput, errors: &mut Errors) -> Self {
        let mut options = Self { krate: quote!(::lexgen), ..Self::default() };
        options.mode_ids.intern(INITIAL_MODE.to_owned());
        let mut given = Vec::new();
        for attribute in &input.attrs {
            if is_rule(attribute) {
                errors.at(attribute.path().span(), "a rule belongs on a variant");
            } else if attribute.path().is_ident("lex") {
                for argument in arguments::of_attribute(attribute, errors).unwrap_or_default() {
                    let name = argument.name().unwrap_or_default();
                    if given.contains(&name) {
                        errors.at(argument.span, format!("`{name}` is given twice"));
                    } else if USAGE.has(&name) && !matches!(&*name, "skip" | "define" | "modes") {
                        given.push(name.clone());
                    }
                    options.set(&name, &argument, errors);
                }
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
                let Some(text) = value.text(errors) else { return };
                match &*String::from_utf8_lossy(&text.bytes) {
                    "match" => self.backend = Some(Backend::Match),
                    "table" => self.backend = Some(Backend::Table),
                    other => errors.unknown(
                        value.span,
                        "back end",
                        other,
                        ["match", "table"].into_iter(),
                    ),
                }
            }
            ("modes", Form::List(_, names)) => {
                let modes = self.modes.get_or_insert_default();
                for name in names {
                    let Some(mode) = name.word(errors) else { continue };
                    let id = ModeId::new(modes.len() + 1);
                    match ModeId(self.mode_ids.intern(mode.unraw().to_string())) {
                        ModeId(0) => {}
                        known if known == id => modes.push(mode.clone()),
                        _ => errors.at(mode.span(), format!("mode `{mode}` is declared twice")),
                    }
                }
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
        let mode = |name: &Ident| Mode {
            name: name.unraw().to_string(),
            location: errors.locate(name.span()),
        };
        spec.modes.extend(self.modes.iter().flatten().map(mode));
        spec
    }
}
