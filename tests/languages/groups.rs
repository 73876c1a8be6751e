use lexgen::Lex;

use crate::shown;

#[derive(Lex, Debug, PartialEq)]
#[lex(skip = " ", define(word = r"\p{Alphabetic}+"))]
enum Token<'s> {
    #[regex(r"\b(?<key>(?&word))(=(?<value>(?&word)))?\b")]
    Pair { key: &'s str, value: Option<&'s str> },
    #[regex(r"(?<major>[0-9]+)\.(?<minor>[0-9]+)?")]
    #[regex(r"#(?<major>[0-9]+)")]
    Version { major: u8, minor: Option<u8> },
    #[regex(r"<(?<type>(a|aa)*)(?<rest>a*b?)>")]
    Error { r#type: &'s str, rest: &'s str },
}

#[test]
fn named_groups_fill_named_fields() {
    let expected = [
        r#"Pair { key: "é", value: Some("b") } 0..4"#,
        r#"Pair { key: "c", value: None } 5..6"#,
        "Version { major: 1, minor: Some(20) } 7..11",
        "Version { major: 3, minor: None } 12..14",
        "Version { major: 4, minor: None } 15..17",
        "invalid minor at byte 20 18..23",
    ];
    assert_eq!(shown::<Token>("é=b c 1.20 3. #4 1.256"), expected);
}

#[test]
fn an_ambiguous_pattern_takes_linear_time() {
    let source = format!("<{}b>", "a".repeat(200_000));
    let expected = Token::Error { r#type: &source[1..200_001], rest: "b" };
    assert_eq!(Token::lexer(&source).next(), Some(Ok(expected)));
}

#[test]
fn groups_work_on_bytes() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(bytes)]
    enum Frame<'s> {
        #[regex(r"\xFF(?<id>[0-9]+):(?<body>[^;]*);")]
        Message { id: u32, body: &'s [u8] },
    }
    let expected = Frame::Message { id: 12, body: b"\xFE\x00" };
    assert_eq!(Frame::lexer(b"\xFF12:\xFE\x00;").next(), Some(Ok(expected)));
}
