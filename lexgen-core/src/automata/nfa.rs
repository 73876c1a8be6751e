//! One ε-NFA for all the rules of a spec.

use crate::spec::{Encoding, ModeId, RuleId, SymbolSet};
use crate::util::id::define_id;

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
