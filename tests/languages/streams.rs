use std::borrow::Cow;
use std::io::{self, Read};

use lexgen::{Lex, Lexer, Lines, Span, Stream, Unit};

use crate::mixture::{self, ByMatch, ByTable};
use crate::random::{Random, seeds};
use crate::{show, shown};

/// Feeds `$input` in pieces of up to `$most` bytes, and gives the items as text.
macro_rules! feed {
    ($stream:expr, $input:expr, $random:expr, $most:expr) => {{
        let (mut stream, mut rest, mut items) = ($stream, &$input[..], Vec::new());
        while !stream.is_done() {
            let len = $random.within(1..=$most).min(rest.len());
            rest = &rest[stream.feed_some(&rest[..len])..];
            if rest.is_empty() {
                stream.finish();
            }
            // Sometimes input is added while tokens are waiting.
            while let Some(item) = (!$random.one_in(8)).then(|| stream.next_token()).flatten() {
                items.push(show(item));
            }
        }
        items
    }};
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(modes(Raw), skip = r"\s+")]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    #[regex(r"'[^']*'", |lex| Cow::Borrowed(lex.slice()))]
    Quoted(Cow<'s, str>),
    #[token("@", |lex| lex.span())]
    At(Span),
    #[regex(r"\w+(,\w+)+", split)]
    #[token("!", |lex| lex.enqueue(Token::Quoted(lex.slice().into()), lex.span()))]
    #[token("?", |lex| lex.enqueue(Token::Maybe(Some(lex.slice())), lex.span()))]
    #[token("#", |lex| lex.enqueue(Token::Several(vec![lex.slice()]), lex.span()))]
    List,
    Maybe(Option<&'s str>),
    Several(Vec<&'s str>),
    #[nested("/*", "*/")]
    #[fenced("r(#*)'", "'{1}")]
    #[regex("[^;]+;", mode = Raw)]
    Other,
}

fn split<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Result<(), lexgen::Error> {
    lexer.slice().split(',').try_for_each(|word| lexer.enqueue(Token::Word(word), lexer.span()))
}

#[test]
fn any_cutting_equals_lexing_the_whole() {
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        let text = mixture::text(random, 80);
        let (expected, most) = (shown::<ByMatch>(&text), *random.pick(&[1, 3, 20, 500]));
        assert_eq!(shown::<ByTable>(&text), expected, "{text:?}");
        assert_eq!(feed!(ByMatch::stream(), text.as_bytes(), random, most), expected, "{text:?}");
        assert_eq!(feed!(ByTable::stream(), text.as_bytes(), random, most), expected, "{text:?}");
    }
}

#[test]
fn limits_and_invalid_text_do_not_depend_on_the_cutting_or_the_buffer() {
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        let mut bytes = mixture::text(random, 80).into_bytes();
        for _ in 0..random.below(4) {
            bytes.insert(random.within(0..=bytes.len()), *random.pick(&[0x80, 0xE2, 0xF0, 0xFF]));
        }
        let limit = *random.pick(&[2, 7, 44, 48]);
        let growing = || ByMatch::stream().max_token_len(limit);
        let fixed = Stream::<ByMatch, [u8; 64]>::new(Default::default()).max_token_len(limit);
        let expected = feed!(growing(), bytes, random, 1);
        assert_eq!(feed!(growing(), bytes, random, 5000), expected, "seed {seed}");
        assert_eq!(feed!(fixed, bytes, random, 30), expected, "seed {seed}");
    }
}

#[test]
fn tokens_borrow_and_spans_are_absolute() {
    let random = &mut Random::new(0);
    let text = "é 'a b' @ a,bc,d ! ?".repeat(50);
    assert_eq!(feed!(Token::stream(), text.as_bytes(), random, 5), shown::<Token>(&text));
    let lost = "a queued token borrows what the stream can't keep at byte 0 0..1";
    assert_eq!(feed!(Token::stream(), b"#", random, 1), ["List 0..1", lost]);
}

#[test]
fn a_callback_sees_only_its_match() {
    #[derive(Lex, Debug)]
    enum Nosy {
        #[token("a", |lex| lex.peek().is_none() && lex.remainder().is_empty() && lex.source() == "a")]
        Alone,
    }
    let random = &mut Random::new(0);
    assert_eq!(feed!(Nosy::stream(), b"aa", random, 9), ["Alone 0..1", "Alone 1..2"]);
}

#[test]
fn invalid_utf8_is_a_located_error() {
    let random = &mut Random::new(0);
    let items = feed!(Token::stream(), b"a\xE2\x82b \xF0\x9F", random, 1);
    let expected = [
        r#"Word("a") 0..1"#,
        "invalid UTF-8 at byte 1 1..3",
        r#"Word("b") 3..4"#,
        "invalid UTF-8 at byte 5 5..7",
    ];
    assert_eq!(items, expected);
}

#[test]
fn a_token_past_the_limit_ends_the_stream() {
    let mut reader = Token::reader(b"abc ".chain(io::repeat(b'x'))).max_token_len(3);
    let mut items = Vec::new();
    while reader.fill().unwrap() {
        while let Some(item) = reader.next_token() {
            items.push(show(item));
        }
    }
    assert_eq!(items, [r#"Word("abc") 0..3"#, "token is too long at byte 4 4..7"]);
}

#[test]
fn a_token_comes_as_soon_as_it_is_sure_and_the_parser_can_change_the_mode() {
    let mut stream = Token::stream();
    stream.feed("'a'");
    assert_eq!(stream.next_token().map(show).unwrap(), r#"Quoted("'a'") 0..3"#);
    stream.feed("b");
    assert!(stream.next_token().is_none());
    stream.push(TokenMode::Raw).unwrap();
    stream.feed(" c;");
    assert_eq!(stream.next_token(), Some((Ok(Token::Other), 3..7)));
    assert_eq!(stream.open_modes().collect::<Vec<_>>(), [(TokenMode::Raw, 0..3)]);
}

#[test]
fn huge_tokens_fed_by_the_byte_take_linear_time() {
    let random = &mut Random::new(0);
    let (body, fence) = ("é".repeat(100_000), "#".repeat(70_000));
    let text = format!("{body} /*{body}*/ r{fence}'{body}'{fence} '{body}");
    assert!(feed!(Token::stream(), text.as_bytes(), random, 1) == shown::<Token>(&text));
    let text = "X".repeat(100_000);
    assert_eq!(feed!(ByMatch::stream(), text.as_bytes(), random, 1).len(), 100_001);
}

#[test]
fn a_reader_iterates_knows_its_lines_and_survives_errors() {
    struct Flaky<'a>(&'a [u8], Random);
    impl Read for Flaky<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            match self.1.below(8) {
                0 => Err(io::ErrorKind::Interrupted.into()),
                1 => Err(io::ErrorKind::WouldBlock.into()),
                len => self.0.read(&mut buffer[..len]),
            }
        }
    }
    let text = "é 😀\r\n  if 1..\n".repeat(300);
    let mut reader = ByMatch::reader(Flaky(text.as_bytes(), Random::new(0)));
    let (mut items, mut lines) = (Vec::new(), Lines::new(&*text, Unit::Utf16));
    while let Some(item) = reader.next() {
        match item {
            Ok((token, span)) => {
                assert_eq!(
                    reader.position_of(span.start, Unit::Utf16),
                    Some(lines.position(span.start))
                );
                items.push(show((token, span)));
            }
            Err(error) => assert_eq!(error.kind(), io::ErrorKind::WouldBlock),
        }
    }
    assert_eq!(items, shown::<ByMatch>(&text));
}

#[test]
fn a_reader_believes_in_no_more_than_it_asked_for() {
    struct Boastful;
    impl Read for Boastful {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            buffer.fill(b'a');
            Ok(usize::MAX)
        }
    }
    #[derive(Lex, Debug, PartialEq)]
    enum Letter {
        #[token("a")]
        A,
    }
    let tokens = Letter::reader(Boastful).take(100_000).map(|item| item.unwrap().0);
    assert_eq!(tokens.filter(|token| *token == Ok(Letter::A)).count(), 100_000);
}

#[test]
fn the_limit_holds_for_skipped_text_however_it_is_cut() {
    let random = &mut Random::new(0);
    let text = format!("{0}a{0} b{0}", " ".repeat(60));
    for most in [1, 25, 70, 5000] {
        let items = feed!(Token::stream().max_token_len(60), text.as_bytes(), random, most);
        assert_eq!(items, [r#"Word("a") 60..61"#, "token is too long at byte 61 61..121"]);
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
#[ignore = "reads 5 GB; run it with --release"]
fn spans_are_right_past_four_gigabytes() {
    let (piece, mut stream, mut last) = (" ".repeat((1 << 20) - 1) + "@", Token::stream(), None);
    for _ in 0..5 << 10 {
        stream.feed(&piece);
        last = stream.next_token().map(show);
    }
    assert_eq!(last.unwrap(), "At(5368709119..5368709120) 5368709119..5368709120");
}
