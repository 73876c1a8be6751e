//! One ε-NFA for all the rules of a spec.

use crate::id::define_id;
use crate::spec::{Encoding, ModeId, Neighbour, Pattern, Rule, RuleId, SymbolSet};

define_id!(NfaStateId);

/// The tag of the final states that belong to no mode, but to another kind of [`Entry`].
pub const HELPER: RuleId = RuleId(u32::MAX);

#[derive(Clone, Debug)]
pub struct Nfa {
    pub encoding: Encoding,
    pub states: Vec<NfaState>,
    /// The sets that states refer to by index.
    pub sets: Vec<SymbolSet>,
    /// By state: the index of the part it belongs to. A part's states are consecutive.
    pub part_of: Vec<u32>,
    pub parts: Vec<Part>,
    /// The modes in order, and then the helpers, each with the states it starts in.
    pub entries: Vec<(Entry, Vec<NfaStateId>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NfaState {
    Step {
        set: u32,
        next: NfaStateId,
    },
    /// Two ε-edges, the preferred one first.
    Split(NfaStateId, NfaStateId),
    /// An ε-edge that is open only if the symbol behind is in the set.
    Behind {
        set: u32,
        or_edge: bool,
        next: NfaStateId,
    },
    /// An ε-edge that is open only if the symbol ahead is in the set.
    Ahead {
        set: u32,
        or_edge: bool,
        next: NfaStateId,
    },
    /// The end of a part, which carries the tag.
    Final,
}

/// The piece of the NFA that one pattern of one rule became.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub rule: RuleId,
    pub role: Role,
    /// Whether its paths are tried in order, the first match cutting off the rest.
    pub is_ordered: bool,
}

/// The parts of a rule run side by side, so the subset construction is also their product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Main,
    And,
    Except,
    Helper,
}

/// A way into an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entry {
    Mode(ModeId),
    FollowedBy(RuleId),
    NotFollowedBy(RuleId),
    /// The `r` of an `r/s` in which neither has a fixed length. `ReversedTail` comes next.
    Head(RuleId),
    ReversedTail(RuleId),
}

/// The rule's `followed_by` and `not_followed_by`, where one symbol can't settle them. Those are
/// left to an [`Entry`] of their own, which runs when the rule would otherwise match.
pub fn probed_conditions(rule: &Rule) -> [Option<&Pattern>; 2] {
    [&rule.followed_by, &rule.not_followed_by]
        .map(|condition| condition.as_ref().filter(|pattern| as_neighbour(pattern).is_none()))
}

/// The one-symbol assertion that holds exactly where some match of `pattern` starts.
pub(super) fn as_neighbour(pattern: &Pattern) -> Option<Neighbour> {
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
