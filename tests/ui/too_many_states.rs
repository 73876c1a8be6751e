use lexgen::Lex;

#[derive(Lex)]
#[lex(max_states = 500)]
enum Token {
    #[regex("[a-z]{1,40}")]
    Long,
    #[regex("[ab]*a[ab]{12};")]
    Exponential,
    #[regex("[0-9]+")]
    Number,
}

fn main() {}
