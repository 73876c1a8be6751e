use lexgen::Lex;

#[derive(Lex)]
enum Token {
    #[nested("/*")]
    NoCloser,
    #[nested("|", "|")]
    Same,
    #[nested("{{", "{")]
    Prefix,
    #[nested("begin", "end", ignore_case)]
    Case,
    #[fenced("r#*'", "'{1}")]
    NoGroup,
    #[fenced("(a)(b)", "{2}")]
    SecondGroup,
    #[fenced("(", "")]
    BothWrong,
    #[fenced("<", b"\xFF")]
    NotText,
    #[lex(skip = " ", name = 1)]
    Named,
}

fn main() {
    Token::lexer("").map(|token| token.map(|token| token.display_name())).count();
}
