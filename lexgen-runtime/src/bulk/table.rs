//! The automaton that the lanes step through.

use core::marker::PhantomData;

use super::folded::Folded;
use crate::dfa::Cells;
use crate::search::Automaton;

/// States from this one on are marked, so a state's top bit is its mark.
pub const FIRST_MARKED: usize = 0x80;

/// Stands for the action of a rule that only skips. All real actions have a smaller high byte.
pub const SKIPPED: u16 = u16::MAX;

/// An automaton that whole inputs can be scanned with.
pub trait WithLanes: Automaton {
    const LANES: LaneAutomaton<'static>;
}

/// As the generator writes it. State 0 is the start, which has no rule.
#[derive(Clone, Copy, Debug)]
pub struct LaneAutomaton<'t> {
    /// Whether the fast path mispredicts so few branches that only vector steps can beat it.
    pub is_predictable: bool,
    /// The column of each byte.
    pub columns: &'t [u8],
    /// The number of states that are not marked. The rows of the marked ones follow theirs.
    pub unmarked: usize,
    /// Empty if the spec doesn't suit the lanes.
    pub rows: &'t [u8],
    /// By row: the action of a token that ends in the state, or [`SKIPPED`].
    pub actions: Cells<'t>,
    /// A state without a rule that waits for a newline, and then goes to the start.
    pub mid_line: u8,
    /// `None` if the rows differ too much.
    pub folded: Option<Folded<'t>>,
}

impl LaneAutomaton<'_> {
    pub const NONE: Self = Self {
        is_predictable: true,
        columns: &[],
        unmarked: 0,
        rows: &[],
        actions: Cells::EMPTY,
        mid_line: 0,
        folded: None,
    };

    /// The state that has the row at `index`.
    pub(super) const fn state_of_row(&self, index: usize) -> usize {
        if index < self.unmarked { index } else { FIRST_MARKED + index - self.unmarked }
    }
}

/// A state times this is where its row starts, and its low byte is still the state. So a step is
/// an addition and a load.
pub(super) const ROW: u16 = 257;

/// With a cell for every row and byte, so that no step needs a check.
pub(super) struct Table {
    pub next: [u16; (1 << 16) + 256],
    pub actions: [u16; 256],
    pub mid_line: u8,
}

/// The compiler expands a table only for the lexers whose lanes are used.
pub(super) struct Expanded<A>(PhantomData<A>);

impl<A: WithLanes> Expanded<A> {
    const TABLE: &'static Table = &Table::new(&A::LANES);

    /// Not inlined, so that a program holds one copy.
    #[inline(never)]
    pub fn get() -> &'static Table {
        Self::TABLE
    }
}

impl Table {
    const fn new(automaton: &LaneAutomaton) -> Self {
        let LaneAutomaton { columns, mut rows, actions, mid_line, .. } = *automaton;
        let mut table = Self { next: [0; (1 << 16) + 256], actions: [0; 256], mid_line };
        let mut index = 0;
        while index < actions.len() {
            let state = automaton.state_of_row(index);
            table.actions[state] = actions.get(index) as u16;
            let row;
            (row, rows) = rows.split_at(automaton.rows.len() / actions.len());
            let next = table.next.split_at_mut(state * ROW as usize).1;
            let mut byte = 0;
            while byte < 256 {
                next[byte] = row[columns[byte] as usize] as u16 * ROW;
                byte += 1;
            }
            index += 1;
        }
        table
    }

    #[inline(always)]
    pub fn step(&self, row: u16, byte: u8) -> u16 {
        self.next[usize::from(row) + usize::from(byte)]
    }
}
