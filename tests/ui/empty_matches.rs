use lexgen::Lex;

#[derive(Lex)]
#[lex(skip = " *")]
enum Token {
    #[token("")]
    Empty,
    #[regex("a?|b")]
    Optional,
    #[regex(r"\b")]
    Boundary,
    #[regex("[a&&b]")]
    EmptyClass,
    #[regex("c^d")]
    Impossible,
}

fn main() {}
