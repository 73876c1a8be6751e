//! The Rust example beside `rustc_lexer`, and what streams, peeking and edits cost.

mod javascript;
#[path = "../../../examples/rust-tokens/tests/rustc/kinds.rs"]
mod kinds;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use lexgen::{Incremental, Lex};
use lexgen_bench::{Cell, Race, Result, Table, median, random_below};
use rust_tokens::Token;

fn main() -> ExitCode {
    lexgen_bench::exit(lexgen_bench::inputs(|name| name == "rust-syn").and_then(|inputs| {
        let source = &inputs[0].text;
        println!("{}", against_rustc(source)?);
        println!("{}", javascript::against_ress()?);
        println!("{}", edits(source.repeat(10_000_000usize.div_ceil(source.len())))?);
        Ok(())
    }))
}

fn against_rustc(source: &str) -> Result<Table> {
    let ours = Token::lexer(source).spanned().map(|(token, span)| (token.ok(), span.len()));
    if !ours.eq(kinds::rustc_tokens(source)) {
        return Err("the two lexers give different tokens".into());
    }
    // Timed with its own kinds, so that it doesn't pay for their translation.
    let rustc = || {
        let tokens = rustc_lexer::tokenize(source, rustc_lexer::FrontmatterAllowed::No);
        checksum(tokens.map(|token| (token.kind, token.len as usize)))
    };
    let peeking = || {
        let mut lexer = Token::lexer(source);
        checksum(std::iter::from_fn(|| {
            black_box(lexer.peek());
            Some((lexer.next()?.ok(), lexer.span().len()))
        }))
    };
    let streaming = || {
        checksum(
            Token::reader(source.as_bytes())
                .flatten()
                .map(|(token, span)| (token.ok(), span.len())),
        )
    };
    let times = Race::new()
        .add("rustc_lexer", rustc)
        .add("iterator", || lex(source))
        .add("peek, then next", peeking)
        .add("reader", streaming)
        .run()?;
    let mut table = Table::new("Rust, on the sources of syn", ["lexer", "MB/s", "/ rustc_lexer"]);
    for name in ["rustc_lexer", "iterator", "peek, then next", "reader"] {
        let speed = times.megabytes_per_second(name, source.len());
        table.row(name, [Cell::whole(speed), Cell::ratio(times.speedup(name, "rustc_lexer"))]);
    }
    Ok(table)
}

/// Types a letter at random places. Changing the text itself is the editor's work, and isn't timed.
fn edits(mut text: String) -> Result<Table> {
    let mut tokens = Incremental::<Token>::new(&*text, ());
    let (mut random, mut edits, mut whole) = (1, Vec::new(), Vec::new());
    for _ in 0..20 {
        let start = Instant::now();
        black_box(lex(&text));
        whole.push(start.elapsed().as_secs_f64());
        for _ in 0..100 {
            let at = random_below(&mut random, text.len());
            if text.is_char_boundary(at) {
                text.insert(at, 'x');
                let start = Instant::now();
                black_box(tokens.edit(&text, at..at, 1));
                edits.push(start.elapsed().as_secs_f64());
            }
        }
    }
    let fresh = Token::lexer(&text).spanned().map(|(token, span)| (token.ok(), span));
    if !tokens.iter().map(|(token, span)| (token.copied(), span)).eq(fresh) {
        return Err("the edited tokens differ from fresh ones".into());
    }
    let whole = median(whole).unwrap_or_default();
    edits.sort_by(f64::total_cmp);
    let title = format!("One letter typed into {} MB of Rust", text.len() / 1_000_000);
    let mut table = Table::new(&title, ["work", "µs", "lexing it all / this"]);
    for (name, seconds) in [
        ("lexing it all", whole),
        ("median edit", edits[edits.len() / 2]),
        ("99th percentile", edits[edits.len() * 99 / 100]),
        ("mean edit", edits.iter().sum::<f64>() / edits.len() as f64),
    ] {
        table.row(name, [Cell::decimal(seconds * 1e6, 1), Cell::whole(whole / seconds)]);
    }
    Ok(table)
}

#[inline(never)]
fn lex(source: &str) -> u64 {
    checksum(Token::lexer(source).spanned().map(|(token, span)| (token.ok(), span.len())))
}

/// Of the lengths. The kinds are only kept from being optimized away.
fn checksum<K>(tokens: impl Iterator<Item = (K, usize)>) -> u64 {
    tokens.fold(0, |sum, (kind, len)| {
        black_box(kind);
        sum.rotate_left(5) ^ len as u64
    })
}
