//! Turns sixteen bytes of every lane on their side, so that a vector holds one step of all lanes.

use core::arch::x86_64::*;

use super::vector::{load_quarters, quarters_of};

pub const LANES: usize = 64;
/// The steps that are turned at once.
pub const TILE: usize = 16;

type Tile = [__m512i; TILE];

/// Loads one `tile` of lanes that are `tiles` long.
#[inline]
#[target_feature(enable = "avx512bw")]
pub fn load_tile(vectors: &mut Tile, parts: &[[u8; TILE]], tiles: usize, tile: usize) {
    let parts = &parts[tile..][..(LANES - 1) * tiles + 1];
    for (lane, vector) in vectors.iter_mut().enumerate() {
        let part = |quarter: usize| &parts[(quarter * TILE + lane) * tiles];
        *vector = load_quarters([part(0), part(1), part(2), part(3)]);
    }
    transpose(vectors);
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub fn store_tile(vectors: &mut Tile, parts: &mut [[u8; TILE]], tiles: usize, tile: usize) {
    transpose(vectors);
    let parts = &mut parts[tile..][..(LANES - 1) * tiles + 1];
    for (lane, &vector) in vectors.iter().enumerate() {
        for (quarter, part) in quarters_of(vector).into_iter().enumerate() {
            parts[(quarter * TILE + lane) * tiles] = part;
        }
    }
}

/// Turns the square that each quarter of the vectors makes.
#[inline]
#[target_feature(enable = "avx512bw")]
fn transpose(vectors: &mut Tile) {
    // Written out, since the compiler would leave a loop's vectors in memory.
    macro_rules! interleave {
        ($($index:literal)*) => {
            *vectors = [$(
                _mm512_unpacklo_epi8(vectors[$index], vectors[$index + 8]),
                _mm512_unpackhi_epi8(vectors[$index], vectors[$index + 8]),
            )*]
        };
    }
    interleave!(0 1 2 3 4 5 6 7);
    interleave!(0 1 2 3 4 5 6 7);
    interleave!(0 1 2 3 4 5 6 7);
    interleave!(0 1 2 3 4 5 6 7);
}
