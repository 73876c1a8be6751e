//! `#[nested]` and `#[fenced]`: reading their closers.

use super::Errors;
use super::arguments::Text;
use crate::spec::{Closer, Pattern};
use crate::syntax::regex::Translated;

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
    if close.bytes.is_empty() {
        errors.at(close.span, "the closer is empty");
        return None;
    }
    with_group(Closer::Fenced { parts }, opener, close, "{1}", errors)
}

/// `close = "re"`
pub(super) fn pattern(
    opener: Option<&Pattern>,
    close: &Text,
    Translated { pattern, fence_cases: [folds, is_exact], .. }: Translated,
    errors: &mut Errors,
) -> Option<Closer> {
    if folds && is_exact {
        errors.at(close.span, "`\\1` must ignore case everywhere in a closer, or nowhere");
        return None;
    }
    with_group(Closer::Pattern { pattern, folds }, opener, close, r"\1", errors)
}

/// The closer, unless it repeats a group that the opener lacks.
fn with_group(
    closer: Closer,
    opener: Option<&Pattern>,
    close: &Text,
    fence: &str,
    errors: &mut Errors,
) -> Option<Closer> {
    let has_group = |it: &Pattern| it.nodes().any(|node| matches!(node, Pattern::Group { .. }));
    if !closer.has_fence() || opener.is_none_or(has_group) {
        return Some(closer);
    }
    let error =
        errors.new_error(close.span, format!("the opener has no group for `{fence}` to repeat"));
    errors.push(error.with_help("put parentheses round that part of the opener, as in `r(#*)\"`"));
    None
}
