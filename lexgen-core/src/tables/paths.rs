//! Builds the automaton without ε-edges that the runtime follows for groups and closers.

use lexgen_runtime::__private::{EDGE, MarkKind, Paths};

use super::Packed;
use crate::automata::{Nfa, NfaState, NfaStateId};
use crate::spec::{Encoding, Neighbour, Pattern, Rule, Spec, SymbolSet};
use crate::util::hash::{Interner, Map};

const MOST_STEPS: usize = 1_000_000;
const MOST_EDGES: usize = 200_000;

/// A slot stands in a pattern as an assertion on a symbol that no input has, so that Thompson's
/// construction carries it along.
const FIRST_SLOT: u32 = 0x20_0000;

pub(super) fn slot_mark(slot: usize) -> Pattern {
    let symbols = SymbolSet::single(FIRST_SLOT + slot as u32);
    Pattern::Behind(Neighbour { symbols, or_edge: false })
}

pub(super) fn marked_slot(pattern: &Pattern) -> Option<u32> {
    let Pattern::Behind(neighbour) = pattern else { return None };
    slot_of(&neighbour.symbols)
}

fn slot_of(symbols: &SymbolSet) -> Option<u32> {
    symbols.ranges().first()?.0.checked_sub(FIRST_SLOT)
}

/// The fields of [`Paths`].
#[derive(Clone, Debug)]
pub struct OwnedPaths {
    pub is_text: bool,
    /// `first_edges`, `edges`, `sets` and `marks`.
    pub cells: [Packed; 4],
}

impl OwnedPaths {
    pub(super) fn none(encoding: Encoding) -> Self {
        Self { is_text: encoding == Encoding::Text, cells: [(); 4].map(|()| Packed::new(&[])) }
    }

    /// `None` if the pattern is too large.
    pub(super) fn new(pattern: Pattern, encoding: Encoding) -> Option<Self> {
        let mut spec = Spec::new(encoding, "");
        spec.rules.push(Rule::new("", Default::default(), pattern));
        let nfa = &Nfa::new(&spec).ok()?;
        let (edges, sets, set_starts, nodes) = Default::default();
        let mut builder = Builder { nfa, edges, sets, marks: vec![0], set_starts, nodes, steps: 0 };
        let mut first_edges = vec![0];
        builder.nodes.intern(None);
        while let Some(&step) = builder.nodes.values.get(first_edges.len() - 1) {
            builder.add_edges(step.map_or(nfa.entries[0].1[0], |(_, next)| next))?;
            first_edges.push(builder.edges.len() as u32 / 3);
        }
        let cells = [first_edges, builder.edges, builder.sets, builder.marks];
        Some(Self { cells: cells.map(|cells| Packed::new(&cells)), ..Self::none(encoding) })
    }

    pub fn view(&self) -> Paths<'_> {
        let [first_edges, edges, sets, marks] = self.cells.each_ref().map(Packed::cells);
        Paths { is_text: self.is_text, first_edges, edges, sets, marks }
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    edges: Vec<u32>,
    sets: Vec<u32>,
    marks: Vec<u32>,
    set_starts: Map<(u32, bool), u32>,
    /// A node is named by its step, and the start by nothing.
    nodes: Interner<Option<(NfaStateId, NfaStateId)>>,
    steps: usize,
}

impl Builder<'_> {
    fn add_edges(&mut self, from: NfaStateId) -> Option<()> {
        // A later way to a state counts if it passes other anchors, since the first may be shut.
        let mut visited = Map::default();
        let mut pending = vec![(from, Vec::<u32>::new())];
        while let Some((state, mut marks)) = pending.pop() {
            self.steps += 1 + marks.len();
            if self.steps > MOST_STEPS || self.edges.len() / 3 + self.marks.len() > MOST_EDGES {
                return None;
            }
            let mut anchors: Vec<_> =
                marks.iter().copied().filter(|mark| mark & 3 != MarkKind::SLOT).collect();
            anchors.sort_unstable();
            anchors.dedup();
            if visited.insert((state, anchors), ()).is_some() {
                continue;
            }
            let (target, set_start) = match self.nfa.states[state.index()] {
                NfaState::Split(first, second) => {
                    pending.extend([(second, marks.clone()), (first, marks)]);
                    continue;
                }
                look @ (NfaState::Behind { set, or_edge, next }
                | NfaState::Ahead { set, or_edge, next }) => {
                    let is_behind = matches!(look, NfaState::Behind { .. });
                    marks.push(match slot_of(&self.nfa.sets[set as usize]) {
                        Some(slot) => slot << 2 | MarkKind::SLOT,
                        None if is_behind => self.set(set, or_edge) << 2 | MarkKind::BEHIND,
                        None => self.set(set, or_edge) << 2 | MarkKind::AHEAD,
                    });
                    pending.push((next, marks));
                    continue;
                }
                NfaState::Final => (0, 0),
                NfaState::Step { set, next } => {
                    (self.nodes.intern(Some((state, next))), self.set(set, false))
                }
            };
            let marks_start = if marks.is_empty() { 0 } else { self.marks.len() as u32 };
            self.edges.extend([target, set_start, marks_start]);
            if !marks.is_empty() {
                self.marks.extend(marks.into_iter().chain([0]));
            }
        }
        Some(())
    }

    /// Where one of the NFA's sets starts, with or without the edge of the input.
    fn set(&mut self, set: u32, or_edge: bool) -> u32 {
        *self.set_starts.entry((set, or_edge)).or_insert_with(|| {
            let (start, ranges) = (self.sets.len() as u32, self.nfa.sets[set as usize].ranges());
            self.sets.push(ranges.len() as u32 + u32::from(or_edge));
            let ranges = ranges.iter().copied().chain(or_edge.then_some((EDGE, EDGE)));
            self.sets.extend(ranges.flat_map(<[u32; 2]>::from));
            start
        })
    }
}
