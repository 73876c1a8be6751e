//! Between bytes and vectors.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;

pub const INDEXES: [u8; 64] = {
    let (mut indexes, mut index) = ([0; 64], 0);
    while index < 64 {
        indexes[index] = index as u8;
        index += 1;
    }
    indexes
};

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
pub fn look_up(table: &[u8; 256], indexes: __m512i) -> __m512i {
    let [low, high] = [look_up_in_page(table, indexes), look_up_in_page(&table[128..], indexes)];
    _mm512_mask_blend_epi8(_mm512_movepi8_mask(indexes), low, high)
}

#[inline(always)]
pub fn load(bytes: &[u8]) -> __m512i {
    // SAFETY: any 64 bytes are a vector.
    unsafe { transmute::<[u8; 64], _>(*bytes.first_chunk().expect("the buffer has room")) }
}

#[inline(always)]
pub fn load_wide(items: &[u16]) -> __m512i {
    // SAFETY: any 64 bytes are a vector.
    unsafe { transmute::<[u16; 32], _>(*items.first_chunk().expect("the list has room")) }
}

#[inline(always)]
pub fn bytes_of(vector: __m512i) -> [u8; 64] {
    // SAFETY: a vector is 64 plain bytes.
    unsafe { transmute(vector) }
}

#[inline(always)]
pub fn items_of(vector: __m512i) -> [u16; 32] {
    // SAFETY: a vector is 64 plain bytes.
    unsafe { transmute(vector) }
}

/// In the first 128 bytes of `table`. The top bit of an index doesn't count.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
pub fn look_up_in_page(table: &[u8], indexes: __m512i) -> __m512i {
    _mm512_permutex2var_epi8(load(table), indexes, load(&table[64..]))
}

#[inline]
#[target_feature(enable = "avx512bw")]
pub fn load_quarters([a, b, c, d]: [&[u8; 16]; 4]) -> __m512i {
    // SAFETY: any 16 bytes are a vector.
    let quarter = |bytes: &[u8; 16]| unsafe { transmute::<[u8; 16], __m128i>(*bytes) };
    let half = _mm512_inserti32x4::<1>(_mm512_castsi128_si512(quarter(a)), quarter(b));
    _mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(half, quarter(c)), quarter(d))
}

#[inline(always)]
pub fn quarters_of(vector: __m512i) -> [[u8; 16]; 4] {
    // SAFETY: a vector is 64 plain bytes.
    unsafe { transmute(vector) }
}

/// Writes the bytes whose bits are set.
#[inline]
#[target_feature(enable = "avx512bw")]
pub fn store_masked(to: &mut [u8], bits: u64, vector: __m512i) {
    // SAFETY: the slice has room for a whole vector, which needs no alignment.
    unsafe { _mm512_mask_storeu_epi8(to[..64].as_mut_ptr().cast(), bits, vector) }
}
