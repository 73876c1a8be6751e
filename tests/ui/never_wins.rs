use lexgen::Lex;

#[derive(Lex)]
#[lex(skip = r"\t")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("if|else")]
    Keyword,
    #[token("+")]
    Plus,
    #[token("+")]
    PlusAgain,
    #[regex("[0-4]")]
    Low,
    #[regex("[5-9]")]
    High,
    #[regex("[3-6]")]
    CoveredByTwo,
    #[regex(r"\s", priority = 3)]
    Blank,
}

#[derive(Lex)]
enum Hashed {
    #[token("do")]
    #[token("for")]
    #[token("while")]
    Keyword,
    #[regex("d[o]{1}")]
    LosesToAKeyword,
    #[regex("[a-z]+")]
    Word,
}

fn main() {}
