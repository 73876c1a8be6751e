//! The limits that hold without an allocator, which CI tests with `--no-default-features`.

use lexgen::{ErrorKind, Lex, Stream};

use crate::mixture::ByMatch as Token;
use crate::{show, shown};

fn errors(source: &str) -> Vec<ErrorKind> {
    Token::lexer(source).filter_map(Result::err).map(|error| error.kind()).collect()
}

fn stairs(depth: usize) -> String {
    (0..=depth).map(|margin| " ".repeat(margin) + "a\n").collect::<String>() + "b"
}

fn streamed(source: &str) -> Vec<String> {
    let mut stream = Stream::<Token>::new(Default::default());
    assert_eq!(stream.feed_some(source.as_bytes()), source.len());
    stream.finish();
    std::iter::from_fn(|| stream.next_token().map(show)).collect()
}

#[test]
fn modes_and_blocks_nest_32_deep() {
    assert_eq!(errors(&"\"${".repeat(16)), []);
    assert_eq!(errors(&("\"${".repeat(16) + "\"")), [ErrorKind::ModeStackFull]);
    assert_eq!(errors(&stairs(32)), []);
    assert_eq!(errors(&stairs(33)), [ErrorKind::ModeStackFull]);
}

#[test]
fn a_stream_reports_what_its_queue_cannot_hold() {
    assert_eq!(streamed(&stairs(7)), shown::<Token>(&stairs(7)));
    assert!(streamed(&stairs(8)).iter().any(|item| item.starts_with("too many tokens are queued")));
}
