//! Sets of bytes as patterns, and as the range tests of a vector loop.

use lexgen_runtime::__private::ByteTest;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::optimize::edges::ByteSet;

/// With more tests than this, a vector step is slower than the few bytes it usually covers.
const MOST_TESTS: usize = 6;

/// The runtime's `Run` of the bytes of `set`, if a few tests describe it.
pub(super) fn run(set: &ByteSet) -> Option<TokenStream> {
    let (inside, outside) = (tests(set), tests(&set.map(|is_in| !is_in)));
    let ends_at_test = outside.len() <= inside.len();
    let tests = if ends_at_test { outside } else { inside };
    let test = |test: &ByteTest| {
        let constructor = if test.fold == 0 { quote!(range) } else { quote!(either_case) };
        let [first, last] = [test.first, test.last].map(Literal::byte_character);
        quote!(__lexgen::ByteTest::#constructor(#first, #last))
    };
    let literals = tests.iter().map(test);
    (tests.len() <= MOST_TESTS)
        .then(|| quote!((const { __lexgen::Run { tests: [#(#literals),*], ends_at_test: #ends_at_test } })))
}

/// A pattern that matches the bytes of `set`, which has some.
pub(super) fn byte_pattern(set: &ByteSet) -> TokenStream {
    let ranges = ranges(set).into_iter().map(|(first, last)| {
        let [from, to] = [first, last].map(Literal::byte_character);
        if first == last { quote!(#from) } else { quote!(#from..=#to) }
    });
    quote!(#(#ranges)|*)
}

pub(super) fn ranges(set: &ByteSet) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| set[byte as usize]) {
        match ranges.last_mut() {
            Some((_, last)) if *last + 1 == byte => *last = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}

fn tests(set: &ByteSet) -> Vec<ByteTest> {
    let ranges = ranges(set);
    let is_upper_case = |first: u8, last: u8| 0x40 <= first && last < 0x60;
    let mut tests = Vec::new();
    for &(first, last) in &ranges {
        if is_upper_case(first, last) && ranges.contains(&(first | 0x20, last | 0x20)) {
            tests.push(ByteTest::either_case(first | 0x20, last | 0x20));
        } else if tests.contains(&ByteTest::either_case(first, last)) {
        } else if first < 0x80 && last >= 0x80 {
            tests.extend([ByteTest::range(first, 0x7F), ByteTest::range(0x80, last)]);
        } else {
            tests.push(ByteTest::range(first, last));
        }
    }
    tests
}
