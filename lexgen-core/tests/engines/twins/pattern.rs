//! Matches a [`Pattern`] by its definition, for the forms that the `regex` crate lacks.

use std::collections::BTreeSet;

use lexgen_core::__private::spec::{Neighbour, Pattern, Symbol};

use super::Decoded;

/// Where the matches that begin at `start` end. Lazy repeats count as greedy.
pub fn ends(pattern: &Pattern, input: &Decoded, start: usize) -> BTreeSet<usize> {
    let only_if = |holds: bool, end| holds.then_some(end).into_iter().collect();
    let passes = |neighbour: &Neighbour, symbol: Option<Symbol>| {
        symbol.map_or(neighbour.or_edge, |symbol| neighbour.symbols.contains(symbol))
    };
    let then = |starts: BTreeSet<usize>, part: &Pattern| -> BTreeSet<usize> {
        starts.into_iter().flat_map(|start| ends(part, input, start)).collect()
    };
    match pattern {
        Pattern::Set(set) => {
            only_if(input.ahead(start).is_some_and(|symbol| set.contains(symbol)), start + 1)
        }
        Pattern::Concat(parts) => parts.iter().fold([start].into(), then),
        Pattern::Alternation(parts) => {
            parts.iter().flat_map(|part| ends(part, input, start)).collect()
        }
        Pattern::Repeat { pattern, min, max, .. } => {
            let mut last = (0..*min).fold([start].into(), |starts, _| then(starts, pattern));
            let mut all = last.clone();
            for _ in *min..max.unwrap_or(*min + input.symbols.len() as u32) {
                last = &then(last, pattern) - &all;
                all.extend(&last);
            }
            all
        }
        Pattern::Group { pattern, .. } => ends(pattern, input, start),
        Pattern::Difference(kept, removed) => {
            &ends(kept, input, start) - &ends(removed, input, start)
        }
        Pattern::Behind(neighbour) => only_if(passes(neighbour, input.behind(start)), start),
        Pattern::Ahead(neighbour) => only_if(passes(neighbour, input.ahead(start)), start),
    }
}
