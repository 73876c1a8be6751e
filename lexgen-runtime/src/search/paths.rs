//! A pattern as an automaton without ε-edges, whose paths are followed side by side. Groups and
//! closers use it, since they need more than a deterministic automaton can say.

use core::ops::Range;

use crate::dfa::{Cells, Tables};
use crate::input::utf8;

/// Stands for the start or the end of the input, as a symbol.
pub const EDGE: u32 = 0x11_0000;
/// In a closer, the symbol that stands for the opener's fence.
pub const FENCE: u32 = EDGE + 1;

/// The low two bits of a mark. The rest is a slot, or where a set starts.
pub struct MarkKind;

impl MarkKind {
    pub const SLOT: u32 = 1;
    /// The symbol behind, or the one ahead, must be in the set.
    pub const BEHIND: u32 = 2;
    pub const AHEAD: u32 = 3;
}

/// The symbols on either side of a place or of a token.
#[derive(Clone, Copy)]
pub struct Around {
    pub behind: u32,
    pub ahead: u32,
}

impl Around {
    pub const EDGES: Self = Self { behind: EDGE, ahead: EDGE };

    /// From the input up to a token and after it, or from four bytes or more of each.
    pub fn new(tables: &Tables, before: &[u8], after: &[u8]) -> Self {
        let behind = match tables.is_start(before, before.len()) {
            true => EDGE,
            false => symbol_at(tables.is_text, before, tables.previous(before, before.len())).0,
        };
        Self { behind, ahead: symbol_at(tables.is_text, after, 0).0 }
    }
}

/// A symbol and its length, which is 0 at the end.
#[inline]
pub(super) fn symbol_at(is_text: bool, text: &[u8], at: usize) -> (u32, usize) {
    match text.get(at) {
        Some(0x80..) if is_text => utf8::decode(text, at),
        Some(&byte) => (u32::from(byte), 1),
        None => (EDGE, 0),
    }
}

/// A *node* is the place after one symbol of the pattern. Node 0 is the start and, as a target,
/// the end.
#[derive(Clone, Copy)]
pub struct Paths<'t> {
    pub is_text: bool,
    /// By node, and one more: where its edges start.
    pub first_edges: Cells<'t>,
    /// Best first, three cells each: the target, where its symbols start in `sets`, and where its
    /// list starts in `marks`.
    pub edges: Cells<'t>,
    /// Each a number of ranges, and then the first and last symbol of each.
    pub sets: Cells<'t>,
    /// Lists of what an edge passes before its symbol, each ended by 0.
    pub marks: Cells<'t>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub target: usize,
    pub set: usize,
    marks: usize,
}

impl Paths<'_> {
    #[inline]
    fn edges_of(&self, node: usize) -> Range<u32> {
        self.first_edges.get(node)..self.first_edges.get(node + 1)
    }

    /// The edges from `node` whose anchors hold, best first.
    #[inline]
    pub(super) fn open_edges(
        &self,
        node: usize,
        around: Around,
    ) -> impl Iterator<Item = Edge> + '_ {
        let edges = self.edges_of(node).map(|edge| {
            let cell = |index| self.edges.get(3 * edge as usize + index) as usize;
            Edge { target: cell(0), set: cell(1), marks: cell(2) }
        });
        edges.filter(move |&edge| {
            self.marks_of(edge).all(|mark| match mark & 3 {
                MarkKind::BEHIND => self.has(mark as usize >> 2, around.behind),
                MarkKind::AHEAD => self.has(mark as usize >> 2, around.ahead),
                _ => true,
            })
        })
    }

    /// Whether the one edge from `node` leads to the end, and has no anchors.
    pub(super) fn only_ends(&self, node: usize) -> bool {
        let (edges, cell) = (self.edges_of(node), |index: u32| self.edges.get(index as usize));
        edges.len() == 1 && cell(3 * edges.start) == 0 && cell(3 * edges.start + 2) == 0
    }

    #[inline]
    pub(super) fn marks_of(&self, edge: Edge) -> impl Iterator<Item = u32> + '_ {
        (edge.marks..).map(|index| self.marks.get(index)).take_while(|&mark| mark != 0)
    }

    #[inline]
    pub(super) fn has(&self, set: usize, symbol: u32) -> bool {
        let (mut low, mut high) = (0, self.sets.get(set) as usize);
        while low < high {
            // The first ranges of a Unicode class are the likely ones.
            let middle = if symbol < 0x80 { low } else { low.midpoint(high) };
            if symbol < self.sets.get(set + 1 + 2 * middle) {
                high = middle;
            } else if symbol > self.sets.get(set + 2 + 2 * middle) {
                low = middle + 1;
            } else {
                return true;
            }
        }
        false
    }
}
