//! What the portable passes do, with instructions that look up and compress bytes.

use core::arch::x86_64::*;

use super::super::batch::{Batch, List, TOKENS};
use super::super::passes::in_range;
use super::super::select::GROUP;
use super::super::states::States;
use super::super::table::WithLanes;
use super::lookups::{HASHED_BITS, Lookups};
use super::vector::{INDEXES, bytes_of, items_of, load, load_wide, look_up};

/// By token: the hash of its last two bytes.
type Endings = [u8; TOKENS + GROUP];

#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
pub fn fill<A: WithLanes>(batch: &mut Batch, states: &States, block: &[u8], offset: usize) {
    let lookups = const { &Lookups::new(&A::LANES, A::TABLES) };
    let mut endings = [0; TOKENS + GROUP];
    find_tokens::<A>(batch, &mut endings, lookups, states, block, offset);
    #[cfg(not(lexgen_omit = "keywords"))]
    for keywords in A::TABLES.keywords {
        let count = choose_hosts(batch, &endings, lookups, keywords.host.0 as u16);
        batch.find_keywords(keywords, block, count);
    }
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
fn find_tokens<A: WithLanes>(
    batch: &mut Batch,
    endings: &mut Endings,
    lookups: &Lookups,
    states: &States,
    block: &[u8],
    offset: usize,
) {
    let (mut len, mut last_mark) = (0, offset);
    let mut at = offset - offset % GROUP;
    let mut wanted = u64::MAX << (offset % GROUP);
    let mut earlier_bytes = _mm512_setzero_si512();
    while at < states.len && len <= TOKENS - GROUP {
        // A bit for each token's last byte.
        let lasts = _mm512_movepi8_mask(load(&states.by_offset[at + 1..])) & wanted;
        let by_byte = load(&states.by_offset[at..]);
        let low = look_up(&lookups.low_actions, by_byte);
        let high =
            if lookups.needs_high_actions { look_up(&lookups.high_actions, by_byte) } else { low };
        // Only `SKIPPED` has all bits set there.
        let kept = _mm512_mask_cmpneq_epi8_mask(lasts, high, _mm512_set1_epi8(-1));
        let count = kept.count_ones() as usize;

        // Each starts after the last byte before, and the first may start in an earlier group.
        let by_token = _pext_u64(kept, lasts);
        batch.starts[len] = last_mark as u16;
        let before_starts = _pdep_u64(by_token >> 1, lasts);
        let starts = _mm512_maskz_compress_epi8(before_starts, load(&INDEXES));
        store_wide(&mut batch.starts, len + (by_token & 1) as usize, count, starts, at + 1);
        let ends = _mm512_maskz_compress_epi8(kept, load(&INDEXES));
        store_wide(&mut batch.ends, len, count, ends, at + 1);

        store_wide(&mut batch.actions, len, count, _mm512_maskz_compress_epi8(kept, low), 0);
        if lookups.needs_high_actions {
            add_high_bytes(&mut batch.actions, len, _mm512_maskz_compress_epi8(kept, high));
        }

        #[cfg(not(lexgen_omit = "keywords"))]
        if !A::TABLES.keywords.is_empty() {
            let bytes = _mm512_and_si512(load(&block[at..]), _mm512_set1_epi8(HASHED_BITS as i8));
            let one_back = _mm512_add_epi8(load(&INDEXES), _mm512_set1_epi8(63));
            let before = _mm512_permutex2var_epi8(earlier_bytes, one_back, bytes);
            let hashes = _mm512_xor_si512(bytes, _mm512_slli_epi16::<3>(before));
            endings[len..][..GROUP]
                .copy_from_slice(&bytes_of(_mm512_maskz_compress_epi8(kept, hashes)));
            earlier_bytes = bytes;
        }

        at += GROUP;
        let new_mark = at - lasts.leading_zeros() as usize;
        last_mark = core::hint::select_unpredictable(lasts == 0, last_mark, new_mark);
        (len, wanted) = (len + count, u64::MAX);
    }
    (batch.len, batch.end) = (len, last_mark);
}

/// Chooses the tokens of the rule `host` that may be keywords, and counts them.
#[cfg(not(lexgen_omit = "keywords"))]
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
fn choose_hosts(batch: &mut Batch, endings: &Endings, lookups: &Lookups, host: u16) -> usize {
    let mut count = 0;
    for first in (0..batch.len).step_by(GROUP) {
        let half = |at: usize| {
            let len =
                _mm512_sub_epi16(load_wide(&batch.ends[at..]), load_wide(&batch.starts[at..]));
            let actions = load_wide(&batch.actions[at..]);
            (len, u64::from(_mm512_cmpeq_epi16_mask(actions, _mm512_set1_epi16(host as i16))))
        };
        let ((low_lens, low_hosts), (high_lens, high_hosts)) =
            (half(first), half(first + GROUP / 2));
        let low_bytes = _mm512_add_epi8(load(&INDEXES), load(&INDEXES));
        let lens = _mm512_permutex2var_epi8(low_lens, low_bytes, high_lens);
        let bits = _mm512_set1_epi64(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
        let len_bits = _mm512_permutexvar_epi8(lens, bits);
        let known_lens = look_up(&lookups.keyword_lens, load(&endings[first..]));
        let hosts = (low_hosts | (high_hosts << 32)) & in_range(first, batch.len);
        let chosen = _mm512_mask_test_epi8_mask(hosts, known_lens, len_bits);
        let indexes = _mm512_maskz_compress_epi8(chosen, load(&INDEXES));
        store_wide(&mut batch.chosen, count, chosen.count_ones() as usize, indexes, first);
        count += chosen.count_ones() as usize;
    }
    count
}

/// Writes `base` plus each of the first `count` bytes from `at` on, and anything after them.
#[inline]
#[target_feature(enable = "avx512bw")]
fn store_wide(list: &mut List, at: usize, count: usize, bytes: __m512i, base: usize) {
    let widen = |half| {
        items_of(_mm512_add_epi16(_mm512_cvtepu8_epi16(half), _mm512_set1_epi16(base as i16)))
    };
    list[at..][..32].copy_from_slice(&widen(_mm512_castsi512_si256(bytes)));
    if count > 32 {
        list[at + 32..][..32].copy_from_slice(&widen(_mm512_extracti64x4_epi64::<1>(bytes)));
    }
}

#[inline]
#[target_feature(enable = "avx512bw")]
fn add_high_bytes(list: &mut List, at: usize, bytes: __m512i) {
    for (item, byte) in list[at..][..GROUP].iter_mut().zip(bytes_of(bytes)) {
        *item |= u16::from(byte) << 8;
    }
}
