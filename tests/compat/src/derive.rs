use lexgen::{Change, Checkpoint, Error, ErrorKind, Filter, Incremental, Lex, Lexer, Skip, Span};
use lexgen::{Indentation, Indented, Lines, Position, Reader, Role, Stream, Tokens, Unit};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip = " +", skip(r"\n", count_line), define(digit = "[0-9]"))]
#[lex(extras = usize, modes(Tag), backend = "match", max_states = 1000, crate = lexgen)]
enum Token<'s> {
    #[token("let", ignore_ascii_case)]
    #[token("så", ignore_case)]
    Let,
    #[regex("[a-z]+", followed_by = r"\(", priority = 1)]
    Call(&'s str),
    #[regex("[a-z]+", except = "goto", mode(Initial, Tag))]
    #[lex(name = "a name")]
    Name(&'s str),
    #[regex("(?&digit)+", |lex| lex.slice().parse(), not_followed_by = ":")]
    Int(u8),
    #[regex("(?<hour>(?&digit)+):(?<minute>(?&digit)+)?", and = ".{2,5}")]
    Time { hour: u8, minute: Option<u8> },
    #[regex("[()]", |lex| if lex.slice() == "(" { Filter::Emit(()) } else { Filter::Skip })]
    Open,
    #[token("<", push = Tag)]
    #[token(">", mode = Tag, pop)]
    #[token("!", begin = Tag)]
    Angle,
    #[nested("/*", "*/", skip)]
    #[fenced("r(#*)\"", "\"{1}")]
    Raw,
}

fn count_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    lex.extras += 1;
    Skip
}

#[derive(Lex, Debug, PartialEq)]
#[lex(bytes, error = (), backend = "table", skip = " ")]
enum Byte {
    #[regex(r"[\x80-\xFF]+")]
    High,
}

#[test]
fn every_entry_point_gives_the_tokens() {
    use Token::*;
    let source = "LET SÅ f(1) 9:\n<x> /*/**/*/ r#\"\"\"#";
    let time = Time { hour: 9, minute: None };
    let expected = [Let, Let, Call("f"), Open, Int(1), time, Angle, Name("x"), Angle, Raw];
    let items: Vec<(Result<Token<'_>, Error>, Span)> = Token::lexer(source).spanned().collect();
    assert!(items.iter().map(|(token, _)| token.clone().unwrap()).eq(expected));

    let mut scanned = Vec::new();
    Token::scan(source, |token, span| scanned.push((token, span)));
    assert_eq!(scanned, items);
    let mut triples = Token::lexer(source).triples();
    assert_eq!((triples.nth(1), triples.slice()), (Some(Ok((4, Let, 7))), "SÅ"));

    let list: Tokens<'_, Token<'_>> = Token::tokenize(source);
    assert_eq!((list.len(), list.iter().count(), list.errors().count()), (10, 10, 0));
    assert_eq!((list.get(0), list.span(0), list.slice(0)), (Some(Ok(&Let)), 0..3, "LET"));
}

#[test]
fn a_parser_steers() {
    let mut lex = Token::lexer_with_extras("let\n<a b", 1);
    let start: Checkpoint<'_, Token<'_>> = lex.checkpoint();
    assert_eq!(lex.peek(), Some(&Ok(Token::Let)));
    assert_eq!((lex.peek_span(), lex.next()), (0..3, Some(Ok(Token::Let))));
    assert_eq!(lex.relex(TokenMode::Tag), Some(Ok(Token::Name("let"))));
    assert_eq!((lex.next(), lex.extras), (Some(Ok(Token::Angle)), 2));
    assert!(lex.mode() == TokenMode::Tag && lex.open_modes().eq([(TokenMode::Tag, 4..5)]));
    lex.bump(1);
    assert_eq!((lex.slice(), lex.remainder(), lex.source().len()), ("<a", " b", 8));
    lex.rewind(start);
    assert_eq!(lex.pop().unwrap_err().kind(), ErrorKind::ModeStackEmpty);
    assert_eq!([Token::Name("").display_name(), Token::Open.display_name()], ["a name", "Open"]);
}

#[test]
fn errors_have_a_kind_and_a_place() {
    let source = "é\n256 /*";
    let errors: Vec<Error> = Token::lexer(source).filter_map(Result::err).collect();
    let seen: Vec<_> = errors.iter().map(|error| (error.kind(), error.span())).collect();
    use ErrorKind::{NoMatch, Rejected, Unterminated};
    assert_eq!(seen, [(NoMatch, 0..2), (Rejected, 3..6), (Unterminated, 7..9)]);
    assert_eq!((errors[0].reached(), errors[0].alive().count()), (0, 0));
    assert!(errors[1].to_string().contains(&errors[1].message().to_string()));
    assert_eq!(Lines::new(source, Unit::Chars).position(7), Position { line: 2, column: 5 });
}

#[test]
fn input_arrives_and_changes() {
    let mut stream: Stream<Byte> = Byte::stream().max_token_len(10);
    stream.feed(b"\xFF");
    assert_eq!(stream.next_token(), None);
    stream.finish();
    assert_eq!(stream.next_token(), Some((Ok(Byte::High), 0..1)));

    let reader: Reader<Byte, &[u8]> = Byte::reader(&b"a \xFF"[..]);
    assert!(reader.map(Result::unwrap).eq([(Err(()), 0..1), (Ok(Byte::High), 2..3)]));

    let mut list = Incremental::<Byte>::new(b"\xFF\xFF", ());
    let Change { removed, inserted, .. } = list.edit(b"\xFF \xFF", 1..1, 1);
    assert_eq!((removed, inserted, list.get(1)), (0..1, 0..2, Some((Some(&Byte::High), 2..3))));
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(extras = Indentation, each = Indentation::track, at_end = Indentation::finish)]
enum Outline {
    #[token("-")]
    Item,
    #[token("\n")]
    Break,
    #[regex("(?m)^ +")]
    In,
    Out,
}

impl Indented for Outline {
    const INDENT: Self = Self::In;
    const DEDENT: Self = Self::Out;
    const NEWLINE: Self = Self::Break;

    fn role(&self) -> Role {
        match self {
            Self::In => Role::Margin,
            Self::Break => Role::Break,
            Self::Item | Self::Out => Role::Code,
        }
    }
}

#[test]
fn margins_become_tokens() {
    use Outline::*;
    assert!(Outline::lexer("-\n -\n").eq([Item, Break, In, Item, Break, Out].map(Ok)));
}
