//! `#[nested]` and `#[fenced]`: reading their closers.

use super::Errors;
use super::arguments::Text;
use crate::spec::{Closer, Pattern};

pub(super) fn nested(open: &Text, close: &Text, errors: &mut Errors) -> Option<Closer> {
    let problem = if close.bytes.is_empty() {
        "the closer is empty"
    } else if open.bytes == close.bytes {
        "the closer is the same as the opener, so they can't nest; use `#[fenced]`"
    } else if !open.bytes.is_empty()
        && (open.bytes.starts_with(&close.bytes) || close.bytes.starts_with(&open.bytes))
    {
        "the opener and the closer can't be told apart, as one starts with the other"
    } else {
        return Some(Closer::Nested { open: open.bytes.clone(), close: close.bytes.clone() });
    };
    errors.at(close.span, problem);
    None
}

/// `opener` is absent if it has a mistake of its own.
pub(super) fn fenced(
    opener: Option<&Pattern>,
    close: &Text,
    errors: &mut Errors,
) -> Option<Closer> {
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    let mut rest = &close.bytes[..];
    while let [first, after_first @ ..] = rest {
        if let Some(after) = rest.strip_prefix(b"{1}") {
            parts.push(std::mem::take(&mut part));
            rest = after;
        } else if let [b'{', b'0'..=b'9', b'}', ..] = rest {
            errors.at(close.span, "a closer can repeat only the opener's first group, as `{1}`");
            return None;
        } else {
            part.push(*first);
            rest = after_first;
        }
    }
    parts.push(part);
    let has_group =
        |opener: &Pattern| opener.nodes().any(|node| matches!(node, Pattern::Group { .. }));
    if close.bytes.is_empty() {
        errors.at(close.span, "the closer is empty");
    } else if parts.len() > 1 && opener.is_some_and(|opener| !has_group(opener)) {
        let error = errors.new_error(close.span, "the opener has no group for `{1}` to repeat");
        errors.push(
            error.with_help("put parentheses round that part of the opener, as in `r(#*)\"`"),
        );
    } else {
        return Some(Closer::Fenced { parts });
    }
    None
}
