//! `lexers LANGUAGE LEXER` prints the checksum of standard input. In WebAssembly, `run.mjs` calls
//! the exported functions instead.

#![allow(clippy::duplicated_attributes, reason = "each of logos's skips takes the same options")]

use std::cell::RefCell;
use std::ops::Range;

/// logos, our iterator and `scan`.
macro_rules! lexers {
    () => {
        pub const LEXERS: [crate::Checksum; 3] = [
            |text| {
                let tokens = <theirs::Token as logos::Logos>::lexer(text).spanned();
                tokens.fold(0, |sum, (it, span)| {
                    crate::add(sum, it.map_or(255, |it| it as u32), span)
                })
            },
            |text| {
                let tokens = <ours::Token as lexgen::Lex>::lexer(text).spanned();
                tokens.fold(0, |sum, (it, span)| {
                    crate::add(sum, it.map_or(255, |it| it as u32), span)
                })
            },
            |text| {
                let mut sum = 0;
                <ours::Token as lexgen::Lex>::scan(text, |it, span| {
                    sum = crate::add(sum, it.map_or(255, |it| it as u32), span)
                });
                sum
            },
        ];
    };
}

type Checksum = fn(&str) -> u32;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

#[inline(always)]
fn add(sum: u32, kind: u32, span: Range<usize>) -> u32 {
    sum.wrapping_add((kind + 1).wrapping_mul(span.start as u32) ^ span.end as u32)
}

thread_local!(static BYTES: RefCell<Vec<u8>> = RefCell::default());
thread_local!(static TEXT: RefCell<String> = RefCell::default());

#[unsafe(no_mangle)]
extern "C" fn room(len: usize) -> *mut u8 {
    BYTES.set(vec![0; len]);
    BYTES.with_borrow_mut(|bytes| bytes.as_mut_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn take_text() {
    TEXT.set(String::from_utf8(BYTES.take()).unwrap_or_default());
}

/// A lexer past the last does nothing, which shows what the rest of the program costs.
#[unsafe(no_mangle)]
extern "C" fn checksum(language: usize, lexer: usize) -> u32 {
    TEXT.with_borrow(|text| LEXERS[language].get(lexer).map_or(0, |lex| lex(text)))
}

fn main() -> std::io::Result<()> {
    TEXT.set(std::io::read_to_string(std::io::stdin())?);
    let numbers: Vec<_> = std::env::args().filter_map(|it| it.parse().ok()).collect();
    println!("{}", checksum(numbers[0], numbers[1]));
    Ok(())
}
