//! What a pattern looks like, apart from how its front end happened to nest it.

use crate::spec::{Pattern, Symbol};

/// The parts that the pattern matches one after another, without groups or nested sequences.
pub(super) fn sequence(pattern: &Pattern) -> Vec<Pattern> {
    let flat = |pattern| Pattern::Concat(sequence(pattern));
    match pattern {
        Pattern::Concat(parts) => parts.iter().flat_map(sequence).collect(),
        Pattern::Group { pattern, .. } => sequence(pattern),
        Pattern::Alternation(parts) if parts.len() == 1 => sequence(&parts[0]),
        Pattern::Alternation(parts) => vec![Pattern::Alternation(parts.iter().map(flat).collect())],
        &Pattern::Repeat { ref pattern, min, max, is_lazy } => {
            vec![Pattern::Repeat { pattern: Box::new(flat(pattern)), min, max, is_lazy }]
        }
        other => vec![other.clone()],
    }
}

/// The symbol that the pattern stands for, if it is one, or a letter in both its cases.
pub(super) fn as_literal(pattern: &Pattern) -> Option<Symbol> {
    let Pattern::Set(set) = pattern else { return None };
    match *set.ranges() {
        [(first, last)] if first == last => Some(first),
        [(upper, _), (lower, _)] if set.len() == 2 && upper ^ lower == 0x20 => Some(lower),
        _ => None,
    }
}

/// The bodies of the repeats that have no upper limit.
pub(super) fn loops(pattern: &Pattern) -> impl Iterator<Item = &Pattern> {
    pattern.nodes().filter_map(|node| match node {
        Pattern::Repeat { pattern, max: None, .. } => Some(&**pattern),
        _ => None,
    })
}
