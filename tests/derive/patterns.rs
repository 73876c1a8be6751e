//! The ways to write a pattern. What patterns match is tested in `lexgen-core`.

use lexgen::Lex;

use crate::valid;

#[test]
fn named_patterns_are_groups_and_take_the_flags_of_their_use() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(define(number = "(?&digit)+", digit = "[0-9]|[a-f]"), skip = "(?&blank)")]
    #[lex(define(blank = " "))]
    enum Token<'s> {
        #[regex("#(?&digit){2}", ignore_ascii_case)]
        Color(&'s str),
        #[regex("(?x) (?&number) (_ (?&number))* # with separators")]
        Number(&'s str),
        #[regex(r"[(?&)]\(?&")]
        NoReference,
    }
    let expected = [Token::Color("#0F"), Token::Number("1a_2"), Token::NoReference];
    assert_eq!(valid::<Token>("#0F 1a_2 ?(&"), expected);
}

#[test]
fn a_token_is_plain_text() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("(?&a)*")]
        #[token(r#"\"*/"#)]
        #[token('\n')]
        #[token("\0\u{202E}")]
        Odd,
    }
    assert_eq!(valid::<Token>("(?&a)*\\\"*/\n\0\u{202E}").len(), 4);
}

#[test]
fn a_lexer_of_bytes_takes_byte_strings_and_any_input() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(bytes, skip = b"\xFF+")]
    enum Token<'s> {
        #[token(b"\x89PNG", ignore_case)]
        Magic,
        #[regex(b"\xCA.")]
        #[regex(r"\x00[^\x00]*\x00")]
        #[token("é")]
        Data(&'s [u8]),
    }
    let expected = [
        Token::Magic,
        Token::Data(b"\xCA\xFE"),
        Token::Data(b"\0\xC3\0"),
        Token::Data(b"\xC3\xA9"),
    ];
    assert_eq!(valid::<Token>(b"\x89png\xFF\xFF\xCA\xFE\0\xC3\0\xC3\xA9"), expected);
    let spans: Vec<_> =
        Token::lexer("ñ".as_bytes()).map(|error| error.unwrap_err().span()).collect();
    assert_eq!(spans, [0..1, 1..2]);
}

#[test]
fn a_lexer_may_only_skip() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip = "[a-z]+")]
    enum Nothing {}
    assert_eq!(
        Nothing::lexer("ab?c").map(|error| error.unwrap_err().span().start).sum::<usize>(),
        2
    );
}
