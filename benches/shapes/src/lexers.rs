//! lexgen's side of each shape.

use lexgen::__private::Width;
use lexgen::{Lex, Skip};
use lexgen_bench_peers::shapes::Kind;
use lexgen_bench_peers::{Consumer, prose_tokens, script_tokens};

include!(concat!(env!("OUT_DIR"), "/plain.rs"));

script_tokens! {
    #[derive(Lex)]
    #[lex(skip = r"[ \t\r]+", extras = usize, recover = "attempt")]
    shebang = #[regex(r"\A#!/[^\n]*")],
    greedy = ()
}

prose_tokens! {
    #[derive(Lex)]
    #[lex(skip = r"[ \n]+")]
}

#[derive(Lex, Clone, Copy)]
#[lex(skip = r"[ \t\r\n]+", modes(Quoted))]
pub enum Modal {
    #[token("\"", begin = Quoted)]
    Quote,
    #[regex(r"[\[\]{}:,]")]
    Mark,
    #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token("true")]
    #[token("false")]
    #[token("null")]
    Constant,
    #[regex(r#"[^"\\]+"#, mode = Quoted)]
    Text,
    #[regex(r"\\.", mode = Quoted)]
    Escape,
    #[token("\"", mode = Quoted, begin = Initial)]
    End,
}

macro_rules! kinds_by_number {
    ($($token:ty),*) => {$(
        impl Kind for $token {
            #[inline(always)]
            fn kind(self) -> u8 {
                self as u8
            }
        }
    )*};
}

kinds_by_number!(c::Token, json::Token, Words, Lower, Modal);

#[inline(never)]
pub fn iterate<'s, T: Lex<'s, Source = str, Extras: Default> + Kind>(text: &'s str) -> u64 {
    let (mut lexer, mut consumer) = (T::lexer(text), Consumer::<false>::default());
    while let Some(token) = lexer.next() {
        consumer.take(token.map(Kind::kind), lexer.span());
    }
    consumer.finish()
}

/// `scan` as on a processor whose widest vectors are `width`.
#[inline(never)]
pub fn scan<'s, T>(text: &'s str, width: Option<Width>) -> u64
where
    T: Lex<'s, Source = str, Extras: Default> + Kind,
{
    let mut consumer = Consumer::<false>::default();
    T::lexer(text)
        .scan_until(usize::MAX, width, |token, span| consumer.take(token.map(Kind::kind), span));
    consumer.finish()
}

pub fn script_peeking(text: &str) -> u64 {
    let (mut lexer, mut consumer) = (Script::lexer(text), Consumer::<false>::default());
    let mut seen = 0;
    loop {
        seen += u64::from(matches!(lexer.peek(), Some(Ok(Script::Open))));
        seen += u64::from(matches!(lexer.peek(), Some(Ok(Script::Dot))));
        let Some(token) = lexer.next() else { return consumer.finish() ^ seen };
        consumer.take(token.map(Kind::kind), lexer.span());
    }
}

pub fn read_c(text: &str) -> u64 {
    let mut consumer = Consumer::<false>::default();
    for (token, span) in c::Token::reader(text.as_bytes()).flatten() {
        consumer.take(token.map(Kind::kind), span);
    }
    consumer.finish()
}

/// Fields that borrow make a reader no iterator.
pub fn read_script(text: &str) -> u64 {
    let (mut reader, mut consumer) =
        (Script::reader(text.as_bytes()), Consumer::<false>::default());
    while reader.fill().is_ok_and(|has_more| has_more) {
        while let Some((token, span)) = reader.next_token() {
            consumer.take(token.map(Kind::kind), span);
        }
    }
    consumer.finish()
}

/// The checksum of C, but for the first `passed` tokens.
#[inline(never)]
pub fn c_after(text: &str, passed: usize) -> u64 {
    let (mut lexer, mut consumer) = (c::Token::lexer(text), Consumer::<false>::default());
    lexer.by_ref().take(passed).for_each(drop);
    while let Some(token) = lexer.next() {
        consumer.take(token.map(Kind::kind), lexer.span());
    }
    consumer.finish()
}
