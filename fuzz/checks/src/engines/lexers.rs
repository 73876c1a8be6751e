//! Derives that between them use every kind of rule and every shortcut.

use std::sync::OnceLock;

use super::compare::{Compared, Plan, compare, streamed};
use super::{Item, Subject};

/// Makes each enum once for each back end, and keeps its text for the interpreter.
macro_rules! subjects {
    ($($(#[$($options:tt)*])* $name:ident { $($(#[$($rule:tt)*])* $variant:ident,)* })*) => {
        pub static SUBJECTS: [Subject; [$(stringify!($name)),*].len()] = [$(Subject {
            text: stringify!($(#[$($options)*])* enum $name { $($(#[$($rule)*])* $variant,)* }),
            variants: &[$(stringify!($variant)),*],
            back_ends: [
                subjects!(@ "match" $(#[$($options)*])* { $($(#[$($rule)*])* $variant,)* }),
                subjects!(@ "table" $(#[$($options)*])* { $($(#[$($rule)*])* $variant,)* }),
            ],
            interpreter: OnceLock::new(),
        }),*];
    };
    (@ $backend:literal $(#[$($options:tt)*])* { $($variants:tt)* }) => {{
        #[derive(lexgen::Lex, Clone, Copy, PartialEq)]
        #[lex(backend = $backend)]
        $(#[$($options)*])*
        enum Token { $($variants)* }

        impl Compared for Token {
            fn index(self) -> usize {
                self as usize
            }

            fn streamed(input: &[u8], plan: Plan) -> Vec<Item> {
                streamed::<Self>(input, plan)
            }
        }
        compare::<Token, _, _>
    }};
}

subjects! {
    #[lex(skip = r"[ \t\r\n]+", skip = r"//[^\n]*", skip = r"/\*([^*]|\*+[^*/])*\*+/")]
    Code {
        #[token("if")] #[token("in")] #[token("int")] If,
        #[token("else")] #[token("sk", ignore_case)] Else,
        #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Word,
        #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
        #[regex(r#""([^"\\\n]|\\.)*""#)] String,
        #[regex(r"[-+*/=<;(){}.]")] Operator,
        #[token("...")] #[token("<<=")] #[token("==")] Long,
    }
    #[lex(bytes, skip = r"[ \n]")]
    Data {
        #[regex(r"[\[\]{},:]")] Mark,
        #[token("true")] #[token("null")] #[token(b"\xFF\0")] Constant,
        #[regex(r"-?[0-9]+")] Number,
        #[regex(r#""([^"\\\x00-\x1F]|\\u[0-9a-f]{4}|\\[^u])*""#)] String,
        #[regex(r"[\x80-\xFE]+")] High,
    }
    #[lex(bytes)]
    BackingUp {
        #[regex("[xy]")] One,
        #[regex("x+z")] Run,
        #[regex("(xy)+w")] Pairs,
        #[regex("(xxx)+y;")] Triples,
        #[regex("<(?s:.)*?>>")] Lazy,
    }
    #[lex(modes(Text, Raw), skip = " +")]
    Modes {
        #[token("\"", push = Text)] #[token("${", mode = Text, push = Initial)] Open,
        #[token("\"", mode = Text, pop)] #[token("}", pop)] Close,
        #[token("`", begin = Raw)] #[token("`", mode = Raw, begin = Initial)] Tick,
        #[regex("[a-zé]+")] Word,
        #[regex(r#"[^"$`]+"#, mode(Text, Raw))] Letters,
        #[nested("/*", "*/")] Comment,
        #[fenced("r(#*)'", "'{1}")] Fenced,
    }
    #[lex(skip = r"\s")]
    Context {
        #[regex(r"(?m)^#[a-z]*")] Directive,
        #[regex(r"(?m);+$")] Last,
        #[regex(r"\b[0-9]+\b")] Number,
        #[regex(r"[0-9]+\.", not_followed_by = r"\.|e[0-9]")] Float,
        #[regex(r"[a-zß]+", followed_by = r" {0,3}\(")] Call,
        #[regex(r"[a-zß]+", and = ".*[aeiou].*", except = "no+")] Word,
        #[regex(r"[.;(#]")] Mark,
        #[regex(r"!\z")] End,
    }
}
