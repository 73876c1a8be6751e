//! What the macros write is silent under strict lints, and allows none that a user has forbidden.
//! `cargo clippy --all-targets` is the test.

#![deny(clippy::pedantic, clippy::nursery)]
#![forbid(clippy::unwrap_used, clippy::panic, clippy::needless_return)]
#![forbid(dead_code, missing_docs, unused_imports, unused_labels, unused_mut, unused_variables)]
#![forbid(unreachable_code, unreachable_patterns, unused_qualifications)]
#![deny(deprecated, rust_2018_idioms, unused, unused_lifetimes, unused_results)]
#![deny(missing_copy_implementations, missing_debug_implementations, unreachable_pub)]
#![deny(trivial_casts, trivial_numeric_casts, non_local_definitions, variant_size_differences)]

use lexgen::Lex;

#[derive(Lex, Debug, PartialEq, Eq)]
#[lex(backend = "match", skip = r"\s+", skip = "/[*](?s:.)*?[*]/", modes(Quoted, Unused))]
enum Direct<'s> {
    #[token("if", ignore_case)]
    #[token("else", ignore_case)]
    #[token("while", ignore_case)]
    #[regex(r"(?m)^#|[-+*/=!?~;,]\b")]
    Fixed,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u128),
    #[token("'", push = Quoted)]
    #[token("'", mode = Quoted, pop)]
    Quote,
}

#[derive(Lex, Debug, PartialEq, Eq)]
#[lex(backend = "table", bytes, error = ())]
enum Walked {
    #[token("a")]
    Only,
}

#[derive(Lex)]
enum Aged {
    #[token("a")]
    #[deprecated]
    Old,
}

#[cfg(all(feature = "flex", feature = "std"))]
mod included {
    lexgen::include_lexer!("linted.l");
}

#[cfg(all(feature = "flex", feature = "std"))]
mod tokenless {
    lexgen::include_lexer!("tokenless.l");
}

#[test]
fn the_linted_lexers_work() {
    assert_eq!(crate::valid::<Direct<'_>>("IF x"), [Direct::Fixed, Direct::Word("x")]);
    assert_eq!(crate::valid::<Walked>(b"a"), [Walked::Only]);
    assert_eq!(Aged::lexer("aa").flatten().count(), 2);
    #[cfg(all(feature = "flex", feature = "std"))]
    assert_eq!(included::Scanner::from_bytes("a b").flatten().count(), 1);
    #[cfg(all(feature = "flex", feature = "std"))]
    assert_eq!(tokenless::Scanner::from_bytes("a b").count(), 0);
}
