//! `after`, `not_after` and `gap`, in every entry point.

use std::cell::Cell;

use lexgen::{Incremental, Lex, Lexer, Span};

use crate::random::Random;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip = " +", skip(r"\n", not_after(Name, Number, Close)), modes(Quoted))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("-?[0-9]+", not_after(Name, Number, Close))]
    #[regex("[0-9]+")]
    Number,
    #[token("-")]
    Minus,
    #[token(")")]
    #[token("]", |_| Token::Minus)]
    Close,
    #[token("\n", after(Name, Number, Close))]
    End,
    #[token("@", |lex| lex.gap().len())]
    Gap(usize),
    #[token("<", push = Quoted)]
    Enter,
    #[regex("[^>]", mode = Quoted, after(Enter))]
    First,
    #[regex("[^>]", mode = Quoted)]
    Later,
    #[token(">", mode = Quoted, pop)]
    Leave,
}

type Items = Vec<(Option<Token>, Span)>;

fn kinds(source: &str) -> Vec<Option<Token>> {
    Token::lexer(source).map(Result::ok).collect()
}

#[test]
fn the_last_token_chooses_the_rules() {
    use Token::*;
    let all = |tokens: &[Token]| tokens.iter().cloned().map(Some).collect::<Vec<_>>();
    assert_eq!(kinds("-1 -2 - -3"), all(&[Number, Minus, Number, Minus, Number]));
    assert_eq!(kinds("\na -\n\n1\n\n"), all(&[Name, Minus, Number, End]));
    assert_eq!(kinds("<abc>"), all(&[Enter, First, Later, Later, Leave]));
    // A callback's own variant counts, and an error is like the start.
    assert_eq!(kinds(")-1]-1"), all(&[Close, Minus, Number, Minus, Number]));
    assert_eq!(kinds("a?-1"), [Some(Name), None, Some(Number)]);
}

#[test]
fn rewinding_and_reading_again_restore_the_token_before() {
    let mut lex = Token::lexer("a -1");
    lex.next();
    let after_name = lex.checkpoint();
    assert_eq!(lex.next(), Some(Ok(Token::Minus)));
    assert_eq!((lex.relex(TokenMode::Initial), lex.gap()), (Some(Ok(Token::Minus)), 1..2));
    lex.rewind(after_name);
    assert_eq!((lex.gap(), lex.clone().next()), (0..0, Some(Ok(Token::Minus))));
}

#[test]
fn every_entry_point_agrees() {
    const PIECES: [&str; 14] =
        ["a", "bc", "1", "-", "-", " ", "  ", "\n", ")", "]", "@", "?", "<x", ">"];
    let mut random = Random::new(13);
    for len in (0..200).map(|round| if round < 4 { 150_000 } else { round / 4 }) {
        let source: String = (0..len).map(|_| PIECES[random.below(PIECES.len())]).collect();
        let expected: Items =
            Token::lexer(&source).spanned().map(|(it, at)| (it.ok(), at)).collect();

        let (mut lex, buffer, mut end) = (Token::lexer(&source), Token::tokenize(&source), 0);
        for (index, (token, span)) in expected.iter().enumerate() {
            assert_eq!(lex.peek().map(|it| it.as_ref().ok()), Some(token.as_ref()));
            assert_eq!((&lex.next().unwrap().ok(), &lex.span()), (token, span));
            assert_eq!((lex.gap(), buffer.gap(index)), (end..span.start, end..span.start));
            end = span.end;
        }
        assert_eq!((lex.next(), lex.gap()), (None, end..source.len()));
        assert_eq!(buffer.gap(buffer.len()), end..source.len());

        for width in lexgen::__private::Width::available() {
            let mut items = Items::new();
            Token::lexer(&source)
                .scan_until(usize::MAX, Some(width), |it, at| items.push((it.ok(), at)));
            assert_eq!(items, expected);
        }
        #[cfg(feature = "rayon")]
        {
            let tokens = Token::par_tokenize(&source);
            assert!(tokens.iter().map(|(it, at)| (it.ok().cloned(), at)).eq(expected.clone()));
        }

        let (mut stream, mut items) = (Token::stream(), Items::new());
        for piece in source.as_bytes().chunks(1 + len % 7).map(Some).chain([None]) {
            match piece {
                Some(piece) => stream.feed(piece),
                None => stream.finish(),
            }
            items.extend(std::iter::from_fn(|| stream.next_token()).map(|(it, at)| (it.ok(), at)));
        }
        assert_eq!(items, expected, "{source:?}");

        let at = random.below(source.len() + 1);
        let mut edited =
            Incremental::<Token>::new(&*format!("{}a{}", &source[..at], &source[at..]), ());
        edited.edit(&*source, at..at + 1, 0);
        assert!(edited.iter().map(|(it, at)| (it.cloned(), at)).eq(expected), "{source:?}");
    }
}

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

#[derive(Lex, Debug, PartialEq)]
#[lex(skip = " +", extras = usize)]
enum Counted<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token("#", count)]
    Count(usize),
}

fn count<'s>(lex: &mut Lexer<'s, Counted<'s>>) -> usize {
    CALLS.set(CALLS.get() + 1);
    lex.extras += 1;
    lex.extras
}

#[test]
fn a_peeked_token_is_kept_until_the_extras_change() {
    let mut lex = Counted::lexer("# #");
    for _ in 0..3 {
        assert_eq!(lex.peek(), Some(&Ok(Counted::Count(1))));
    }
    assert_eq!((lex.extras, lex.next(), lex.extras), (0, Some(Ok(Counted::Count(1))), 1));
    assert_eq!(CALLS.get(), 1);
    lex.peek();
    lex.extras = 10;
    assert_eq!(lex.peek(), Some(&Ok(Counted::Count(11))));
    lex.extras = 20;
    assert_eq!((lex.next(), lex.extras), (Some(Ok(Counted::Count(21))), 21));
}

#[derive(Lex)]
#[lex(skip = r"/\*([^*]|\*+[^*/])*\*+/")]
enum Light<'s> {
    #[regex("[a-z/]")]
    Letter(#[allow(dead_code)] &'s str),
}

#[test]
fn a_plain_lexer_is_small_and_lets_its_source_go() {
    assert!(size_of::<Lexer<Light>>() <= 128, "{}", size_of::<Lexer<Light>>());
    let source = String::from("a");
    let mut lex = Light::lexer(&source);
    assert!(lex.peek().is_some());
    drop(source);
}
