//! `scan`, `tokenize` and `par_tokenize` give the iterator's items, also where callbacks steer.

mod paths;

use std::fmt::Debug;

use lexgen::__private::Width;
use lexgen::{Error, Filter, Lex, Lexer, Span, Tokens};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(modes(Template), skip = r"[ \n]+", skip = r"//[^\n]*", skip = r"(?s)/\*.*?\*/")]
enum Token<'s> {
    #[token("if")]
    #[token("in")]
    #[token("while")]
    Keyword,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Word(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
    #[token("(")]
    #[token(")")]
    #[token("/")]
    #[token("*")]
    #[token(".")]
    #[token("...")]
    #[token("=")]
    #[token("==")]
    Operator,
    #[token("-", not_followed_by = "[0-9]")]
    Minus,
    #[nested("{-", "-}")]
    Nested,
    #[token("#", rest_of_line)]
    Directive,
    #[token("?", |lex| if lex.span().start % 2 == 0 { Filter::Skip } else { Filter::Emit(()) })]
    Odd,
    #[token(";", |lex| lex.enqueue(Token::Queued, 0..1))]
    Semicolon,
    Queued,
    #[token("`", push = Template)]
    #[token("`", mode = Template, pop)]
    Backtick,
    #[regex("[^`]+", mode = Template)]
    Text,
}

fn rest_of_line<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    lex.bump(lex.remainder().find('\n').unwrap_or(0));
}

type Item<T> = (Result<T, Error>, Span);

fn check<'s, T>(source: &'s str)
where
    T: Lex<'s, Source = str, Error = Error, Extras: Default> + Clone + Debug + PartialEq + Send,
{
    let expected: Vec<Item<T>> = T::lexer(source).spanned().collect();
    let compare = |engine: &str, found: Vec<Item<T>>| {
        let same = found.iter().zip(&expected).take_while(|(a, b)| a == b).count();
        assert_eq!(found.get(same), expected.get(same), "{engine}, item {same}");
    };
    for forced in Width::available().map(Some).chain([None]) {
        let mut found = Vec::new();
        T::lexer(source).scan_until(usize::MAX, forced, |item, span| found.push((item, span)));
        compare(&format!("scan with {forced:?}"), found);
    }
    compare("tokenize", items(&T::tokenize(source)));
    #[cfg(feature = "rayon")]
    for threads in [2, 5] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        compare(&format!("{threads} threads"), pool.install(|| items(&T::par_tokenize(source))));
    }
}

/// Also checks that all ways to read the buffer agree.
fn items<'s, T: Lex<'s, Error = Error> + Clone + Debug + PartialEq>(
    tokens: &Tokens<'s, T>,
) -> Vec<Item<T>> {
    let mut errors = tokens.errors();
    for (index, (item, span)) in tokens.iter().enumerate() {
        assert_eq!((tokens.get(index), tokens.span(index)), (Some(item), span));
        if let Err(error) = item {
            assert_eq!(errors.next(), Some((index, error)));
        }
    }
    assert_eq!((errors.next(), tokens.get(tokens.len())), (None, None));
    tokens.iter().map(|(item, span)| (item.cloned().map_err(Error::clone), span)).collect()
}

/// Long enough for five threads.
fn text(seed: u64, pieces: &[&str]) -> String {
    let mut state = seed;
    let mut text = String::new();
    while text.len() < 330_000 {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        text += pieces[(state >> 33) as usize % pieces.len()];
    }
    text
}

const PLAIN: [&str; 14] = [
    "if ", "in", "while", "x", "été ", " ", "\n", "(", ")", "=", "42 ", "\"a b\"", "// c\n",
    "/* \n */",
];

#[test]
fn ordinary_text() {
    check::<Token>(&text(1, &PLAIN));
}

#[test]
fn text_that_backs_up_fails_and_steers() {
    let odd = ["..", "1.", "300", "-", "-1", "€", "#", "?", ";", "`a`", "{- {- -} -}", "\""];
    check::<Token>(&text(2, &[&PLAIN[..], &PLAIN, &odd].concat()));
    check::<Token>(&text(3, &[&odd[..], &["`", "/*", "*/", "\\"]].concat()));
}

#[test]
fn tokens_across_every_seam() {
    let body = "if (x) \n".repeat(9_000);
    for (open, close) in [("/*", "*/"), ("\"", "\""), ("`", "`"), ("{-", "-}"), ("/*", "")] {
        check::<Token>(&format!("{body}{open}{body}{body}{close}{body}{open}{body}"));
    }
}

#[test]
fn one_line_on_which_guesses_are_wrong() {
    check::<Token>(&"\"x y\" x y ".repeat(33_001));
    check::<Token>(&"/* ".repeat(45_000));
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(extras = usize, skip = " ")]
enum Counted {
    #[regex("[a-z]+", |lex| { lex.extras += 1; lex.extras })]
    Word(usize),
}

#[test]
fn extras_carry_through() {
    check::<Counted>(&text(4, &["abcdefg", " "]));
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip = " ", at_end = |_| Ended::End)]
enum Ended {
    #[regex("[a-z]+")]
    Word,
    End,
}

#[test]
fn the_end_comes_once() {
    check::<Ended>(&text(5, &["abcdefg", " "]));
    check::<Ended>(&"a".repeat(330_000));
    check::<Ended>(&" ".repeat(330_000));
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip = " ")]
enum Replaced {
    #[regex("[a-z]+")]
    Word,
    #[token("!", cut_off)]
    Cut,
    #[token("?", |lex| *lex = Replaced::lexer(OTHER_TEXT.as_str()))]
    Switch,
    #[regex("[0-9]+", |lex| lex.less(1))]
    Digit,
}

static OTHER_TEXT: std::sync::LazyLock<String> =
    std::sync::LazyLock::new(|| text(6, &["xyz ", "1"]));

fn cut_off(lex: &mut Lexer<Replaced>) {
    let end = lex.span().end;
    *lex = Replaced::lexer(&lex.source()[..end]);
    lex.bump(end);
}

#[test]
fn a_callback_may_replace_the_lexer() {
    let half = &text(7, &["ab ", "c ", "123"])[..170_000];
    for mark in ["!", "?"] {
        check::<Replaced>(&format!("{half}{mark}{half}"));
        let text = format!("{mark} a");
        let mut lexer = Replaced::lexer(&text);
        lexer.peek();
        assert_eq!(lexer.source(), text);
        assert!(lexer.eq(Replaced::lexer(&text)));
    }
}
