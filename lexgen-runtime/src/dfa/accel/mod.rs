//! Accelerated states: passes over the bytes that a state loops on, many a step.
//!
//! A state that loops on itself (blanks, identifiers, the bodies of strings and comments) would
//! cost a mispredicted branch at the end of each run. Here the end comes from counting a mask's
//! zeros. Sets are constants at every call, so each test becomes two or three instructions.
//!
//! Each kind of processor has a module with the same two functions:
//!
//! - `find(bytes, tests, wanted, first)`: the offset of the first of sixteen bytes, from `first` on,
//!   for which "passes a test" equals `wanted`.
//! - `top_bits(bytes)`: the top bit of each of 64 bytes, for the lanes.

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "safe")
))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(feature = "safe")))]
mod simd128;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "safe")))]
mod sse2;
#[allow(dead_code, reason = "most targets have vectors")]
mod words;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "safe")
))]
use self::neon::find;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "safe"),
    not(lexgen_omit = "derive")
))]
pub use self::neon::top_bits;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(feature = "safe")))]
use self::simd128::find;
#[cfg(all(
    target_arch = "wasm32",
    target_feature = "simd128",
    not(feature = "safe"),
    not(lexgen_omit = "derive")
))]
pub use self::simd128::top_bits;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "safe")))]
use self::sse2::find;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "safe"),
    not(lexgen_omit = "derive")
))]
pub use self::sse2::top_bits;
// The imports by name win over this one.
#[allow(unused_imports)]
pub use self::words::*;

/// Passes the bytes that lie in `first..=last` once the bits of `fold` are set. A fold of 0x20
/// makes one test of `a-z` and `A-Z`. A range lies wholly inside or outside ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteTest {
    pub fold: u8,
    pub first: u8,
    pub last: u8,
}

impl ByteTest {
    pub const fn range(first: u8, last: u8) -> Self {
        Self { fold: 0, first, last }
    }

    pub const fn either_case(first: u8, last: u8) -> Self {
        Self { fold: 0x20, first, last }
    }

    #[cfg(not(lexgen_omit = "generator"))]
    #[inline(always)]
    pub fn passes(self, byte: u8) -> bool {
        (byte | self.fold).wrapping_sub(self.first) <= self.last - self.first
    }
}

/// The bytes that a state loops on: those that pass one of the tests, or else those that pass none.
pub struct Run<const N: usize> {
    pub tests: [ByteTest; N],
    pub ends_at_test: bool,
}

impl<const N: usize> Run<N> {
    /// Moves `at` to the run's end. Returns false, having moved it only part of the way, if it
    /// comes too near the end of the input for a whole step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip(&self, input: &[u8], at: &mut usize) -> bool {
        // Most runs end in the first step, which is cheaper without a loop's set-up around it.
        bytes_at(input, *at).is_some_and(|window| self.skip_from::<0>(window, input, at))
    }

    /// The same, given the `window` at `at`, whose first `KNOWN` bytes count as part of the run.
    /// It may be [`padded`]: then `at` can come to lie past the end, but only with false.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_from<const KNOWN: u32>(
        &self,
        window: &[u8; 16],
        input: &[u8],
        at: &mut usize,
    ) -> bool {
        let mut found = find(window, &self.tests, self.ends_at_test, KNOWN);
        loop {
            if let Some(offset) = found {
                *at += offset;
                return true;
            }
            *at += 16;
            let Some(bytes) = bytes_at(input, *at) else { return false };
            found = find(bytes, &self.tests, self.ends_at_test, 0);
        }
    }
}

/// The `N` bytes from `at` on, if the input has as many. One comparison, where slicing makes two.
#[cfg(not(feature = "safe"))]
#[allow(unsafe_code)]
#[inline(always)]
pub const fn bytes_at<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    if at < input.len().saturating_sub(N - 1) {
        // SAFETY: `at + N` is at most the length, and an array of bytes needs no alignment.
        Some(unsafe { &*input.as_ptr().add(at).cast() })
    } else {
        None
    }
}

/// The `N` bytes from `at` on, if the input has as many.
#[cfg(feature = "safe")]
#[inline(always)]
pub const fn bytes_at<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    if at <= input.len() { input.split_at(at).1.first_chunk() } else { None }
}

/// The compiler can neither see through it nor merge other paths into it.
#[cfg(not(lexgen_omit = "derive"))]
#[inline(always)]
#[allow(unreachable_code)]
pub fn opaque(value: u32) -> u32 {
    // Miri runs no assembly, and users run their tests under it.
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        not(miri),
        not(feature = "safe")
    ))]
    #[allow(unsafe_code, asm_sub_register)]
    {
        let mut value = value;
        // SAFETY: there is no code in it.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) value, options(nomem, nostack, preserves_flags))
        };
        return value;
    }
    core::hint::black_box(value)
}

/// The input from `at` on, which is 1 to 15 bytes, and then zeros.
#[cfg(not(lexgen_omit = "derive"))]
#[inline]
pub fn padded(input: &[u8], at: usize) -> [u8; 16] {
    let (tail, len) = (&input[at..], input.len() - at);
    if len < 4 {
        let byte = |offset: usize| u32::from(tail[offset]) << (8 * offset);
        return u128::from(byte(0) | byte(len / 2) | byte(len - 1)).to_le_bytes();
    }
    // Pieces that overlap cover any length with no branch.
    let four = |bytes: Option<&[u8; 4]>| bytes.map_or(0, |it| u64::from(u32::from_le_bytes(*it)));
    let word = |bytes: &[u8]| {
        four(bytes.first_chunk()) | four(bytes.last_chunk()) << (8 * (bytes.len() - 4))
    };
    let (low, last) = (word(&tail[..len.min(8)]), word(&tail[len - len.min(8)..]));
    let high = last >> 8 >> (8 * (15 - len).min(7));
    (u128::from(high) << 64 | u128::from(low)).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::{ByteTest, Run, padded};

    #[test]
    fn gathers_each_top_bit() {
        for offset in 0..64 {
            let (mut one, mut others) = ([0x7F; 64], [0x80; 64]);
            (one[offset], others[offset]) = (0x80, 0x7F);
            assert_eq!([&one, &others].map(super::top_bits), [1 << offset, !(1 << offset)]);
        }
    }

    #[test]
    fn pads_every_tail() {
        let input: [u8; 40] = core::array::from_fn(|index| index as u8 + 1);
        for len in 1..input.len() {
            for at in len.saturating_sub(15)..len {
                let mut expected = [0; 16];
                expected[..len - at].copy_from_slice(&input[at..len]);
                assert_eq!(padded(&input[..len], at), expected);
            }
        }
    }

    #[test]
    fn stops_at_the_right_byte_at_every_offset() {
        let ranges = [(0, 0), (0, 0x7F), (b'0', b'9'), (0x7F, 0x7F), (0x80, 0xFF), (0xC2, 0xDF)];
        let tests = ranges.map(|(first, last)| ByteTest::range(first, last));
        for test in tests.into_iter().chain([ByteTest::either_case(b'a', b'z')]) {
            let outsider = (0..=255).find(|&byte| !test.passes(byte)).unwrap();
            for byte in 0..=255 {
                for offset in 0..40 {
                    let (mut inside, mut outside) = ([test.first; 64], [outsider; 64]);
                    (inside[offset], outside[offset]) = (byte, byte);
                    let (mut end_inside, mut end_outside) = (0, 0);
                    let passes = test.passes(byte);
                    let run = |ends_at_test| Run { tests: [test], ends_at_test };
                    assert_eq!(run(false).skip(&inside, &mut end_inside), !passes);
                    assert_eq!(run(true).skip(&outside, &mut end_outside), passes);
                    let ends = if passes { (64, offset) } else { (offset, 64) };
                    assert_eq!((end_inside, end_outside), ends);
                }
            }
        }
    }
}
