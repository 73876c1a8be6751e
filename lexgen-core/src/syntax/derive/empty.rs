//! Why a rule matches the empty string.

use crate::spec::Pattern;
use crate::spec::shape::sequence;

/// The cause and its mend, for a pattern that is nullable.
pub(super) fn explain(pattern: &Pattern) -> (&'static str, &'static str) {
    let mut parts = sequence(pattern);
    let is_blank = parts.is_empty();
    parts.retain(takes_symbols);
    match &parts[..] {
        [] if is_blank => ("its text is empty", "a token needs at least one character"),
        [] => (
            "it holds only anchors, which take no character",
            "match a character beside the anchor; for the end of the input, use `#[lex(at_end = …)]`",
        ),
        [Pattern::Alternation(branches)] => match branches.iter().find(|it| it.is_nullable()) {
            Some(branch) if takes_symbols(branch) => explain(branch),
            Some(branch) if !sequence(branch).is_empty() => {
                ("one alternative is only an anchor", "remove that alternative")
            }
            _ => ("one alternative is empty", "remove the `|` that has nothing on one side"),
        },
        [Pattern::Repeat { pattern, .. }] if pattern.is_nullable() => explain(pattern),
        [Pattern::Repeat { max: Some(1), .. }] => {
            ("its `?` makes all of it optional", "remove the `?`")
        }
        [Pattern::Repeat { max: None, .. }] => {
            ("its `*` may repeat no times", "use `+` where it has `*`")
        }
        [_] => ("its repeat may count no times", "start the count at 1"),
        _ => (
            "each of its parts is optional",
            "require one of them, or give each case an alternative",
        ),
    }
}

fn takes_symbols(pattern: &Pattern) -> bool {
    pattern.nodes().any(|node| matches!(node, Pattern::Set(_)))
}
