//! Generated code is silent under strict lints. `cargo clippy --all-targets` is the test.

#![deny(clippy::pedantic, clippy::nursery, clippy::unwrap_used, clippy::panic)]
#![deny(rust_2018_idioms, unused, unused_lifetimes, unused_qualifications, unused_results)]
#![deny(missing_copy_implementations, missing_debug_implementations, unreachable_pub)]
#![deny(trivial_casts, trivial_numeric_casts, non_local_definitions, variant_size_differences)]

use lexgen::Lex;

#[derive(Lex, Debug, PartialEq, Eq)]
#[lex(backend = "match", skip = r"\s+", skip = "/[*](?s:.)*?[*]/", modes(Quoted))]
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

#[test]
fn the_linted_lexers_work() {
    assert_eq!(crate::valid::<Direct<'_>>("IF x"), [Direct::Fixed, Direct::Word("x")]);
    assert_eq!(crate::valid::<Walked>(b"a"), [Walked::Only]);
}
