//! A library may export its lexers. This module is built outside the tests too, since rustc
//! looks for missing documentation only there.

#![forbid(missing_docs, missing_debug_implementations, private_interfaces, unreachable_pub)]

/// It comes with `TokenMode`.
#[derive(lexgen::Lex, Debug)]
#[lex(modes(Inside))]
pub enum Token {
    /// An opening bracket.
    #[token("(", push = Inside)]
    Open,
}

lexgen::include_lexer!("specs/filter.l");
