//! Runs a block through the [`Folded`] automaton, in a lane for each byte of a vector.
//!
//! The lanes guess and resynchronize as the eight of `states` do.

use core::arch::x86_64::*;

use super::super::folded::{Folded, PAGE};
use super::super::states::{BUFFER, States};
use super::super::table::{ROW, Table, WithLanes};
use super::tile::{LANES, TILE, load_tile, store_tile};
use super::vector::{INDEXES, load, look_up, look_up_in_page, store_masked};

/// In tiles, like the warm-up. Odd, so that the lanes don't compete for the same cache sets.
const LONGEST_LANE: usize = BUFFER / LANES / TILE - 1;
const WARM_UP: usize = 2;

/// Like `States::run`.
#[target_feature(enable = "avx512bw,avx512vbmi,bmi1,bmi2")]
pub fn run<A: WithLanes>(states: &mut States, table: &Table, input: &[u8]) -> Option<usize> {
    let Some(folded) = &A::LANES.folded else { return states.run(table, input) };
    let tiles = (input.len() / (LANES * TILE)).min(LONGEST_LANE);
    let (block, ahead) = input.split_at(LANES * tiles * TILE);
    let (parts, stored) = (block.as_chunks().0, states.by_offset.as_chunks_mut().0);
    let mut vectors = [_mm512_setzero_si512(); TILE];

    let (mut state, mut before_newline) = (_mm512_setzero_si512(), u64::MAX);
    for tile in tiles.checked_sub(WARM_UP)?..tiles {
        load_tile(&mut vectors, parts, tiles, tile);
        for &bytes in &vectors {
            let newline = _mm512_set1_epi8(b'\n' as i8);
            let first_newlines = _mm512_mask_cmpeq_epi8_mask(before_newline, bytes, newline);
            before_newline ^= first_newlines;
            state = _mm512_maskz_mov_epi8(!first_newlines, state);
            state = step(folded, state, look_up(folded.columns, bytes));
        }
    }
    let guesses = for_next_lane(state);

    state = guesses;
    for tile in 0..tiles {
        load_tile(&mut vectors, parts, tiles, tile);
        for (index, vector) in vectors.iter_mut().enumerate() {
            // The processor can't foresee the order in which the next block will be read.
            let line = ahead.as_ptr().wrapping_add((tile * TILE + index) * LANES);
            _mm_prefetch::<_MM_HINT_T1>(line.cast());
            state = step(folded, state, look_up(folded.columns, *vector));
            *vector = state;
        }
        store_tile(&mut vectors, stored, tiles, tile);
    }
    states.end_at(block.len());

    let mut wrong = _mm512_cmpneq_epi8_mask(for_next_lane(state), guesses);
    let (mut repeated, mut synchronized_until) = (0, 0);
    while wrong != 0 {
        let seam = wrong.trailing_zeros() as usize * tiles * TILE;
        wrong &= wrong - 1;
        if seam > synchronized_until {
            synchronized_until = resynchronize(table, folded, block, &mut states.by_offset, seam);
            repeated += synchronized_until - seam;
        }
    }
    Some(repeated)
}

/// Moves each lane's state to the lane after it. The first gets the start.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn for_next_lane(states: __m512i) -> __m512i {
    let one_back = _mm512_sub_epi8(load(&INDEXES), _mm512_set1_epi8(1));
    _mm512_maskz_permutexvar_epi8(!1, one_back, states)
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn step(folded: &Folded, states: __m512i, columns: __m512i) -> __m512i {
    let keys = look_up(folded.keys, states);
    let in_set = _mm512_test_epi8_mask(
        look_up_in_page(folded.set_of_row, keys),
        _mm512_permutexvar_epi8(columns, load(folded.sets_of_column)),
    );
    let restarted = _mm512_permutexvar_epi8(columns, load(folded.restart));
    let mut next = _mm512_mask_mov_epi8(restarted, in_set, look_up_in_page(folded.usual, keys));
    let slots = _mm512_add_epi8(keys, columns);
    for [owners, targets] in folded.pages.as_chunks::<PAGE>().0.as_chunks().0 {
        let is_exception = _mm512_cmpeq_epi8_mask(look_up_in_page(owners, slots), columns);
        next = _mm512_mask_mov_epi8(next, is_exception, look_up_in_page(targets, slots));
    }
    next
}

/// Runs on from the true state before `at` until it meets what is `stored`, and returns where.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,bmi1,bmi2")]
fn resynchronize(
    table: &Table,
    folded: &Folded,
    block: &[u8],
    stored: &mut [u8; BUFFER],
    mut at: usize,
) -> usize {
    let mut row = u16::from(stored[at - 1]) * ROW;
    while at < block.len() {
        let before = row;
        row = table.step(row, block[at]);
        if core::mem::replace(&mut stored[at], row as u8) == row as u8 {
            break;
        }
        at += 1;
        // Within a comment or a string, no step need wait for the one before.
        if row == before {
            let stay = _mm512_set1_epi8(row as i8);
            let targets = step(folded, stay, load(&INDEXES));
            while let Some(bytes) = block[at..].first_chunk::<LANES>() {
                let next = _mm512_permutexvar_epi8(look_up(folded.columns, load(bytes)), targets);
                let stops = _mm512_cmpneq_epi8_mask(next, stay);
                store_masked(&mut stored[at..], !stops & stops.wrapping_sub(1), stay);
                if stops != 0 {
                    at += stops.trailing_zeros() as usize;
                    break;
                }
                at += LANES;
            }
        }
    }
    at
}
