//! What a pattern looks like, apart from how its front end happened to nest it.

use super::{Pattern, Symbol, SymbolSet};

/// The parts that the pattern matches one after another, without groups or nested sequences.
pub fn sequence(pattern: &Pattern) -> Vec<Pattern> {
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
pub fn as_literal(pattern: &Pattern) -> Option<Symbol> {
    let Pattern::Set(set) = pattern else { return None };
    match *set.ranges() {
        [(first, last)] if first == last => Some(first),
        [(upper, _), (lower, _)] if set.len() == 2 && upper ^ lower == 0x20 => Some(lower),
        _ => None,
    }
}

/// The bodies of the repeats that have no upper limit.
pub fn loops(pattern: &Pattern) -> impl Iterator<Item = &Pattern> {
    pattern.nodes().filter_map(|node| match node {
        Pattern::Repeat { pattern, max: None, .. } => Some(&**pattern),
        _ => None,
    })
}

/// The alternatives of the whole pattern, each as a [`sequence`].
pub fn branches(pattern: &Pattern) -> Vec<Vec<Pattern>> {
    match &sequence(pattern)[..] {
        [Pattern::Alternation(parts)] => parts.iter().flat_map(branches).collect(),
        parts => vec![parts.to_vec()],
    }
}

/// The symbols that a match can start with.
pub fn first_symbols(pattern: &Pattern) -> SymbolSet {
    let union = |parts: &[Pattern]| {
        parts.iter().fold(SymbolSet::default(), |all, part| all.union(&first_symbols(part)))
    };
    match pattern {
        Pattern::Set(symbols) => symbols.clone(),
        Pattern::Concat(parts) => {
            let optional = parts.iter().take_while(|part| part.is_nullable()).count();
            union(&parts[..parts.len().min(optional + 1)])
        }
        Pattern::Alternation(parts) => union(parts),
        Pattern::Repeat { pattern, .. }
        | Pattern::Group { pattern, .. }
        | Pattern::Difference(pattern, _) => first_symbols(pattern),
        Pattern::Behind(_) | Pattern::Ahead(_) => SymbolSet::default(),
    }
}

/// A short text that the pattern is likely to match. It takes no notice of anchors and differences.
pub fn sample(pattern: &Pattern) -> Vec<Symbol> {
    const LONGEST: usize = 256;
    let mut text = match pattern {
        Pattern::Set(symbols) => {
            let plain = (b'a'..=b'z').chain(b'0'..=b'9').chain(b' '..=b'~').map(Symbol::from);
            { plain }
                .find(|&it| symbols.contains(it))
                .or(symbols.symbols().next())
                .into_iter()
                .collect()
        }
        Pattern::Concat(parts) => parts.iter().flat_map(sample).take(LONGEST).collect(),
        Pattern::Alternation(parts) => {
            parts.iter().map(sample).min_by_key(Vec::len).unwrap_or_default()
        }
        Pattern::Repeat { pattern, min, .. } => sample(pattern).repeat(LONGEST.min(*min as usize)),
        Pattern::Group { pattern, .. } | Pattern::Difference(pattern, _) => sample(pattern),
        Pattern::Behind(_) | Pattern::Ahead(_) => Vec::new(),
    };
    text.truncate(LONGEST);
    text
}
