use lexgen::Lex;

#[derive(Lex)]
#[lex(skip " ", bytes, bytes, max_states = "many")]
enum Token {
    #[token]
    NoArguments,
    #[token()]
    NoLiteral,
    #[token(1)]
    NoString,
    #[token("a", priority = 1, priority = 2)]
    Twice,
    #[token("b", ignore_case, ignore_ascii_case)]
    Both,
    #[regex("[0-9]+")]
    NoCallback(u32),
}

#[derive(Lex)]
enum NoRules {
    A,
}

#[derive(Lex)]
struct NoEnum;

fn main() {}
