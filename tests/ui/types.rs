use lexgen::Lex;

#[derive(Lex)]
#[lex(error = "Problem")]
enum Token {
    #[regex("[a-z]+")]
    Word(&'static str),
}

fn main() {
    Token::lexer("a").next();
}
