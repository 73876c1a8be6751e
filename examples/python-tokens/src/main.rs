//! Prints the tokens of the Python source on standard input.

use std::io::{self, Write};

use lexgen::{Lex, Lines, Unit};
use python_tokens::Token;

fn main() -> io::Result<()> {
    let source = io::read_to_string(io::stdin())?;
    let mut output = io::BufWriter::new(io::stdout().lock());
    let mut lines = Lines::new(&*source, Unit::Chars);
    for (token, span) in Token::lexer(&source).spanned() {
        let place = lines.position(span.start);
        match token {
            Ok(token) => writeln!(output, "{place}\t{token:?}\t{:?}", &source[span])?,
            Err(error) => writeln!(output, "{place}\terror: {}", error.message())?,
        }
    }
    output.flush()
}
