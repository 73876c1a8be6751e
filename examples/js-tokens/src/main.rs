//! Prints the tokens of the JavaScript on standard input. A `⏎` marks those after a line end.

use std::io::{self, Write};

use js_tokens::{Token, follows_line_end};
use lexgen::Lex;

fn main() -> io::Result<()> {
    let source = io::read_to_string(io::stdin())?;
    let (mut lexer, mut output) = (Token::lexer(&source), io::BufWriter::new(io::stdout().lock()));
    while let Some(token) = lexer.next() {
        let mark = if follows_line_end(&lexer) { '⏎' } else { ' ' };
        match token {
            Ok(token) => writeln!(output, "{mark} {token:?} {:?}", lexer.slice())?,
            Err(error) => writeln!(output, "{mark} error: {error}")?,
        }
    }
    output.flush()
}
