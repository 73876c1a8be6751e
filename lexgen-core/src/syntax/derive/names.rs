//! The `#[lex(…)]` attributes of a variant, and what messages call each kind of token.

use syn::Variant;
use syn::ext::IdentExt;

use super::Errors;
use super::arguments::{self, Form, Text};
use super::options::lints;
use crate::spec::Lint;

#[derive(Default)]
pub(super) struct VariantOptions {
    pub name: Option<Text>,
    pub allowed: Vec<Lint>,
}

impl VariantOptions {
    pub fn parse(variant: &Variant, errors: &mut Errors) -> Self {
        let mut options = Self::default();
        for attribute in variant.attrs.iter().filter(|attribute| attribute.path().is_ident("lex")) {
            for argument in arguments::of_attribute(attribute, errors).unwrap_or_default() {
                match (argument.name().as_deref(), &argument.form) {
                    (Some("name"), _) if options.name.is_some() => errors.at(argument.span, "`name` is given twice"),
                    (Some("name"), Form::Assignment(_, value)) => options.name = value.text(errors),
                    (Some("allow"), Form::List(_, names)) => options.allowed.extend(lints(names, errors)),
                    _ => errors.at(argument.span, "on a variant `#[lex]` takes only `name = \"…\"` and `allow(…)`; other options belong on the enum"),
                }
            }
        }
        options
    }
}

/// The name `given`, else the text of the variant's only rule's `literal`, else the variant's name.
pub(super) fn display_name(
    variant: &Variant,
    given: Option<Text>,
    literal: Option<&Text>,
) -> String {
    let is_visible = |text: &&str| {
        !text.contains(|character: char| character.is_control() || character.is_whitespace())
    };
    match (given, literal.and_then(|text| std::str::from_utf8(&text.bytes).ok()).filter(is_visible))
    {
        (Some(name), _) => String::from_utf8_lossy(&name.bytes).into_owned(),
        (None, Some(text)) => format!("`{text}`"),
        (None, None) => variant.ident.unraw().to_string(),
    }
}
