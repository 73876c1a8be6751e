//! Rust's tokens, cut and sorted as `rustc_lexer` does it, with no code that scans.
//!
//! As there, keywords are identifiers, operators come one character at a time, and blanks and
//! comments are tokens. What the compiler would refuse may be an error here.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(define(
    name = r"[\p{XID_Start}_]\p{XID_Continue}*",
    text = r#""([^"\\]|\\(?s:.))*""#,
    letter = r"'([^\\]|\\[^\n][^'\\/\n]*)'",
    digits = "[0-9][0-9_]*",
    exponent = "[eE][+-]?[0-9_]*",
    // After a decimal number an `e` starts the exponent.
    unit = r"[\p{XID_Start}--[eE]]\p{XID_Continue}*",
))]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,

    #[regex(r"//[^\n]*")]
    LineComment,
    #[regex(r"///([^/\n][^\n]*)?", priority = 1)]
    OuterLineDoc,
    #[regex(r"//![^\n]*", priority = 1)]
    InnerLineDoc,
    #[nested("/*", "*/")]
    BlockComment,
    #[nested("/*", "*/", followed_by = r"\*[^*/]", priority = 1)]
    OuterBlockDoc,
    #[nested("/*", "*/", followed_by = "!", priority = 1)]
    InnerBlockDoc,

    #[regex("(?&name)")]
    Ident,
    #[regex("r#(?&name)")]
    RawIdent,
    /// Reserved since edition 2021, as the `f` of `f"…"`.
    #[regex("(?&name)", followed_by = r##"[#"']"##, priority = 1)]
    UnknownPrefix,
    #[regex(r"'[\p{XID_Start}_0-9]\p{XID_Continue}*")]
    Lifetime,
    #[regex("'r#(?&name)")]
    RawLifetime,
    /// Reserved since edition 2024.
    #[regex(r##"#[#"]"##)]
    GuardedStrPrefix,

    #[regex("(?&digits)(?&unit)?|0[bo][0-9_]*(?&unit)?|0x[0-9a-fA-F_]*(?&unit)?")]
    Int,
    #[regex(r"(?&digits)(\.(?&digits)(?&unit)?|(\.(?&digits))?(?&exponent)(?&name)?)")]
    #[regex(r"(?&digits)\.", not_followed_by = r"[.\p{XID_Start}_]")]
    Float,
    #[regex("(?&letter)(?&name)?")]
    Char,
    #[regex("b(?&letter)(?&name)?")]
    Byte,
    #[regex("(?&text)(?&name)?")]
    Str,
    #[regex("b(?&text)(?&name)?")]
    ByteStr,
    #[regex("c(?&text)(?&name)?")]
    CStr,
    #[fenced(r#"r(#*)""#, r#""{1}"#)]
    RawStr,
    #[fenced(r#"br(#*)""#, r#""{1}"#)]
    RawByteStr,
    #[fenced(r#"cr(#*)""#, r#""{1}"#)]
    RawCStr,

    #[token(";")]
    Semi,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("@")]
    At,
    #[token("#")]
    Pound,
    #[token("~")]
    Tilde,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("$")]
    Dollar,
    #[token("=")]
    Eq,
    #[token("!")]
    Bang,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("-")]
    Minus,
    #[token("&")]
    And,
    #[token("|")]
    Or,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("%")]
    Percent,
}
