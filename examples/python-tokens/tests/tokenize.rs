//! Compares the example with Python's own `tokenize`.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use lexgen::{Lex, Lines, Unit};
use python_tokens::Token;

#[test]
fn agrees_on_the_standard_library() {
    // From 3.12 on, `tokenize` takes f-strings apart.
    let is_3_11 = |name: &&str| {
        let version = Command::new(name).arg("--version").output();
        version.is_ok_and(|version| version.stdout.starts_with(b"Python 3.11."))
    };
    let Some(python) = ["python3", "python3.11"].into_iter().find(is_3_11) else {
        assert!(std::env::var_os("CI").is_none(), "CI needs Python 3.11");
        return eprintln!("skipped: Python 3.11 is not installed");
    };
    let mut python =
        Command::new(python).arg("tests/tokens.py").stdout(Stdio::piped()).spawn().unwrap();
    let fields = BufReader::new(python.stdout.take().unwrap()).split(0);
    let mut fields = fields.map(|field| String::from_utf8(field.unwrap()).unwrap());
    let (mut files, mut bytes) = (0, 0);
    while let (Some(path), Some(source), Some(expected)) =
        (fields.next(), fields.next(), fields.next())
    {
        let mut expected = expected.lines();
        for found in describe(&source) {
            assert_eq!(Some(&*found), expected.next(), "{path}");
        }
        assert_eq!(expected.next(), None, "{path}");
        (files, bytes) = (files + 1, bytes + source.len());
    }
    assert!(python.wait().unwrap().success());
    println!("{files} files, {bytes} bytes");
    assert!(files > 300, "only {files} files were found");
}

/// In the form that `tokens.py` prints.
fn describe(source: &str) -> impl Iterator<Item = String> {
    let mut lines = Lines::new(source, Unit::Chars);
    Token::lexer(source).spanned().map(move |(token, span)| {
        let kind = match token {
            Ok(Token::Operator | Token::Open | Token::Close) => "OP".to_owned(),
            Ok(token) => format!("{token:?}").to_uppercase(),
            Err(error) => error.to_string(),
        };
        match source[span.clone()].chars().count() {
            0 => kind,
            len => format!("{kind} {} {len}", lines.position(span.start)),
        }
    })
}
