//! Evaluates text such as `"a ${"b ${1 + 2}"} c"`, given as the argument.

use std::process::ExitCode;

use lexgen::Lex;

#[derive(Lex, Debug)]
#[lex(modes(Text, Code), skip(r"\s+", mode(Initial, Code)))]
enum Token<'s> {
    #[token("\"", mode(Initial, Code), push = Text)]
    #[token("${", mode = Text, push = Code)]
    Open,
    #[token("\"", mode = Text, pop)]
    #[token("}", mode = Code, pop)]
    Close,

    #[regex(r#"(?<text>[^"\\$]+)"#, mode = Text)]
    #[regex(r"(?<text>\$)", mode = Text)]
    #[regex(r#"\\(?<text>["\\$])"#, mode = Text)]
    Text { text: &'s str },

    #[regex("[0-9]+", |lex| lex.slice().parse(), mode(Initial, Code))]
    Number(u32),
    #[token("+", mode(Initial, Code))]
    Plus,
}

/// Adds numbers that have a `+` between them, and joins all else.
fn evaluate(source: &str) -> Result<String, String> {
    let mut lexer = Token::lexer(source);
    let mut output = String::new();
    while let Some(token) = lexer.next() {
        match token.map_err(|error| error.to_string())? {
            Token::Open | Token::Close | Token::Plus => {}
            Token::Text { text } => output += text,
            Token::Number(first) => {
                let mut sum = u64::from(first);
                while let Some(Ok(Token::Plus)) = lexer.peek() {
                    lexer.next();
                    let Some(&Ok(Token::Number(next))) = lexer.peek() else { break };
                    lexer.next();
                    sum += u64::from(next);
                }
                output += &sum.to_string();
            }
        }
    }
    match lexer.open_modes().next_back() {
        Some((_, opener)) => Err(format!(
            "the `{}` at byte {} is never closed",
            &source[opener.clone()],
            opener.start
        )),
        None => Ok(output),
    }
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(r#""a ${"b ${1 + 2}"} c""#.to_owned());
    match evaluate(&source) {
        Ok(text) => println!("{text}"),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn strings_nest_to_any_depth() {
    assert_eq!(evaluate(r#""a ${"b ${1 + 2}" + "}"} $5 \${""#).unwrap(), "a b 3} $5 ${");
    let depth = 100_000;
    let source = format!("{}1+1{}", r#""(${"#.repeat(depth), r#"})""#.repeat(depth));
    assert_eq!(evaluate(&source).unwrap(), format!("{}2{}", "(".repeat(depth), ")".repeat(depth)));
}

#[test]
fn the_innermost_open_part_is_reported() {
    assert_eq!(evaluate(r#""a ${"b" "#).unwrap_err(), "the `${` at byte 3 is never closed");
    assert_eq!(evaluate(r#""a ${"b}"#).unwrap_err(), "the `\"` at byte 5 is never closed");
}
