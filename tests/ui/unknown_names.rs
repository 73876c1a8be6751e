use lexgen::Lex;

#[derive(Lex)]
#[lex(skips = " ", backend = "tabel", define(digit = "[0-9]"), modes(Comment))]
enum Token {
    #[token("a", priorty = 2)]
    Option,
    #[token("b", ignorecase)]
    Flag,
    #[token("c", ignore(case))]
    AsInLogos,
    #[regex("(?&digits)+")]
    Pattern,
    #[token("d", push = Coment)]
    Mode,
}

#[derive(Lex)]
enum Context {
    #[token("a", after(Nmae))]
    Name,
}

fn main() {}
