//! Checks that a rule without a callback can fill its variant: from the match, or its named groups.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Field, Fields, GenericArgument, PathArguments, Type, Variant};

use super::Errors;
use super::arguments::Text;
use super::attributes::is_rule;
use crate::spec::diagnostic::Diagnostic;
use crate::spec::shape::sample;
use crate::spec::{Encoding, Lint, Pattern, Rule};

/// Checks that `pattern` can fill the variant. It is absent if it has a mistake of its own. Gives the
/// names of the groups to read, if the fields are named.
pub(super) fn check(
    variant: &Variant,
    pattern: Option<&Pattern>,
    encoding: Encoding,
    span: Span,
    errors: &mut Errors,
) -> Option<Vec<String>> {
    match &variant.fields {
        fields if fields.is_empty() => {}
        fields if fields.iter().any(|field| is_static_slice(&field.ty)) => {
            let message =
                format!("rule `{}` can't put its text in a `'static` field", variant.ident);
            let error = errors.new_error(span, message);
            errors.push(
                error.with_help("give the enum a lifetime, as in `enum Token<'s>`, and use that"),
            );
        }
        Fields::Named(_) => return named(variant, pattern?, encoding, span, errors),
        Fields::Unnamed(fields)
            if fields.unnamed.len() == 1
                && slice_encoding(&fields.unnamed[0].ty) == Some(encoding) => {}
        _ => {
            let message = format!("rule `{}` needs a callback to fill its variant", variant.ident);
            let error = errors.new_error(span, message);
            errors.push(error.with_help(format!(
                "add one such as `|lex| lex.slice().parse()`; only a single `{}` field needs none",
                slice_type(encoding)
            )));
        }
    }
    None
}

fn named(
    variant: &Variant,
    pattern: &Pattern,
    encoding: Encoding,
    span: Span,
    errors: &mut Errors,
) -> Option<Vec<String>> {
    let names: Vec<_> = variant.fields.iter().map(name_of).collect();
    let groups: Vec<_> = pattern
        .nodes()
        .filter_map(
            |node| if let Pattern::Group { name, .. } = node { name.as_deref() } else { None },
        )
        .collect();
    let has_other_rules = variant.attrs.iter().filter(|attribute| is_rule(attribute)).count() > 1;
    for (field, name) in variant.fields.iter().zip(&names) {
        let inner = option_of(&field.ty);
        if slice_encoding(inner.unwrap_or(&field.ty)).is_some_and(|found| found != encoding) {
            errors.at(
                span,
                format!(
                    "a group gives `{}`, which doesn't fit the field `{name}`",
                    slice_type(encoding)
                ),
            );
        } else if !groups.contains(&&**name) && (inner.is_none() || !has_other_rules) {
            let error =
                errors.new_error(span, format!("the pattern has no group for the field `{name}`"));
            let error =
                error.with_help(format!("add `(?<{name}>…)` to it, or give the rule a callback"));
            errors.push(error.with_suggestion(name, groups.iter().copied()));
        } else if inner.is_none() && !pattern.always_has(name) {
            let error =
                errors.new_error(span, format!("the group `{name}` may take no part in a match"));
            errors.push(error.with_help(format!("make the field `{name}` an `Option`")));
        }
    }
    Some(names)
}

/// Warns of each group that the rule's own `text` names, and that neither a field nor the closer uses.
pub(super) fn warn_of_unused_groups(
    variant: &Variant,
    rule: &Rule,
    text: &Text,
    errors: &mut Errors,
) {
    let has_fence = rule.closer.as_ref().is_some_and(|closer| closer.has_fence());
    for node in rule.pattern.nodes().filter(|_| !variant.fields.is_empty()) {
        let Pattern::Group { name: Some(name), number, .. } = node else { continue };
        if rule.captures.contains(name)
            || has_fence && *number == 1
            || !text.written.contains(&format!("<{name}>"))
        {
            continue;
        }
        let example =
            String::from_iter(sample(&rule.pattern).into_iter().filter_map(char::from_u32));
        let (effect, help) = match variant.fields {
            Fields::Named(_) => {
                ("drops that part of", format!("add a field `{name}`, or write `(?:…)`"))
            }
            _ => {
                ("gets all of", format!("write the variant as `{} {{ {name}: … }}`", variant.ident))
            }
        };
        let message =
            format!("the group `{name}` fills no field: `{}` {effect} {example:?}", variant.ident);
        errors.warn(
            text.span,
            Diagnostic::trap(Lint::UnusedGroup, rule.location, message).with_help(help),
        );
    }
}

pub(super) fn takes_text(variant: &Variant) -> bool {
    variant.fields.iter().any(|it| slice_encoding(option_of(&it.ty).unwrap_or(&it.ty)).is_some())
}

pub fn name_of(field: &Field) -> String {
    field.ident.as_ref().map(|name| name.unraw().to_string()).unwrap_or_default()
}

fn slice_type(encoding: Encoding) -> &'static str {
    if encoding == Encoding::Text { "&str" } else { "&[u8]" }
}

/// Which kind of input `ty` is a slice of, if it is `&str` or `&[u8]`.
pub fn slice_encoding(ty: &Type) -> Option<Encoding> {
    let Type::Reference(reference) = bare(ty) else { return None };
    match bare(&reference.elem) {
        Type::Slice(slice) => arguments_of(&slice.elem, "u8").map(|_| Encoding::Bytes),
        other => arguments_of(other, "str").map(|_| Encoding::Text),
    }
}

fn is_static_slice(ty: &Type) -> bool {
    let ty = option_of(ty).unwrap_or(ty);
    let Type::Reference(reference) = bare(ty) else { return false };
    slice_encoding(ty).is_some()
        && reference.lifetime.as_ref().is_some_and(|it| it.ident == "static")
}

/// The `T` of an `Option<T>`.
pub fn option_of(ty: &Type) -> Option<&Type> {
    let PathArguments::AngleBracketed(list) = arguments_of(ty, "Option")? else { return None };
    let GenericArgument::Type(inner) = list.args.first()? else { return None };
    Some(inner)
}

fn arguments_of<'a>(ty: &'a Type, name: &str) -> Option<&'a PathArguments> {
    let Type::Path(ty) = bare(ty) else { return None };
    ty.path.segments.last().filter(|last| last.ident == name).map(|last| &last.arguments)
}

/// The type inside parentheses, visible or not.
pub fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        other => other,
    }
}
