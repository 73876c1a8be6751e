//! Works out the arithmetic that is given as the argument.

use std::process::ExitCode;

use lexgen::Lex;

lalrpop_util::lalrpop_mod!(grammar);

#[derive(Lex, Clone, Debug)]
#[lex(skip = r"\s+")]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse())]
    #[lex(name = "a number")]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[nested("/*", "*/", skip)]
    Comment,
}

fn calculate(source: &str) -> Result<f64, String> {
    let result = grammar::SumParser::new().parse(Token::lexer(source).triples());
    result.map_err(|error| {
        error.map_token(|token| token.display_name().trim_matches('`')).to_string()
    })
}

fn main() -> ExitCode {
    calculate(&std::env::args().nth(1).unwrap_or("2 * (3 + 4)".to_owned())).map_or_else(
        |message| {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        },
        |value| {
            println!("{value}");
            ExitCode::SUCCESS
        },
    )
}

#[test]
fn calculates_and_reports_both_kinds_of_mistake() {
    assert_eq!(calculate("2 * (3 + /* a /* b */ */ 4.5) - -1"), Ok(16.0));
    assert_eq!(calculate("1 + /* a").unwrap_err(), "unterminated Comment at byte 4");
    assert!(calculate("1 + )").unwrap_err().starts_with("Unrecognized token `)` found at 4:5"));
}
