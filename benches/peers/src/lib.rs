//! The peers' lexers. Nothing here depends on lexgen, so they are built once.

#![allow(clippy::duplicated_attributes, reason = "each of logos's skips takes the same options")]

mod consumer;
pub mod shapes;
mod source;

pub use consumer::Consumer;
pub use source::Source;

/// Lexes all of a source, and gives the checksum.
pub type Run = fn(&mut Source) -> u64;

/// One way to lex one language.
#[derive(Clone, Copy)]
pub struct Lexer {
    pub language: &'static str,
    pub name: &'static str,
    pub checksum: Run,
    /// With the consumer that branches. The text lexers go without, to save build time.
    pub branching: Option<Run>,
}

macro_rules! logos_lexer {
    ($language:literal, $module:ident, bytes) => {
        Lexer {
            branching: Some(|source| {
                drain!(logos::Lexer::<$module::Token>::new(source.bytes()), true)
            }),
            ..logos_lexer!($language, $module, bytes, "logos")
        }
    };
    ($language:literal, $module:ident, text) => {
        logos_lexer!($language, $module, text, "logos &str")
    };
    ($language:literal, $module:ident, $view:ident, $name:literal) => {
        Lexer {
            language: $language,
            name: $name,
            checksum: |source| drain!(logos::Lexer::<$module::Token>::new(source.$view()), false),
            branching: None,
        }
    };
}

#[allow(unused_macros, reason = "when neither re2c nor flex is installed")]
macro_rules! c_lexer {
    ($language:literal, $name:literal, $checksum:ident, $branching:ident) => {
        Lexer { language: $language, name: $name, checksum: c_lexer!($checksum), branching: Some(c_lexer!($branching)) }
    };
    ($entry:ident) => {
        |source| {
            unsafe extern "C" {
                fn $entry(text: *mut u8, length: usize) -> u64;
            }
            // SAFETY: both generators stop at the sentinels, and flex puts back the byte it overwrites after a token.
            unsafe { source.lex_in_c($entry) }
        }
    };
}

// Defines `LEXERS`, `MISSING` and `token_starts`.
include!(concat!(env!("OUT_DIR"), "/peers.rs"));

fn starts<'s, Token: logos::Logos<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<usize> {
    Token::lexer(text).spanned().map(|(_, span)| span.start).collect()
}
