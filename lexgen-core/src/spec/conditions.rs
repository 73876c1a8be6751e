//! Which conditions on what follows a match need more than one symbol to settle.

use super::{Neighbour, Pattern, Rule, SymbolSet};

/// The rule's `followed_by` and `not_followed_by`, where one symbol can't settle them. Those are
/// left to an entry of their own, which runs when the rule would otherwise match.
pub fn probed_conditions(rule: &Rule) -> [Option<&Pattern>; 2] {
    [&rule.followed_by, &rule.not_followed_by]
        .map(|condition| condition.as_ref().filter(|pattern| as_neighbour(pattern).is_none()))
}

/// The one-symbol assertion that holds exactly where some match of `pattern` starts.
pub fn as_neighbour(pattern: &Pattern) -> Option<Neighbour> {
    let is_optional = |part: &Pattern| matches!(part, Pattern::Repeat { min: 0, .. });
    match pattern {
        Pattern::Set(symbols) => Some(Neighbour { symbols: symbols.clone(), or_edge: false }),
        Pattern::Ahead(neighbour) => Some(neighbour.clone()),
        Pattern::Group { pattern, .. } | Pattern::Repeat { pattern, min: 1, .. } => {
            as_neighbour(pattern)
        }
        Pattern::Concat(parts) => {
            let (first, rest) = parts.split_first()?;
            as_neighbour(first).filter(|_| rest.iter().all(is_optional))
        }
        Pattern::Alternation(parts) => {
            let none = Neighbour { symbols: SymbolSet::default(), or_edge: false };
            parts.iter().try_fold(none, |sum, part| {
                let Neighbour { symbols, or_edge } = as_neighbour(part)?;
                Some(Neighbour {
                    symbols: symbols.union(&sum.symbols),
                    or_edge: or_edge || sum.or_edge,
                })
            })
        }
        Pattern::Repeat { .. } | Pattern::Difference(..) | Pattern::Behind(_) => None,
    }
}
