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
        let mut found = block::find(window, &self.tests, self.ends_at_test, KNOWN);
        loop {
            if let Some(offset) = found {
                *at += offset;
                return true;
            }
            *at += 16;
            let Some(bytes) = bytes_at(input, *at) else { return false };
            found = block::find(bytes, &self.tests, self.ends_at_test, 0);
        }
    }
}

/// The input from `at` on, which is 1 to 15 bytes, and then zeros.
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
