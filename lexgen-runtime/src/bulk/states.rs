//! Runs a block through the automaton, eight parts of it at once.
//!
//! A step must wait for the load of the step before, so one run leaves the processor idle most of
//! the time. Eight runs fill it, but seven of them must guess their first state. They warm up on
//! the bytes before their part, from a line start if there is one, and are nearly always right by
//! then. Where one was wrong, the true run goes on into its part until the two agree.

use super::table::{FIRST_MARKED, ROW, Table};

const LANES: usize = 8;
// Odd multiples of a cache line, so that the lanes don't compete for the same cache sets.
const LONG_LANE: usize = 31 * 64;
const SHORT_LANE: usize = 5 * 64;

/// A power of two, with room after the longest block for a wide load. AVX-512 has more lanes.
pub(super) const BUFFER: usize =
    if cfg!(all(target_arch = "x86_64", feature = "std")) { 32 * 1024 } else { 16 * 1024 };

pub(super) struct States {
    /// The state after each byte. None is marked just past the block.
    pub by_offset: [u8; BUFFER],
    pub len: usize,
}

impl States {
    pub const EMPTY: Self = Self { by_offset: [0; BUFFER], len: 0 };

    /// Runs as large a block as `input` starts with, and returns how many bytes it ran twice.
    /// `None` if the input is too short.
    pub fn run(&mut self, table: &Table, input: &[u8]) -> Option<usize> {
        self.run_lanes::<LONG_LANE, 64>(table, input)
            .or_else(|| self.run_lanes::<SHORT_LANE, 32>(table, input))
    }

    #[inline]
    pub fn end_at(&mut self, len: usize) {
        debug_assert!(len + 64 <= BUFFER);
        self.len = len;
        self.by_offset[len..][..64].fill(0);
    }

    #[inline]
    pub fn is_marked(&self, offset: usize) -> bool {
        usize::from(self.by_offset[offset]) >= FIRST_MARKED
    }

    #[allow(clippy::needless_range_loop, reason = "an index serves several arrays")]
    fn run_lanes<const LEN: usize, const WARM_UP: usize>(
        &mut self,
        table: &Table,
        input: &[u8],
    ) -> Option<usize> {
        let input = input.get(..LANES * LEN)?;
        let part = |lane: usize| &input[lane * LEN..][..LEN];

        let mut rows = [0; LANES];
        for lane in 1..LANES {
            let before = &part(lane - 1)[LEN - WARM_UP..];
            let has_newline = before.iter().fold(false, |has, &byte| has | (byte == b'\n'));
            rows[lane] = if has_newline { u16::from(table.mid_line) * ROW } else { 0 };
        }
        for at in LEN - WARM_UP..LEN {
            for lane in 1..LANES {
                rows[lane] = table.step(rows[lane], part(lane - 1)[at]);
            }
        }
        let guesses = rows.map(|row| row as u8);

        let stored = self.by_offset.get_mut(..LANES * LEN)?;
        for four in 0..LEN / 4 {
            for at in [0, 1, 2, 3].map(|step| 4 * four + step) {
                for lane in 0..LANES {
                    rows[lane] = table.step(rows[lane], input[lane * LEN + at]);
                    stored[lane * LEN + at] = rows[lane] as u8;
                }
            }
        }

        let mut repeated = 0;
        for lane in 1..LANES {
            let state = stored[lane * LEN - 1];
            if state != guesses[lane] {
                repeated += resynchronize(
                    table,
                    u16::from(state) * ROW,
                    part(lane),
                    &mut stored[lane * LEN..][..LEN],
                );
            }
        }
        self.end_at(LANES * LEN);
        Some(repeated)
    }
}

/// Runs on from the true `row` until it meets what is `stored`. Returns how far that was.
#[inline(never)]
fn resynchronize(table: &Table, mut row: u16, part: &[u8], stored: &mut [u8]) -> usize {
    let mut at = 0;
    while at < part.len() {
        // Within a comment or a string, no step need wait for the one before.
        while at + 1 < part.len() && table.step(row, part[at]) == row && stored[at] != row as u8 {
            stored[at] = row as u8;
            at += 1;
        }
        row = table.step(row, part[at]);
        if core::mem::replace(&mut stored[at], row as u8) == row as u8 {
            break;
        }
        at += 1;
    }
    at
}
