//! All the lexers under comparison: lexgen's, derived here, and the peers'.

use lexgen::__private::Width;
use lexgen::Lex;
use lexgen_bench_peers::{Consumer, Lexer, drain};

/// The peers come first, so that a wrong checksum is laid at lexgen's door.
pub fn lexers(language: &str) -> impl Iterator<Item = &'static Lexer> {
    let ours = OURS.iter().copied().flatten();
    lexgen_bench_peers::LEXERS.iter().chain(ours).filter(move |lexer| lexer.language == language)
}

macro_rules! lexers {
    ($language:literal, $module:ident, default) => {
        [
            lexer!($language, "iterator", iterate, $module),
            lexer!($language, "scan", scan, $module),
            lexer!($language, "tokenize", tokenize, $module),
            narrow_scan!($language, "scan SSE2", 0, $module),
            narrow_scan!($language, "scan AVX2", 1, $module),
        ]
    };
    ($language:literal, $module:ident, table) => {
        [lexer!($language, "table", iterate, $module)]
    };
    ($language:literal, $module:ident, text) => {
        [Lexer {
            language: $language,
            name: "iterator &str",
            checksum: |source| drain!($module::Token::lexer(source.text()), false),
            branching: None,
        }]
    };
}

macro_rules! lexer {
    ($language:literal, $name:literal, $entry:ident, $module:ident) => {
        Lexer {
            language: $language,
            name: $name,
            checksum: |source| $entry!($module, source.bytes(), false),
            branching: Some(|source| $entry!($module, source.bytes(), true)),
        }
    };
}

macro_rules! iterate {
    ($module:ident, $source:expr, $branching:expr) => {
        drain!($module::Token::lexer($source), $branching)
    };
}

macro_rules! scan {
    ($module:ident, $source:expr, $branching:expr) => {{
        let mut consumer = Consumer::<$branching>::default();
        $module::Token::scan($source, |token, span| {
            consumer.take(token.map(|token| token as u8), span)
        });
        consumer.finish()
    }};
}

// As `scan` runs on a processor whose widest vectors have this rank. One that lacks them uses its own.
macro_rules! narrow_scan {
    ($language:literal, $name:literal, $rank:literal, $module:ident) => {
        Lexer {
            language: $language,
            name: $name,
            checksum: |source| {
                scan_with::<$module::Token>(source.bytes(), $rank, |token| token as u8)
            },
            branching: None,
        }
    };
}

#[inline(never)]
fn scan_with<'s, T>(source: &'s [u8], rank: usize, kind: impl Fn(T) -> u8) -> u64
where
    T: Lex<'s, Source = [u8], Extras = ()>,
{
    let mut width = Width::available().nth(rank);
    width.iter_mut().for_each(|width| width.is_forced = false);
    let mut consumer = Consumer::<false>::default();
    T::lexer(source)
        .scan_until(usize::MAX, width, |token, span| consumer.take(token.map(&kind), span));
    consumer.finish()
}

// Filling the buffer, reading it back and freeing it are all timed.
macro_rules! tokenize {
    ($module:ident, $source:expr, $branching:expr) => {{
        let mut consumer = Consumer::<$branching>::default();
        for (token, span) in $module::Token::tokenize($source).iter() {
            consumer.take(token.map(|&token| token as u8), span);
        }
        consumer.finish()
    }};
}

/// Tokenizes on the current pool, and gives the checksum of every so many tokens.
pub type Parallel = fn(&[u8], usize) -> u64;

macro_rules! parallel {
    ($module:ident) => {
        |source, step| {
            let tokens = $module::Token::par_tokenize(source);
            let mut consumer = Consumer::<false>::default();
            for index in (0..tokens.len()).step_by(step) {
                consumer
                    .take(tokens.get(index).unwrap().map(|&token| token as u8), tokens.span(index));
            }
            consumer.finish()
        }
    };
}

// Defines a module for each lexer, `OURS` and `PARALLEL`.
include!(concat!(env!("OUT_DIR"), "/lexgen.rs"));
