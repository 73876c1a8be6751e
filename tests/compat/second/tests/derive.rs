//! What the derive gained with the second release.

use std::panic::{catch_unwind, AssertUnwindSafe};

use lexgen::{Error, ErrorKind, Lex, Lexer, Lines, Position, Span, Unit};

fn spans<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<(bool, Span)> {
    T::lexer(text).spanned().map(|(token, span)| (token.is_ok(), span)).collect()
}

macro_rules! recovering {
    ($name:ident, $form:literal) => {
        #[derive(Lex, Debug, PartialEq)]
        #[lex(skip = r"\s+", recover = $form)]
        enum $name {
            #[regex(r"'([^'\\\n]|\\[n']|'')*'")]
            #[lex(name = "a string")]
            Text,
            #[regex("[a-z]+")]
            Word,
            #[token("<=>")]
            Compare,
        }
    };
}

recovering!(ByChar, "char");
recovering!(ByAttempt, "attempt");
recovering!(ByToken, "token");

#[test]
fn an_error_spans_what_recover_says() {
    assert_eq!(spans::<ByChar>("<=x"), [(false, 0..1), (false, 1..2), (true, 2..3)]);
    assert_eq!(spans::<ByAttempt>("<=x?"), [(false, 0..2), (true, 2..3), (false, 3..4)]);
    assert_eq!(spans::<ByAttempt>(r"'a\q"), [(false, 0..3), (true, 3..4)]);
    assert_eq!(spans::<ByToken>("<=x"), [(false, 0..2), (true, 2..3)]);
    assert_eq!(spans::<ByToken>(r"'\q \z''s' x"), [(false, 0..10), (true, 11..12)]);
    assert_eq!(spans::<ByToken>("'a\\q b\nx"), [(false, 0..6), (true, 7..8)]);
    let error = ByToken::lexer(r"'a\q\z'").next().unwrap().unwrap_err();
    let message = error.message().to_string();
    assert_eq!((error.span(), error.reached()), (0..7, 3));
    assert!(message.contains("a string") && message.contains('q'), "{message}");
}

#[derive(Lex, Debug, PartialEq)]
#[lex(modes(Code, Nested: Code), skip(" +", mode(*)))]
enum Template<'s> {
    #[token("{{", push = Code)]
    #[token("(", mode = Code, push = Nested)]
    Open,
    #[token("}}", mode = Code, pop)]
    #[token(")", mode = Nested, pop)]
    Close,
    #[token("it", mode = Code)]
    #[regex("[0-9]+", mode = Code)]
    Value,
    #[regex("[a-z]+", mode = Nested)]
    Name,
    #[fallback]
    Text(&'s str),
}

#[test]
fn a_fallback_takes_the_rest_and_a_mode_inherits() {
    use Template::*;
    let tokens: Vec<_> = Template::lexer("a{b {{it (it 1)}}{").map(Result::unwrap).collect();
    assert_eq!(tokens, [Text("a{b"), Open, Value, Open, Name, Value, Close, Close, Text("{")]);
}

#[derive(Lex, Debug, PartialEq)]
#[lex(skip = r"\s+")]
enum Block {
    #[fenced(r"<<(\w+)\n", close = r"(?mR)^[ \t]*\1$")]
    #[fenced("<(script|style)>", close = r"</\1\s*>", ignore_ascii_case)]
    #[fenced("(`{3,})", close = r"(?m)^\1`*$|\z")]
    Fenced,
}

#[test]
fn a_closer_is_a_pattern() {
    for text in ["<<A\nAB\n  A", "<Style>a</script></STYLE >", "````\n```\n`````", "```\nopen"] {
        assert_eq!(spans::<Block>(text), [(true, 0..text.len())], "{text:?}");
    }
    let error = Block::lexer("<<A\nB").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unterminated, 0..4));
}

macro_rules! keywords {
    ($($word:ident),*) => {
        #[derive(Lex, Debug, PartialEq)]
        #[lex(bom, ignore_ascii_case, define(stop = "[,;]"), skip = concat!("(?&stop)", '+'))]
        enum Sql<'s> {
            $(#[token(concat!("@", stringify!($word)))] $word,)*
            #[regex(r"\A(?-i)#X")]
            First,
            #[regex("[^(?&stop)@#]+")]
            Field(&'s str),
        }
    };
}

keywords!(Select, From);

#[test]
fn small_options_of_the_enum() {
    let tokens: Vec<_> = Sql::lexer("\u{FEFF}#X@SELECT;post,@from").spanned().collect();
    assert_eq!(tokens[0], (Ok(Sql::First), 3..5));
    let rest = [Sql::Select, Sql::Field("post"), Sql::From].map(Ok);
    assert!(tokens.into_iter().skip(1).map(|(token, _)| token).eq(rest));
    assert!(Sql::lexer("#x").next().unwrap().is_err());
    let message = ByChar::lexer("\u{FEFF}a").next().unwrap().unwrap_err().to_string();
    assert!(message.contains("byte order mark") && message.contains("bom"), "{message}");
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(extras = usize, error(String, |lex, error| format!("{}: {}", lex.extras, error.message())))]
#[lex(skip(r"\n", |lex| lex.extras += 1))]
enum Number {
    #[regex(r"[0-9]+\.\.", |lex| lex.less(lex.slice().len() - 2))]
    Int,
    #[token("..")]
    Dots,
    #[token("!", |lex| Err::<(), _>(Error::new("no", lex.span())))]
    #[token("é", |lex| lex.enqueue(Number::Dots, lex.span().start + 1..lex.span().end))]
    #[token("#", |_| -> () { panic!("in a callback") })]
    Odd,
}

#[test]
fn less_and_an_error_function() {
    let text = "12..\n!?é";
    let items: Vec<_> = Number::lexer(text).spanned().collect();
    assert_eq!(
        items[..3],
        [(Ok(Number::Int), 0..2), (Ok(Number::Dots), 2..4), (Err("1: no".into()), 5..6)]
    );
    assert!(items.len() == 5 && items[3..].iter().all(|(item, _)| item.is_err()));
    assert!(Number::reader(text.as_bytes()).map(Result::unwrap).eq(items.clone()));
    let tokens = Number::tokenize(text);
    assert_eq!((&tokens).into_iter().count(), 5);
    assert!(tokens.into_iter().eq(items));
}

#[test]
fn a_stream_goes_on_after_a_panic() {
    let mut stream = Number::stream();
    stream.feed("\n#..");
    assert!(catch_unwind(AssertUnwindSafe(|| stream.next_token())).is_err());
    assert_eq!((stream.next_token(), *stream.extras()), (Some((Ok(Number::Dots), 2..4)), 1));
}

#[test]
fn a_lexer_morphs() {
    let mut lex = ByChar::lexer("word {{");
    lex.next();
    let mut lex: Lexer<Template> = lex.morph();
    assert_eq!((lex.slice(), lex.next()), ("word", Some(Ok(Template::Open))));
}

#[derive(Lex, Debug, PartialEq)]
#[lex(lifetime = none, extras = &'t str)]
enum Detached<'t> {
    #[token("a", |lex| lex.extras)]
    Name(&'t str),
}

#[derive(Lex, Debug, PartialEq)]
#[lex(lifetime = 's, extras = &'t str)]
enum Both<'t, 's> {
    #[token("a", |lex| (lex.extras, lex.slice()))]
    Name(&'t str, &'s str),
}

#[test]
fn the_lifetime_of_the_input_can_be_named() {
    let token = Detached::lexer_with_extras(&String::from("a"), "x").next();
    assert_eq!(token, Some(Ok(Detached::Name("x"))));
    assert_eq!(Both::lexer_with_extras("a", "x").next(), Some(Ok(Both::Name("x", "a"))));
}

#[test]
fn a_lone_cr_can_end_a_line() {
    let mut lines = Lines::new("a\rb\r\nc", Unit::Utf16).lone_cr(true);
    let places = [(0, 1, 1), (1, 1, 2), (2, 2, 1), (3, 2, 2), (5, 3, 1)];
    for (offset, line, column) in places {
        assert_eq!(lines.position(offset), Position { line, column });
        assert_eq!(lines.offset(Position { line, column }), offset);
    }
    assert_eq!(lines.offset(Position { line: 1, column: 9 }), 1);
}
