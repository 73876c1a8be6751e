//! The analyses against brute force, on small random specs in both languages.

#![cfg(feature = "analysis")]

mod check;
mod diff;
mod dynamic;
mod sample;
mod specs;

use lexgen_core::__private::analysis::Lexed;
use lexgen_core::__private::interpreter::{Interpreter, Match};
use lexgen_core::__private::spec::ModeId;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The specs tell apart no other characters than these. `c` stands for the other word characters.
const ALPHABET: &[u8] = b"abc \n";
const LONGEST: usize = 4;

fn seeded(cases: u32) -> ProptestConfig {
    let config = ProptestConfig::default();
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { config.cases } else { cases };
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..config }
}

/// Every input of up to `LONGEST` symbols but the empty one, shortest first.
fn all_inputs() -> impl Iterator<Item = Vec<u8>> {
    (1..=LONGEST as u32).flat_map(|len| {
        let base = ALPHABET.len();
        let input =
            move |number| (0..len).map(|at| ALPHABET[number / base.pow(at) % base]).collect();
        (0..base.pow(len)).map(input)
    })
}

fn match_at(lexer: &Interpreter, input: &[u8], start: usize) -> Match {
    lexer.matches_from(input, ModeId(0), start).next().unwrap()
}

/// The first token of each input, and the one after each first symbol.
fn all_matches(lexer: &Interpreter) -> Vec<Match> {
    let from = |input: Vec<u8>| (0..input.len().min(2)).map(move |at| match_at(lexer, &input, at));
    all_inputs().flat_map(from).collect()
}

#[track_caller]
fn replay(lexer: &Interpreter, lexed: &Lexed) -> Match {
    let found = match_at(lexer, &lexed.input, lexed.start);
    assert_eq!((found.rule, found.end), (lexed.rule, lexed.end), "{lexed:?}");
    found
}
