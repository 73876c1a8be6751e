//! The token before, and the gap after it.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(skip = r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("-", after(Name))]
    Minus,
    #[token("-", not_after(Name))]
    Sign,
}

#[test]
fn after_and_gap() {
    let mut lexer = Token::lexer("-a \n-");
    assert!(lexer.by_ref().take(3).eq([Ok(Token::Sign), Ok(Token::Name), Ok(Token::Minus)]));
    assert_eq!(lexer.gap(), 2..4);
    let tokens = Token::tokenize(" a ");
    assert_eq!([tokens.gap(0), tokens.gap(1)], [0..1, 2..3]);
}
