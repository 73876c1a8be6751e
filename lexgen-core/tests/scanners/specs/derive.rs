// A comment before everything.
use lexgen::Lex;

#[derive(Debug, Lex, PartialEq)]
#[lex(skip = " +", modes(Tag))]
enum Token<'s> {
    #[regex(r"\p{L}+")]
    Word(&'s str),
    #[nested("/*", "*/")] /* one comment */ Comment,
    #[fenced(
        "r(#*)\"",
        "\"{1}"
    )]
    Raw,
    #[token("<", push = Tag)]
    Open,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok(), mode = Tag)]
    Number(u8),
    #[token(">", mode = Tag, pop)]
    Close,
}

pub fn check() {
    let tokens: Result<Vec<_>, ::lexgen::Error> = Token::lexer("é <1>/*/**/*/ r\"\"").collect();
    let tag = [Token::Word("é"), Token::Open, Token::Number(1), Token::Close];
    assert_eq!(tokens.unwrap().split_at(4), (&tag[..], &[Token::Comment, Token::Raw][..]));
    assert_eq!(Token::tokenize("a b").len(), 2);
}
