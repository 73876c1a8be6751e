//! The compiler's tokens in the example's terms.

use rust_tokens::Token;
use rustc_lexer::{DocStyle, FrontmatterAllowed, LiteralKind, TokenKind};

/// Each token with its length. `None` stands for what the compiler would refuse.
pub fn rustc_tokens(source: &str) -> impl Iterator<Item = (Option<Token>, usize)> {
    rustc_lexer::tokenize(source, FrontmatterAllowed::No)
        .map(|token| (kind(token.kind), token.len as usize))
}

#[inline]
fn kind(kind: TokenKind) -> Option<Token> {
    macro_rules! same_name_or {
        ($($name:ident)*, $($others:tt)*) => {
            match kind {
                $(TokenKind::$name => Token::$name,)*
                $($others)*
            }
        };
    }
    Some(same_name_or!(
        Whitespace Ident RawIdent UnknownPrefix RawLifetime GuardedStrPrefix Semi Comma Dot OpenParen
        CloseParen OpenBrace CloseBrace OpenBracket CloseBracket At Pound Tilde Question Colon Dollar
        Eq Bang Lt Gt Minus And Or Plus Star Slash Caret Percent,
        TokenKind::LineComment { doc_style } => match doc_style {
            None => Token::LineComment,
            Some(DocStyle::Outer) => Token::OuterLineDoc,
            Some(DocStyle::Inner) => Token::InnerLineDoc,
        },
        TokenKind::BlockComment { doc_style, terminated: true } => match doc_style {
            None => Token::BlockComment,
            Some(DocStyle::Outer) => Token::OuterBlockDoc,
            Some(DocStyle::Inner) => Token::InnerBlockDoc,
        },
        TokenKind::Lifetime { .. } => Token::Lifetime,
        TokenKind::Literal { kind, .. } => match kind {
            LiteralKind::Int { .. } => Token::Int,
            LiteralKind::Float { .. } => Token::Float,
            LiteralKind::Char { terminated: true } => Token::Char,
            LiteralKind::Byte { terminated: true } => Token::Byte,
            LiteralKind::Str { terminated: true } => Token::Str,
            LiteralKind::ByteStr { terminated: true } => Token::ByteStr,
            LiteralKind::CStr { terminated: true } => Token::CStr,
            LiteralKind::RawStr { n_hashes: Some(_) } => Token::RawStr,
            LiteralKind::RawByteStr { n_hashes: Some(_) } => Token::RawByteStr,
            LiteralKind::RawCStr { n_hashes: Some(_) } => Token::RawCStr,
            _ => return None,
        },
        _ => return None,
    ))
}
