//! Lexers shaped as people write them: the rules that both generators get, and logos's side.

use logos::Logos;

use crate::{Consumer, drain};

/// A script language with `&str` and `f64` fields, a callback that counts lines, and a `\A` rule.
/// logos has no `\A`, so `$shebang` is each side's own.
#[macro_export]
macro_rules! script_tokens {
    ($(#[$head:meta])* shebang = #[$shebang:meta], greedy = ($($greedy:tt)*)) => {
        $(#[$head])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Script<'s> {
            #[$shebang] Shebang,
            #[token("\n", |lex| { lex.extras += 1; Skip })] Line,
            #[regex(r"//[^\n]*" $($greedy)*)]
            #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name(&'s str),
            #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#)] Text(&'s str),
            #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())] Number(f64),
            #[token("if")] If, #[token("else")] Else, #[token("while")] While, #[token("for")] For,
            #[token("return")] Return, #[token("break")] Break, #[token("const")] Const,
            #[token("let")] Let, #[token("fn")] Fn, #[token("true")] True, #[token("false")] False,
            #[token("match")] Match, #[token("use")] Use, #[token("self")] This,
            #[token("(")] Open, #[token(")")] Close, #[token("{")] Begin, #[token("}")] End,
            #[token("[")] Index, #[token("]")] IndexEnd, #[token(",")] Comma, #[token(";")] Semicolon,
            #[token(".")] Dot, #[token(":")] Colon, #[token("?")] Question, #[token("=")] Assign,
            #[token("==")] Equal, #[token("!=")] Unequal, #[token("!")] Not, #[token("<")] Less,
            #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast, #[token("+")] Plus,
            #[token("-")] Minus, #[token("*")] Times, #[token("/")] Divide, #[token("%")] Modulo,
            #[token("&&")] And, #[token("||")] Or, #[token("&")] BitAnd, #[token("|")] BitOr,
            #[token("->")] Arrow, #[token("#")] Hash, #[token("+=")] Add, #[token("\\")] Join,
        }

        impl $crate::shapes::Kind for Script<'_> {
            /// Reads the fields, as a parser would.
            #[inline(always)]
            fn kind(self) -> u8 {
                match self {
                    Self::Name(text) => text.len() as u8,
                    Self::Text(text) => !(text.len() as u8),
                    Self::Number(value) => value as u8,
                    Self::Open | Self::Begin | Self::Index => 1,
                    Self::Close | Self::End | Self::IndexEnd => 2,
                    _ => 3,
                }
            }
        }
    };
}

/// Words of any script, and prose in which every capital and mark is an error.
#[macro_export]
macro_rules! prose_tokens {
    ($(#[$head:meta])*) => {
        $(#[$head])*
        #[derive(Clone, Copy)]
        pub enum Words {
            #[regex(r"\p{L}+")] Word,
            #[regex("[0-9]+")] Number,
            #[regex(r"[^\p{L}0-9 \n]")] Mark,
        }

        $(#[$head])*
        #[derive(Clone, Copy)]
        pub enum Lower {
            #[regex("[a-z]+")] Word,
            #[regex("[0-9]+")] Number,
        }
    };
}

pub trait Kind {
    fn kind(self) -> u8;
}

script_tokens! {
    #[derive(Logos)]
    #[logos(skip r"[ \t\r]+", extras = usize)]
    shebang = #[regex(r"#!/[^\n]*", |lex| lex.span().start == 0, allow_greedy = true)],
    greedy = (, allow_greedy = true)
}

prose_tokens! {
    #[derive(Logos)]
    #[logos(skip r"[ \n]+")]
}

use logos::Skip;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Outer {
    #[token("\"")]
    Quote,
    #[regex(r"[\[\]{}:,]")]
    Mark,
    #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token("true")]
    #[token("false")]
    #[token("null")]
    Constant,
}

#[derive(Logos)]
enum Inner {
    #[regex(r#"[^"\\]+"#)]
    Text = 4,
    #[regex(r"\\.")]
    Escape,
    #[token("\"")]
    End,
}

pub fn script(text: &str) -> u64 {
    let (mut lexer, mut consumer) = (Script::lexer(text), Consumer::<false>::default());
    while let Some(token) = lexer.next() {
        consumer.take(token.map(Kind::kind), lexer.span());
    }
    consumer.finish()
}

pub fn script_peeking(text: &str) -> u64 {
    let (mut lexer, mut consumer) =
        (Script::lexer(text).spanned().peekable(), Consumer::<false>::default());
    let mut seen = 0;
    loop {
        seen += u64::from(matches!(lexer.peek(), Some((Ok(Script::Open), _))));
        seen += u64::from(matches!(lexer.peek(), Some((Ok(Script::Dot), _))));
        let Some((token, span)) = lexer.next() else { return consumer.finish() ^ seen };
        consumer.take(token.map(Kind::kind), span);
    }
}

pub fn strings_in_a_mode(text: &str) -> u64 {
    let (mut outer, mut consumer) = (Outer::lexer(text), Consumer::<false>::default());
    while let Some(token) = outer.next() {
        let opens = matches!(token, Ok(Outer::Quote));
        consumer.take(token.map(|token| token as u8), outer.span());
        if opens {
            let mut inner = outer.morph::<Inner>();
            while let Some(token) = inner.next() {
                let closes = matches!(token, Ok(Inner::End));
                consumer.take(token.map(|token| token as u8), inner.span());
                if closes {
                    break;
                }
            }
            outer = inner.morph();
        }
    }
    consumer.finish()
}

pub fn words(text: &str) -> u64 {
    drain!(Words::lexer(text), false)
}

pub fn lower(text: &str) -> u64 {
    drain!(Lower::lexer(text), false)
}
