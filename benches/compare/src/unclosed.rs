//! `/* ` repeated and never closed. A lexer that simply backs up reads the rest of the input at every `/`.

use std::time::Duration;

use lexgen_bench::{Cell, Race, Result, Table, Times};
use lexgen_bench_compare::lexers;
use lexgen_bench_peers::{LEXERS as PEERS, Lexer, Source};

/// A lexer that takes longer than this doesn't get the next size, on which it might need minutes.
const PATIENCE_SECONDS: f64 = 0.05;

pub fn report() -> Result<()> {
    let headers = ["lexer", "30 KB", "300 KB", "3 MB", "300 KB / 30 KB", "3 MB / 300 KB"];
    let mut table = Table::new("An unclosed comment, repeated (ms)", headers);
    let is_peer = |lexer: &Lexer| PEERS.iter().any(|peer| peer.name == lexer.name);
    let all: Vec<&Lexer> = lexers("c").filter(|lexer| lexer.name != "logos &str").collect();
    // One round with the peers checks the tokens. They are too slow for more.
    let once = race(&all, 10_000, 1)?;
    let mut runners: Vec<&Lexer> = all.iter().copied().filter(|lexer| !is_peer(lexer)).collect();
    let mut sizes = Vec::new();
    for repeats in [10_000, 100_000, 1_000_000] {
        let previous = sizes.last().unwrap_or(&once);
        runners.retain(|lexer| {
            previous.seconds(lexer.name).is_some_and(|seconds| seconds < PATIENCE_SECONDS)
        });
        sizes.push(race(&runners, repeats, 3)?);
    }
    for lexer in all {
        let [small, medium, large] = [0, 1, 2].map(|size| sizes[size].seconds(lexer.name));
        let small = small.or(once.seconds(lexer.name));
        let times = [small, medium, large]
            .map(|seconds| Cell::decimal(seconds.map(|seconds| seconds * 1e3), 2));
        let growth = [medium.zip(small), large.zip(medium)]
            .map(|pair| Cell::ratio(pair.map(|(a, b)| a / b)));
        table.row(lexer.name, times.into_iter().chain(growth));
    }
    println!("{table}");
    Ok(())
}

fn race(lexers: &[&Lexer], repeats: usize, rounds: usize) -> Result<Times> {
    let text = "/* ".repeat(repeats);
    let mut race = Race::new();
    for lexer in lexers {
        let mut source = Source::new(&text);
        race.add(lexer.name, move || (lexer.checksum)(&mut source));
    }
    race.at_least(rounds, Duration::from_millis(50))
        .run()
        .map_err(|error| format!("unclosed comment: {error}").into())
}
