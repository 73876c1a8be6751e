//! Runs one lexer in every way there is.

use lexgen::__private::{Lend, Width};
use lexgen::{Error, Incremental, Lex, Span, Stream, Tokens};

use super::Item;

/// Where streams are cut, and where the text is edited.
#[derive(Clone, Copy)]
pub struct Plan {
    pub step: usize,
    pub place: usize,
}

pub trait Compared: Copy + PartialEq + Send {
    fn index(self) -> usize;
    fn streamed(input: &[u8], plan: Plan) -> Vec<Item>;
}

pub fn compare<T, S, M>(input: &[u8], expected: &[Item], plan: Plan)
where
    T: Compared + for<'s> Lex<'s, Source = S, Mode = M, Error = Error, Extras = ()>,
    S: Text + ?Sized,
    M: lexgen::__private::Mode,
{
    let source = S::from_bytes(input).unwrap();
    let check = |engine: &str, found: &[Item]| check(engine, found, expected);
    let listed = |tokens: Tokens<T>| -> Vec<_> {
        tokens.iter().map(|(token, span)| (token.ok().map(|token| token.index()), span)).collect()
    };

    check("the iterator", &T::lexer(source).spanned().map(item).collect::<Vec<_>>());
    for width in Width::available().map(Some).chain([None]) {
        let mut found = Vec::new();
        T::lexer(source).scan_until(usize::MAX, width, |t, span| found.push(item((t, span))));
        check(&format!("scan with {width:?}"), &found);
    }
    check("tokenize", &listed(T::tokenize(source)));
    check("par_tokenize", &listed(T::par_tokenize(source)));

    check("the stream", &T::streamed(input, plan));

    // A piece is taken out and put back, which covers both kinds of edit.
    let boundary = |at: usize| (at..input.len()).find(|&at| S::can_cut_before(input[at]));
    let start = boundary(input.len() * plan.place / 256).unwrap_or(input.len());
    let end = boundary(start + plan.step % 16).unwrap_or(input.len());
    let shorter = [&input[..start], &input[end..]].concat();
    let shorter = S::from_bytes(&shorter).unwrap();
    let edited = |tokens: &Incremental<T>| -> Vec<_> {
        tokens.iter().map(|(token, span)| (token.map(|token| token.index()), span)).collect()
    };
    let mut tokens = Incremental::<T>::new(source, ());
    tokens.edit(shorter, start..end, 0);
    self::check("a deletion", &edited(&tokens), &listed(T::tokenize(shorter)));
    tokens.edit(source, start..start, end - start);
    check("an insertion", &edited(&tokens));
}

pub fn streamed<T>(input: &[u8], plan: Plan) -> Vec<Item>
where
    T: Compared + Lex<'static, Extras = ()> + for<'b> Lend<'static, 'b, Token: Compared>,
{
    let (mut stream, mut found) = (Stream::<T>::new(()), Vec::new());
    let (mut rest, mut lengths) = (input, [plan.step % 64, 1, plan.place].into_iter().cycle());
    while !stream.is_done() {
        let piece;
        (piece, rest) = rest.split_at(lengths.next().unwrap().min(rest.len()));
        match piece {
            [] if rest.is_empty() => stream.finish(),
            piece => stream.feed(piece),
        }
        while let Some(token) = stream.next_token() {
            found.push(item(token));
        }
    }
    found
}

fn item<T: Compared, E>((token, span): (Result<T, E>, Span)) -> Item {
    (token.ok().map(T::index), span)
}

fn check(engine: &str, found: &[Item], expected: &[Item]) {
    let same = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
    assert_eq!(found.get(same), expected.get(same), "item {same} of {engine}");
}

pub trait Text: lexgen::Source + Sync + 'static {
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
    fn can_cut_before(byte: u8) -> bool;
}

impl Text for [u8] {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }

    fn can_cut_before(_: u8) -> bool {
        true
    }
}

impl Text for str {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        std::str::from_utf8(bytes).ok()
    }

    fn can_cut_before(byte: u8) -> bool {
        !(0x80..0xC0).contains(&byte)
    }
}
