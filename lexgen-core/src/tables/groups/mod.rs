//! Builds the tables with which the runtime finds a rule's groups in a token.

mod rules;
#[cfg(test)]
mod tests;

use lexgen_runtime::__private::Groups;

use crate::automata::{Nfa, NfaState, NfaStateId};
use crate::spec::{Encoding, Neighbour, Pattern, Rule, Spec, SymbolSet};
use crate::tables::Packed;
use crate::util::hash::{Interner, Map};

/// The search's scratch space lies on the stack, and is this many words at most.
const MOST_SCRATCH: usize = 16 << 10;
const MOST_EDGES: usize = 200_000;

/// The fields of [`Groups`].
#[derive(Clone, Debug)]
pub struct OwnedGroups {
    is_text: bool,
    slots: usize,
    cells: [Packed; 5],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupsError {
    /// An anchor that could decide where the groups lie. Only the token is there to look at.
    InnerAnchor,
    TooLarge,
}

impl OwnedGroups {
    /// `index` numbers the wanted groups from 0 to `count`, given a group's number and name.
    pub fn new(
        pattern: &Pattern,
        encoding: Encoding,
        count: usize,
        index: &dyn Fn(u32, Option<&str>) -> Option<usize>,
    ) -> Result<Self, GroupsError> {
        let mut parts = Vec::new();
        flatten(marked(pattern, index), &mut parts);
        // What every match passes can't choose between ways to match.
        parts.retain(|part| !is_anchor(part));
        let mut cells: [Vec<u32>; 5] = Default::default();
        match distances(&parts, encoding, 2 * count) {
            Some(distances) => cells[0] = distances,
            None => {
                let [_, first_edges, edges, sets, marks] = &mut cells;
                [*first_edges, *edges, *sets, *marks] =
                    automaton(Pattern::Concat(parts), encoding)?;
            }
        }
        let cells = cells.map(|cells| Packed::new(&cells));
        let groups = Self { is_text: encoding == Encoding::Text, slots: 2 * count, cells };
        if groups.view().scratch_len() > MOST_SCRATCH {
            Err(GroupsError::TooLarge)
        } else {
            Ok(groups)
        }
    }

    /// In the order of their fields in [`Groups`].
    pub fn cells(&self) -> &[Packed; 5] {
        &self.cells
    }

    pub fn view(&self) -> Groups<'_> {
        let [distances, first_edges, edges, sets, marks] = self.cells.each_ref().map(Packed::cells);
        Groups {
            is_text: self.is_text,
            slots: self.slots,
            distances,
            first_edges,
            edges,
            sets,
            marks,
        }
    }
}

/// Marks stand in the pattern as assertions on symbols that no input has, so that Thompson's
/// construction carries them along.
const FIRST_MARK: u32 = 0x20_0000;

fn mark(slot: usize) -> Pattern {
    Pattern::Behind(Neighbour {
        symbols: SymbolSet::single(FIRST_MARK + slot as u32),
        or_edge: false,
    })
}

fn slot_of(symbols: &SymbolSet) -> Option<u32> {
    symbols.ranges().first()?.0.checked_sub(FIRST_MARK)
}

fn marked_slot(pattern: &Pattern) -> Option<u32> {
    let Pattern::Behind(neighbour) = pattern else { return None };
    slot_of(&neighbour.symbols)
}

/// The pattern without groups, and with a mark on each side of those that are wanted.
fn marked(pattern: &Pattern, index: &dyn Fn(u32, Option<&str>) -> Option<usize>) -> Pattern {
    let all = |parts: &[Pattern]| parts.iter().map(|part| marked(part, index)).collect();
    match pattern {
        Pattern::Group { pattern, number, name } => match index(*number, name.as_deref()) {
            Some(group) => {
                Pattern::Concat(vec![mark(2 * group), marked(pattern, index), mark(2 * group + 1)])
            }
            None => marked(pattern, index),
        },
        Pattern::Concat(parts) => Pattern::Concat(all(parts)),
        Pattern::Alternation(parts) => Pattern::Alternation(all(parts)),
        &Pattern::Repeat { ref pattern, min, max, is_lazy } => {
            Pattern::Repeat { pattern: Box::new(marked(pattern, index)), min, max, is_lazy }
        }
        other => other.clone(),
    }
}

fn flatten(pattern: Pattern, parts: &mut Vec<Pattern>) {
    match pattern {
        Pattern::Concat(inner) => inner.into_iter().for_each(|part| flatten(part, parts)),
        other => parts.push(other),
    }
}

fn is_anchor(pattern: &Pattern) -> bool {
    pattern.nodes().all(|node| !matches!(node, Pattern::Set(_)) && marked_slot(node).is_none())
}

/// Each slot's distance from one end of the token, if the pattern fixes them all.
fn distances(parts: &[Pattern], encoding: Encoding, slots: usize) -> Option<Vec<u32>> {
    let byte_len = |part: &Pattern| {
        let is_wide = |node: &Pattern| matches!(node, Pattern::Set(set) if set.ranges().last().is_some_and(|range| range.1 > 0x7F));
        part.fixed_length().filter(|_| encoding == Encoding::Bytes || !part.nodes().any(is_wide))
    };
    let total = |parts: &[Pattern]| {
        parts.iter().try_fold(0u32, |sum, part| sum.checked_add(byte_len(part)?))?.checked_mul(2)
    };
    let marks = parts.iter().flat_map(Pattern::nodes).filter_map(marked_slot).count();
    let distance = |slot| {
        let at = parts.iter().position(|part| marked_slot(part) == Some(slot))?;
        total(&parts[..at]).or_else(|| Some(total(&parts[at..])? + 1))
    };
    (0..slots as u32).map(|slot| distance(slot).filter(|_| marks == slots)).collect()
}

/// The arrays `first_edges`, `edges`, `sets` and `marks`.
fn automaton(pattern: Pattern, encoding: Encoding) -> Result<[Vec<u32>; 4], GroupsError> {
    let mut spec = Spec::new(encoding, "");
    spec.rules.push(Rule::new("", Default::default(), pattern));
    let nfa = Nfa::new(&spec).map_err(|_| GroupsError::TooLarge)?;
    let (mut first_edges, mut edges, mut sets, mut marks) =
        (vec![0], Vec::new(), Vec::new(), vec![0]);
    let mut set_starts = Map::default();
    // A node is named by its step, and the start by nothing.
    let mut nodes = Interner::default();
    nodes.intern(None);
    let mut visited_from = vec![usize::MAX; nfa.states.len()];
    while let Some(&step) = nodes.values.get(first_edges.len() - 1) {
        let from: NfaStateId = step.map_or(nfa.entries[0].1[0], |(_, next)| next);
        let mut pending = vec![(from, Vec::new())];
        while let Some((state, mut slots)) = pending.pop() {
            if std::mem::replace(&mut visited_from[state.index()], first_edges.len())
                == first_edges.len()
            {
                continue;
            }
            let (target, set_start) = match nfa.states[state.index()] {
                NfaState::Split(first, second) => {
                    pending.extend([(second, slots.clone()), (first, slots)]);
                    continue;
                }
                NfaState::Behind { set, next, .. } | NfaState::Ahead { set, next, .. } => {
                    slots.push(
                        slot_of(&nfa.sets[set as usize]).ok_or(GroupsError::InnerAnchor)? + 1,
                    );
                    pending.push((next, slots));
                    continue;
                }
                NfaState::Final => (0, 0),
                NfaState::Step { set, next } => {
                    let set_start = set_starts.entry(set).or_insert_with(|| {
                        let (start, ranges) = (sets.len() as u32, nfa.sets[set as usize].ranges());
                        sets.push(ranges.len() as u32);
                        sets.extend(ranges.iter().flat_map(|&(first, last)| [first, last]));
                        start
                    });
                    (nodes.intern(Some((state, next))), *set_start)
                }
            };
            edges.extend([
                target,
                set_start,
                if slots.is_empty() { 0 } else { marks.len() as u32 },
            ]);
            if !slots.is_empty() {
                marks.extend(slots.into_iter().chain([0]));
            }
        }
        first_edges.push(edges.len() as u32 / 3);
        if edges.len() / 3 + marks.len() > MOST_EDGES {
            return Err(GroupsError::TooLarge);
        }
    }
    Ok([first_edges, edges, sets, marks])
}
