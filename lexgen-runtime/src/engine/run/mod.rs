//! Passes over a run of bytes of one set, many bytes a step.
//!
//! A state that loops on itself (blanks, identifiers, the bodies of strings and comments) would
//! cost a mispredicted branch at the end of each run. Here the end comes from counting a mask's
//! zeros. Sets are constants at every call, so each test becomes two or three instructions.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "safe")))]
#[path = "sse2.rs"]
mod block;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "safe"))))]
#[path = "words.rs"]
mod block;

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

/// The first position from `at` on whose byte passes none of the tests, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while<const N: usize>(input: &[u8], at: usize, tests: &[ByteTest; N]) -> usize {
    skip(input, at, tests, false)
}

/// The first position from `at` on whose byte passes one of the tests, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(input: &[u8], at: usize, tests: &[ByteTest; N]) -> usize {
    skip(input, at, tests, true)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn skip<const N: usize>(input: &[u8], mut at: usize, tests: &[ByteTest; N], stop: bool) -> usize {
    while let Some(bytes) = input.get(at..at + block::LEN).and_then(<[u8]>::first_chunk) {
        if let Some(offset) = block::find(bytes, tests, stop) {
            return at + offset;
        }
        at += block::LEN;
    }
    skip_last_bytes(input, at, tests, stop)
}

#[cold]
#[inline(never)]
fn skip_last_bytes(input: &[u8], mut at: usize, tests: &[ByteTest], stop: bool) -> usize {
    while at < input.len() && tests.iter().any(|test| test.passes(input[at])) != stop {
        at += 1;
    }
    at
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
                    let expected = |stops: bool| if stops { offset } else { 40 };
                    let mut input = [test.first; 40];
                    input[offset] = byte;
                    assert_eq!(skip_while(&input, 0, &[test]), expected(!test.passes(byte)));
                    let mut input = [outsider; 40];
                    input[offset] = byte;
                    assert_eq!(skip_until(&input, 0, &[test]), expected(test.passes(byte)));
                }
            }
        }
    }
}
