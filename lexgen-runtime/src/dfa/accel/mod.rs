//! Accelerated states: passes over the bytes that a state loops on, many a step.
//!
//! A state that loops on itself (blanks, identifiers, the bodies of strings and comments) would
//! cost a mispredicted branch at the end of each run. Here the end comes from counting a mask's
//! zeros. Sets are constants at every call, so each test becomes two or three instructions.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "safe")))]
mod sse2;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "safe"))))]
mod words;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "safe")))]
use self::sse2 as block;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "safe"))))]
use self::words as block;

pub use block::bytes_at;
#[cfg(not(lexgen_omit = "derive"))]
pub use block::{opaque, top_bits};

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

    #[inline(always)]
    pub fn passes(self, byte: u8) -> bool {
        (byte | self.fold).wrapping_sub(self.first) <= self.last - self.first
    }
}

/// Moves `at` to the first byte that passes none of the tests. Returns false, having moved it only
/// part of the way, if it comes too near the end of the input for a whole step.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const N: usize>(input: &[u8], at: &mut usize, tests: &[ByteTest; N]) -> bool {
    skip(input, at, tests, false)
}

/// Like [`skip_while`], to the first byte that passes one of the tests.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(input: &[u8], at: &mut usize, tests: &[ByteTest; N]) -> bool {
    skip(input, at, tests, true)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn skip<const N: usize>(input: &[u8], at: &mut usize, tests: &[ByteTest; N], stop: bool) -> bool {
    // Most runs end in the first step, which is cheaper without a loop's set-up around it.
    let Some(bytes) = bytes_at(input, *at) else { return false };
    if let Some(offset) = block::find(bytes, tests, stop) {
        *at += offset;
        return true;
    }
    loop {
        *at += block::LEN;
        let Some(bytes) = bytes_at(input, *at) else { return false };
        if let Some(offset) = block::find(bytes, tests, stop) {
            *at += offset;
            return true;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{ByteTest, skip_until, skip_while};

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
                    assert_eq!(skip_while(&inside, &mut end_inside, &[test]), !passes);
                    assert_eq!(skip_until(&outside, &mut end_outside, &[test]), passes);
                    let ends = if passes { (64, offset) } else { (offset, 64) };
                    assert_eq!((end_inside, end_outside), ends);
                }
            }
        }
    }
}
