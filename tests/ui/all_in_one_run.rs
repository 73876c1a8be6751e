//! Each kind of mistake at once, and uses of the lexer that must add no error.

use lexgen::{Lex, Lexer};

#[derive(Lex, Debug, PartialEq)]
#[lex(extras = usize, error = (), modes(Inner), bakend = "table")]
enum Token<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9", count)]
    BadPattern,
    #[regex("-*")]
    Empty,
    #[regex("abc?")]
    NeverWins,
    #[token("(", push = Iner)]
    UnknownMode,
}

fn count<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    lex.extras += 1;
}

fn main() {
    let mut lexer = Token::lexer("a");
    lexer.begin(TokenMode::Inner);
    assert_eq!(lexer.next(), Some(Err(())));
    assert_eq!(lexer.extras + Token::tokenize("").len(), 0);
}
