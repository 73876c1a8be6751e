use logos::Logos;
use logos::internal::LexerInternal;

#[derive(Logos)]
enum Old {
    #[token("a")]
    A,
    #[error]
    Error,
}

struct Rope;

#[derive(Logos)]
#[logos(source = Rope)]
enum OwnSource {
    #[token("a")]
    A,
}

#[derive(Logos)]
enum WrongResult {
    #[token("a", |_| "text")]
    A(u8),
}

fn main() {
    Old::lexer("a").bump_unchecked(1);
}
