//! What callbacks may return, and the errors and extras they work with.

use std::num::ParseIntError;

use lexgen::{Error, ErrorKind, Filter, Lex, Lexer, Skip};

use crate::{tokens, valid};

fn refused<T>(message: &str) -> Result<T, String> {
    Err(message.to_owned())
}

#[test]
fn a_callback_returns_a_value_or_an_option_or_result_of_it() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip = " ")]
    enum Token {
        #[regex("a+", |lex| lex.slice().len())]
        Value(usize),
        #[regex("o[0-9]+", |lex| lex.slice()[1..].parse().ok())]
        Optional(u8),
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Parsed(u8),
        #[regex("r+", |lex| if lex.slice().len() == 1 { Ok('r') } else { Err("too many") })]
        Reasoned(char),
        #[regex("f+", |lex| lex.slice().len() == 1)]
        Flag,
        #[regex("b+", |lex| lex.slice().len() == 1)]
        Bool(bool),
        #[regex("n[0-9]*", |lex| lex.slice()[1..].parse::<u8>().ok())]
        Maybe(Option<u8>),
    }
    use Token::*;
    let expected =
        [Value(2), Optional(7), Parsed(255), Reasoned('r'), Flag, Bool(false), Maybe(None)];
    assert_eq!(valid::<Token>("aa o7 255 r f bb n"), expected);
    assert_eq!(
        tokens::<Token>("o256 256 rr ff a"),
        [
            refused("invalid token at byte 0"),
            refused("integer out of range at byte 5"),
            refused("too many at byte 9"),
            refused("invalid token at byte 12"),
            Ok(Value(1)),
        ]
    );
}

#[test]
fn a_callback_returns_a_whole_token_or_asks_to_skip() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("w+", |lex| if lex.slice() == "w" { Token::Other } else { Token::Whole(2) })]
        #[regex("o+", |lex| (lex.slice() == "o").then_some(Self::Other))]
        #[token("r", |_| Ok::<_, Error>(Token::Other))]
        Whole(u8),
        #[token(" ", |_| Skip)]
        #[token("_", skip)]
        #[regex("s+", |lex| (lex.slice() == "s").then_some(Skip))]
        #[regex("[0-9]", keep_odd)]
        Odd(u8),
        #[regex("u+", |lex| if lex.slice() == "u" { Filter::Emit(()) } else { Filter::Skip })]
        Unit,
        Other,
    }
    fn keep_odd(lex: &mut Lexer<Token>) -> Result<Filter<u8>, ParseIntError> {
        let digit = lex.slice().parse()?;
        Ok(if digit % 2 == 1 { Filter::Emit(digit) } else { Filter::Skip })
    }
    use Token::*;
    let expected = [Other, Whole(2), Other, Other, Odd(1), Odd(3), Unit];
    assert_eq!(valid::<Token>("w ww_ors123u uu"), expected);
    let expected = [refused("invalid token at byte 0"), refused("invalid token at byte 2")];
    assert_eq!(tokens::<Token>("ooss"), expected);
}

#[test]
fn the_field_gives_a_callback_its_type() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip = " ")]
    enum Token<'s> {
        #[token("l", |_| 7)]
        Literal(u64),
        #[token("m", |_| Some(1.5))]
        #[regex(r"[0-9]\.[0-9]", |lex| lex.slice().parse())]
        Float(f32),
        #[regex("t+", |lex| lex.slice().len().try_into().ok())]
        Converted(u8),
        #[regex("'[a-z]*'", |lex| &lex.slice()[1..lex.slice().len() - 1])]
        Quoted(&'s str),
        #[regex("q[0-9]", |lex| { let digit: u8 = lex.slice()[1..].parse().ok()?; Some(digit + 1) })]
        Successor(u8),
    }
    use Token::*;
    let expected = [Literal(7), Float(1.5), Float(2.5), Converted(3), Quoted("x"), Successor(2)];
    assert_eq!(valid::<Token>("l m 2.5 ttt 'x' q1"), expected);
}

#[test]
fn a_callback_is_any_expression() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("a", Self::length)]
        #[token("b", constant::<2, 3>, priority = 1)]
        #[token("c", priority = 1, callback = pop)]
        #[token("d", |lex: &mut Lexer<'_, Token>| -> Result<usize, ()> { Ok(lex.span().end) })]
        #[token("e", move |lex| usize::from(lex.span().start < 9) << 1, ignore_case)]
        #[token("f", adding(10))]
        Number(usize),
    }
    impl Token {
        fn length(lex: &mut Lexer<Self>) -> usize {
            lex.slice().len()
        }
    }
    fn constant<const A: usize, const B: usize>(_: &mut Lexer<Token>) -> usize {
        A * B
    }
    fn pop(_: &mut Lexer<Token>) -> usize {
        0
    }
    fn adding(amount: usize) -> impl Fn(&mut Lexer<Token>) -> usize {
        move |lex| lex.span().start + amount
    }
    assert_eq!(valid::<Token>("abcdEf"), [1, 6, 0, 4, 2, 15].map(Token::Number));
}

#[test]
fn several_fields_come_as_a_tuple() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[a-z]=[a-z]", |lex| lex.slice().split_once('='))]
        Pair(&'s str, &'s str),
        #[regex("#+", |lex| (lex.span().start, lex.slice()))]
        Named { at: usize, text: &'s str },
        #[token("!", |_| 1)]
        Single { r#type: u8 },
        #[token("(")]
        EmptyTuple(),
        #[token("{")]
        EmptyStruct {},
    }
    use Token::*;
    let expected = [
        Pair("a", "b"),
        Named { at: 3, text: "##" },
        Single { r#type: 1 },
        EmptyTuple(),
        EmptyStruct {},
    ];
    assert_eq!(valid::<Token>("a=b##!({"), expected);
}

#[test]
fn a_custom_error_takes_every_kind_of_failure() {
    #[derive(Debug, PartialEq)]
    enum Problem {
        Lexer(ErrorKind, usize),
        Number,
        Reserved,
    }
    impl From<Error> for Problem {
        fn from(error: Error) -> Self {
            Self::Lexer(error.kind(), error.span().start)
        }
    }
    impl From<ParseIntError> for Problem {
        fn from(_: ParseIntError) -> Self {
            Self::Number
        }
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lex(error = Problem)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[token("r", |_| Err(Problem::Reserved))]
        #[token("n", |_| None)]
        Number(u8),
    }
    let expected = [
        Err(Problem::Number),
        Err(Problem::Reserved),
        Err(Problem::Lexer(ErrorKind::Rejected, 4)),
        Err(Problem::Lexer(ErrorKind::NoMatch, 5)),
        Ok(Token::Number(1)),
    ];
    assert_eq!(Token::lexer("999rn?1").collect::<Vec<_>>(), expected);
}

#[test]
fn the_error_may_be_a_unit_or_a_box() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(error = ())]
    enum Plain {
        #[token("a")]
        #[token(")", |lex| lex.pop())]
        #[token("!", |_| Err::<(), ()>(()))]
        A,
    }
    #[derive(Lex, Debug)]
    #[lex(error = Box<dyn std::error::Error + Send + Sync>, skip = " ")]
    enum Boxed {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().map(drop))]
        Number,
    }
    assert_eq!(Plain::lexer("ab)!").collect::<Vec<_>>(), [Ok(Plain::A), Err(()), Err(()), Err(())]);
    let errors: Vec<_> = Boxed::lexer("256 ?").map(Result::unwrap_err).collect();
    assert!(errors.len() == 2 && errors[0].is::<ParseIntError>() && errors[1].is::<Error>());
}

/// This compiles only while no crate in the build adds a `From` for `()`.
#[test]
fn other_code_can_still_infer_a_unit_error() {
    fn unrelated() -> Result<u8, ()> {
        Ok(Ok(1)? + 1)
    }
    assert_eq!(unrelated(), Ok(2));
}

#[test]
fn extras_keep_state_between_callbacks() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = (usize, usize), skip("\n", |lex| lex.extras = (lex.extras.0 + 1, lex.span().end)))]
    #[lex(skip = " +")]
    enum Token {
        #[regex("[a-z]+", |lex| (lex.extras.0, lex.span().start - lex.extras.1))]
        Word(usize, usize),
    }
    assert_eq!(valid::<Token>("a\n\n  b"), [Token::Word(0, 0), Token::Word(2, 2)]);
    let mut lexer = Token::lexer_with_extras(" \n a \n", (10, 0));
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), [Ok(Token::Word(11, 1))]);
    assert_eq!(lexer.extras, (12, 6));
}

#[test]
fn extras_may_borrow_and_need_no_default() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = &'s mut Vec<String>, skip = " ")]
    enum Token {
        #[regex("[a-z]+", |lex| { lex.extras.push(lex.slice().into()); lex.extras.len() })]
        Name(usize),
    }
    let mut names = Vec::new();
    let tokens: Result<Vec<_>, _> = Token::lexer_with_extras("a bc", &mut names).collect();
    assert_eq!(tokens, Ok(vec![Token::Name(1), Token::Name(2)]));
    assert_eq!(names, ["a", "bc"]);
}

#[test]
fn a_wholly_open_type_is_that_of_the_field() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[regex("s+", |lex| lex.slice().into())]
        #[regex("c+", |lex| lex.slice().chars().collect())]
        Text(String),
        #[token("d", |_| Default::default())]
        #[regex("[0-9]", |lex| lex.slice().parse().unwrap())]
        Number(i128),
    }
    let expected =
        [Token::Text("ss".into()), Token::Text("c".into()), Token::Number(0), Token::Number(7)];
    assert_eq!(valid::<Token>("sscd7"), expected);
}
