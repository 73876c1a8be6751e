//! Prints the tokens of the Rust source on standard input, which it reads as a stream.

use std::io::{self, Write};

use lexgen::{Lex, Unit};
use rust_tokens::Token;

fn main() -> io::Result<()> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    let mut tokens = Token::reader(io::stdin());
    while let Some((token, span)) = tokens.next().transpose()? {
        let place =
            tokens.position_of(span.start, Unit::Chars).expect("the last token is still held");
        match token {
            Ok(Token::Whitespace) => {}
            Ok(token) => writeln!(output, "{place}\t{token:?}")?,
            Err(error) => writeln!(output, "{place}\terror: {}", error.message())?,
        }
    }
    output.flush()
}
