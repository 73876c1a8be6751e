//! Enums with lifetimes, type parameters and constants.

use std::borrow::Cow;
use std::collections::HashMap;
use std::str::FromStr;

use lexgen::Lex;

use crate::valid;

#[test]
fn type_and_const_parameters_reach_callbacks() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip = " ")]
    enum Token<N: FromStr = u8, const WIDTH: usize = 2>
    where
        N: Default,
    {
        #[regex("[0-9.]+", |lex| lex.slice().parse().ok())]
        #[token("_", |_| N::default())]
        Number(N),
        #[regex("[a-z]+", |lex| lex.slice().as_bytes().try_into().ok())]
        Code([u8; WIDTH]),
    }
    assert_eq!(valid::<Token>("7 ab"), [Token::Number(7), Token::Code(*b"ab")]);
    let expected = [Token::Number(0.5), Token::Number(0.0), Token::Code(*b"abc")];
    assert_eq!(valid::<Token<f64, 3>>("0.5 _ abc"), expected);
}

#[test]
fn the_source_takes_the_lifetime_of_the_field_that_borrows_it() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = &'names HashMap<char, String>)]
    enum Token<'names, 'text> {
        #[regex(r"\$.", |lex| lex.extras.get(&lex.slice().chars().last()?).map(String::as_str))]
        Variable(&'names str),
        #[regex("[a-z]+")]
        Word(&'text str),
    }
    let names = HashMap::from([('1', "one".to_owned())]);
    let variable = {
        let source = String::from("a$1");
        let tokens: Vec<_> = Token::lexer_with_extras(&source, &names).flatten().collect();
        let [Token::Word("a"), Token::Variable(variable)] = tokens[..] else {
            panic!("{tokens:?}")
        };
        variable
    };
    assert_eq!(variable, "one");
}

#[test]
fn a_lifetime_may_appear_only_inside_other_types() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token<'a, 'b: 'a> {
        #[regex("[a-z]+", |lex| Cow::from(lex.slice()))]
        Word(Cow<'a, str>),
        #[token("!", |_| "bang")]
        Fixed(&'b str),
        #[token("?", |_| "query")]
        Static(&'static str),
    }
    let expected = [Token::Word("ab".into()), Token::Fixed("bang"), Token::Static("query")];
    assert_eq!(valid::<Token>(&String::from("ab!?")), expected);
}

#[test]
fn the_error_and_extras_may_be_parameters() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(error = E, extras = Vec<T>, bytes)]
    enum Token<'s, T, E>
    where
        T: From<u8>,
        E: From<lexgen::Error>,
    {
        #[regex("[0-9]", |lex| lex.extras.push(lex.slice()[0].into()))]
        Digit,
        #[regex("[a-z]+")]
        Word(&'s [u8]),
        #[expect(dead_code)]
        Other(T, E),
    }
    let mut lexer = Token::<u32, Option<lexgen::Error>>::lexer(b"1a?");
    let expected = [Ok(Token::Digit), Ok(Token::Word(b"a"))];
    assert_eq!(lexer.by_ref().take(2).collect::<Vec<_>>(), expected);
    assert!(matches!(lexer.next(), Some(Err(Some(error))) if error.span() == (2..3)));
    assert_eq!(lexer.extras, [49]);
}

#[test]
fn a_token_may_hold_itself() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("'", |_| Box::new(Self::Atom))]
        Quoted(Box<Self>),
        #[token("a")]
        Atom,
    }
    assert_eq!(valid::<Token>("'a"), [Token::Quoted(Box::new(Token::Atom)), Token::Atom]);
}
