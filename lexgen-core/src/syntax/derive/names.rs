//! What messages call each kind of token.

use syn::Variant;
use syn::ext::IdentExt;

use super::Errors;
use super::arguments::{self, Form, Text};

/// The variant's `#[lex(name = "…")]`, else the text of its only rule's `literal`, else its name.
pub(super) fn display_name(
    variant: &Variant,
    literal: Option<&Text>,
    errors: &mut Errors,
) -> String {
    let mut given = None;
    for attribute in variant.attrs.iter().filter(|attribute| attribute.path().is_ident("lex")) {
        for argument in arguments::of_attribute(attribute, errors).unwrap_or_default() {
            match (argument.name().as_deref(), &argument.form) {
                (Some("name"), _) if given.is_some() => errors.at(argument.span, "`name` is given twice"),
                (Some("name"), Form::Assignment(_, value)) => given = value.text(errors),
                _ => errors.at(argument.span, "on a variant `#[lex]` takes only `name = \"…\"`; other options belong on the enum"),
            }
        }
    }
    let is_visible = |text: &&str| {
        !text.contains(|character: char| character.is_control() || character.is_whitespace())
    };
    match (given, literal.and_then(|text| str::from_utf8(&text.bytes).ok()).filter(is_visible)) {
        (Some(name), _) => String::from_utf8_lossy(&name.bytes).into_owned(),
        (None, Some(text)) => format!("`{text}`"),
        (None, None) => variant.ident.unraw().to_string(),
    }
}
