//! `cargo run -p lrpar-calculator -- '2 * (3 + 4)'`

use std::process::ExitCode;

use cfgrammar::NewlineCache;
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer, lrlex_mod};
use lrpar::{Lexeme, lrpar_mod};

lexgen::include_lexer!("scan.l");
lrlex_mod!("tokens");
lrpar_mod!("sum.y");

fn calculate(source: &str) -> Result<f64, String> {
    let mut lexemes = Vec::new();
    for item in Scanner::new(source).triples() {
        let (start, token, end) = item?;
        lexemes.push(Ok(DefaultLexeme::new(token, start, end - start)));
    }
    let lines = NewlineCache::from_iter([source]);
    let lexer = LRNonStreamingLexer::<DefaultLexerTypes<u32>>::new(source, lexemes, lines);
    let (value, errors) = sum_y::parse(&lexer);
    match errors.first() {
        Some(error) => Err(error.pp(&lexer, &sum_y::token_epp)),
        None => value.flatten().ok_or_else(|| "no value".to_owned()),
    }
}

fn main() -> ExitCode {
    match calculate(&std::env::args().nth(1).unwrap_or("2 * (3 + 4)".to_owned())) {
        Ok(value) => println!("{value}"),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn calculates_and_reports_both_kinds_of_mistake() {
    assert_eq!(calculate("2 * (3 + 4.5)"), Ok(15.0));
    assert_eq!(calculate("1 ? 2").unwrap_err(), "no rule matches `?` at line 1 (byte 2)");
    assert!(calculate("1 + )").unwrap_err().starts_with("Parsing error at line 1 column 5"));
}
