#[lex(skip = r"[ \n]+", define(d = "[0-9]"), extras = u8)]
pub enum T<'s> {
    #[token("if", ignore_case)] #[token("else")] #[token("fn")] K,
    #[regex("[a-z]+", except = "x+")] W(&'s str),
    #[regex("(?&d)+", |lex| lex.slice().parse())] N(u64),
    #[regex("@(?<a>[a-c]*?)(:(?<b>1|2))?;")] G { a: &'s str, b: Option<u8> },
}
