//! Each target on its seeds, and on the same mutations of them in every run.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

#[test]
fn flex_files() {
    run("flex_file", lexgen_fuzz_checks::flex_file, 600);
}

#[test]
fn derive_inputs() {
    run("derive_input", lexgen_fuzz_checks::derive_input, 400);
}

#[test]
fn engines() {
    run("engines", lexgen_fuzz_checks::engines, 150);
}

fn run(target: &str, check: fn(&[u8]), mutations: usize) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let seeds = fs::read_dir(folder.join("seeds").join(target)).unwrap();
    let mut seeds: Vec<_> = seeds.map(|entry| fs::read(entry.unwrap().path()).unwrap()).collect();
    seeds.sort();
    let dictionary = fs::read_to_string(folder.join(format!("dictionaries/{target}.txt")));
    let words: Vec<_> = dictionary.unwrap_or_default().lines().map(word).collect();

    let mut state = 1u64;
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % limit
    };
    for round in 0..seeds.len() + mutations {
        let mut data = seeds[round % seeds.len()].clone();
        for _ in 0..if round < seeds.len() { 0 } else { 1 + below(2) } {
            let other = &seeds[below(seeds.len())];
            let piece = match below(3) {
                0 if !words.is_empty() => words[below(words.len())].clone(),
                1 => vec![below(256) as u8],
                _ => other.iter().skip(below(other.len())).take(below(12)).copied().collect(),
            };
            let start = below(data.len() + 1);
            data.splice(start..data.len().min(start + below(4)), piece);
        }
        assert!(catch_unwind(|| check(&data)).is_ok(), "on b\"{}\"", data.escape_ascii());
    }
}

/// A line of libFuzzer's dictionary is a byte string without its `b`.
fn word(line: &str) -> Vec<u8> {
    syn::parse_str::<syn::LitByteStr>(&format!("b{line}")).unwrap().value()
}
