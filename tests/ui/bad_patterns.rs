use lexgen::Lex;

#[derive(Lex)]
#[lex(skip = "[ ", define(broken = "a{2,1}", circular = "a(?&circular)"))]
enum Token {
    #[regex("(a|b")]
    Unclosed,
    #[regex(r"é\p{Greak}")]
    UnknownClass,
    #[regex("a(?=b)")]
    LookAhead,
    #[regex(r"(a)\1")]
    BackReference,
    #[regex(r"(?-u:\xFF)")]
    #[token(b"\xFF")]
    NotText,
    #[regex("c", except = "*")]
    InAnOption,
    #[regex("(?&broken)(?&circular)")]
    ReportedAtTheDefinitions,
}

fn main() {}
