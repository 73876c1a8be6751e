//! Prints the tokens of a C file: `cargo run -p c-tokens -- FILE`.

use std::io::{self, Write};

use lexgen::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lex(skip = r"\s+", skip = r"\\\r?\n", skip = r"//[^\n]*", skip = r"(?s)/\*.*?\*/")]
#[lex(define(prefix = "u8|[uUL]", escape = r"\\(?s:.)"))]
enum Token<'s> {
    #[regex("auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for")]
    #[regex("goto|if|inline|int|long|register|restrict|return|short|signed|sizeof|static")]
    #[regex("struct|switch|typedef|union|unsigned|void|volatile|while")]
    Keyword(&'s str),
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Identifier(&'s str),
    #[regex(r"\.?[0-9]([eEpP][+-]|[0-9A-Za-z_.])*")]
    Number(&'s str),
    #[regex(r"(?&prefix)?'([^'\\\n]|(?&escape))+'")]
    Character(&'s str),
    #[regex(r#"(?&prefix)?"([^"\\\n]|(?&escape))*""#)]
    String(&'s str),
    #[regex(r"[-+*/%&|^!=<>]=?|<<=?|>>=?|&&|\|\||\+\+|--|->|\.\.\.|##?|[~?:;,.(){}\[\]]")]
    Punctuator(&'s str),
}

fn main() -> io::Result<()> {
    let path =
        std::env::args_os().nth(1).ok_or_else(|| io::Error::other("usage: c-tokens FILE"))?;
    let source = std::fs::read_to_string(path)?;
    let mut out = io::BufWriter::new(io::stdout().lock());
    for (token, span) in Token::lexer(&source).spanned() {
        match token {
            Ok(token) => writeln!(out, "{span:?}\t{token:?}")?,
            Err(error) => writeln!(out, "{span:?}\terror: {error}")?,
        }
    }
    out.flush()
}

#[test]
fn lexes_the_sample() {
    use Token::{Identifier, Keyword, Punctuator};

    let tokens = Token::lexer(include_str!("../sample.c")).collect::<Result<Vec<_>, _>>().unwrap();
    assert_eq!(tokens[7..10], [Keyword("int"), Identifier("main"), Punctuator("(")]);
    assert_eq!(tokens.len(), 52);
}
