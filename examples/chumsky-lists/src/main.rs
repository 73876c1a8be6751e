//! Parses the nested lists that are given as the argument, such as `[1, [two, "3"]]`.

use std::fmt;
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen::{Lex, Span};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip = r"\s+")]
enum Token<'s> {
    #[regex("-?[0-9]+", |lex| lex.slice().parse())]
    #[lex(name = "a number")]
    Number(i64),
    #[regex(r"(?<text>\p{Alphabetic}\w*)")]
    #[regex(r#""(?<text>[^"\n]*)""#)]
    #[lex(name = "text")]
    Text { text: &'s str },
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
    /// Parsers that recover want the lexer's errors among the tokens.
    Error(lexgen::Error),
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.display_name().trim_matches('`'))
    }
}

#[derive(Debug, PartialEq)]
enum Value<'s> {
    Number(i64),
    Text(&'s str),
    List(Vec<Self>),
}

fn value<'s, I>() -> impl Parser<'s, I, Value<'s>, extra::Err<Rich<'s, Token<'s>>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|value| {
        let atom = select! {
            Token::Number(number) => Value::Number(number),
            Token::Text { text } => Value::Text(text),
        };
        let items = value.separated_by(just(Token::Comma)).collect().map(Value::List);
        atom.labelled("a value").or(items.delimited_by(just(Token::Open), just(Token::Close)))
    })
}

/// The value, or else the place and the cause of the first mistake.
fn parse(source: &str) -> Result<Value<'_>, (Span, String)> {
    let tokens = Token::lexer(source).spanned();
    let tokens = tokens.map(|(token, span)| (token.unwrap_or_else(Token::Error), span.into()));
    let input = Stream::from_iter(tokens).map((source.len()..source.len()).into(), |pair| pair);
    value().parse(input).into_result().map_err(|errors| match errors[0].found() {
        Some(Token::Error(error)) => (error.span(), error.message().to_string()),
        _ => (errors[0].span().into_range(), errors[0].to_string()),
    })
}

fn report(span: Span, message: &str) -> Report<'static> {
    Report::build(ReportKind::Error, span.clone())
        .with_config(Config::new().with_index_type(IndexType::Byte).with_color(false))
        .with_message(message)
        .with_label(Label::new(span).with_message("here"))
        .finish()
}

fn main() -> std::io::Result<ExitCode> {
    let source = std::env::args().nth(1).unwrap_or(r#"[1, [two, "3"]]"#.to_owned());
    match parse(&source) {
        Ok(value) => println!("{value:?}"),
        Err((span, message)) => {
            report(span, &message).eprint(Source::from(&source))?;
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}

#[test]
fn parses_and_reports_both_kinds_of_mistake() {
    let inner = Value::List(vec![Value::Text("two"), Value::Text("3")]);
    assert_eq!(parse(r#"[1, [two, "3"]]"#), Ok(Value::List(vec![Value::Number(1), inner])));
    assert_eq!(parse("[1 2]"), Err((3..4, "found 'a number' expected ',', or ']'".to_owned())));

    let source = r#"[é, "a]"#;
    let (span, message) = parse(source).unwrap_err();
    let mut output = Vec::new();
    report(span, &message).write(Source::from(source), &mut output).unwrap();
    let output = String::from_utf8(output).unwrap();
    assert!(
        output.starts_with("Error: unexpected end of input in text") && output.contains(":1:5"),
        "{output}"
    );
}
