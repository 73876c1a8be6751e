#![deny(warnings)]

use lexgen::Lex;

#[derive(Lex)]
#[lex(skip = " +")]
pub enum Token {
    #[regex("[a-zA-z]+")]
    Name,
    #[regex(".")]
    Other,
    #[regex("'.*'")]
    #[lex(allow(greedy_delimiter))]
    Quoted,
}

// Only this one is an error.
#[derive(Lex)]
#[lex(define(two = "ab"), modes(A: B, B: A))]
pub enum Refused {
    #[regex("[(?&two)]")]
    #[regex(r"(?<!a)b")]
    #[regex(r"\0")]
    #[regex("if|else|")]
    #[regex("[0-9]?")]
    #[regex("$")]
    #[fenced("a", close = r"\1")]
    #[fallback(priority = 1)]
    Mistakes,
}

fn main() {}
