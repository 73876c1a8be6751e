//! `echo '2 * (3 + 4)' | cargo run -p calculator`. Each line is answered as soon as it is typed.

#![forbid(unsafe_code)]

mod scan {
    include!(concat!(env!("OUT_DIR"), "/scan.rs"));
}

use scan::{Scanner, Token};

fn take_first<'t>(tokens: &mut &'t [Token]) -> Option<&'t Token> {
    let first;
    (first, *tokens) = tokens.split_first()?;
    Some(first)
}

fn main() {
    run(std::io::stdin(), |answer| println!("{answer}"));
}

fn run(input: impl std::io::Read, mut say: impl FnMut(String)) {
    let mut line = Ok(Vec::new());
    for token in Scanner::new(input).chain([Ok(Token::EndOfLine)]) {
        match (token, &mut line) {
            (Ok(Token::EndOfLine), _) => match std::mem::replace(&mut line, Ok(Vec::new())) {
                Ok(tokens) if tokens.is_empty() => {}
                Ok(tokens) => {
                    say(evaluate(&tokens).map_or("syntax error".into(), |n| n.to_string()))
                }
                Err(error) => say(format!("error: {error}")),
            },
            (Ok(token), Ok(tokens)) => tokens.push(token),
            (Err(error), Ok(_)) => line = Err(error),
            (_, Err(_)) => {}
        }
    }
}

fn evaluate(mut tokens: &[Token]) -> Option<f64> {
    expression(&mut tokens, 0, 0).filter(|_| tokens.is_empty())
}

/// Reads an operand, and then each operator that binds more tightly than `weakest`.
fn expression(tokens: &mut &[Token], weakest: u8, depth: usize) -> Option<f64> {
    const DEEPEST: usize = 500;
    let mut value = match take_first(tokens).filter(|_| depth < DEEPEST)? {
        Token::Number(number) => *number,
        Token::Operator(b'-') => -expression(tokens, 2, depth + 1)?,
        Token::Operator(b'(') => expression(tokens, 0, depth + 1)
            .filter(|_| take_first(tokens) == Some(&Token::Operator(b')')))?,
        _ => return None,
    };
    while let [Token::Operator(operator), rest @ ..] = *tokens {
        let (strength, apply): (u8, fn(f64, f64) -> f64) = match operator {
            b'+' => (1, |a, b| a + b),
            b'-' => (1, |a, b| a - b),
            b'*' => (2, |a, b| a * b),
            b'/' => (2, |a, b| a / b),
            _ => break,
        };
        if strength <= weakest {
            break;
        }
        *tokens = rest;
        value = apply(value, expression(tokens, strength, depth + 1)?);
    }
    Some(value)
}

#[test]
fn answers_each_line() {
    let mut answers = Vec::new();
    run(&b"1 + 2 * /* a /* b */ */ -(3 - 1.5)\n\n1 +\n1 ? 2\n4/2"[..], |answer| {
        answers.push(answer)
    });
    assert_eq!(
        answers,
        ["-2", "syntax error", "error: no rule matches `?` at line 4 (byte 42)", "2"]
    );
}
