//! A lexer that is written for logos, built with `lexgen-logos`.

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    At(Span),
    Number,
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(error(Fault, |lex| Fault::At(lex.span())), extras = usize)]
#[logos(skip " +", skip(r"\n", count_line), subpattern digit = "[0-9]")]
enum Token<'a> {
    #[token("let", ignore(case))]
    Let,
    #[regex("[a-z]+")]
    Name(&'a str),
    #[regex("(?&digit)+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("#[^\n]*", logos::skip, allow_greedy = true)]
    Comment,
    #[regex(r"\++", callback = |lex| if lex.slice().len() > 1 { Filter::Emit(2) } else { Filter::Skip })]
    #[regex("-", |_| FilterResult::<u32, Fault>::Error(Fault::Unknown), priority = 9)]
    Signs(u32),
    #[regex("<[a-z]*>")]
    Tag,
    #[token("'")]
    Quote,
}

fn count_line<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Skip {
    lex.extras += 1;
    Skip
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = usize)]
enum Quoted {
    #[regex("[^']+")]
    Text,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(utf8 = false)]
enum Raw {
    #[token(b"\xFF\x00")]
    Mark,
    #[token(b"l\xC3\xA0", ignore(case))]
    There,
}

#[test]
fn tokens_errors_and_extras() {
    let mut lex = Token::lexer("LET lets # x\n7 300 + ++ - <ab?");
    let items: Vec<_> = lex.by_ref().collect();
    let expected = [
        Ok(Token::Let),
        Ok(Token::Name("lets")),
        Ok(Token::Byte(7)),
        Err(Fault::Number),
        Ok(Token::Signs(2)),
        Err(Fault::Unknown),
        Err(Fault::At(26..29)),
        Err(Fault::At(29..30)),
    ];
    assert_eq!(items, expected);
    assert_eq!(lex.extras, 1);
}

#[test]
fn morph_clone_and_bump() {
    let mut lex = Lexer::<Token>::with_extras("'a b' c", 5);
    assert_eq!(lex.next(), Some(Ok(Token::Quote)));
    let mut inner = lex.clone().morph::<Quoted>();
    assert_eq!(inner.next(), Some(Ok(Quoted::Text)));
    inner.bump(1);
    assert_eq!((inner.slice(), inner.remainder(), inner.extras), ("a b'", " c", 5));
    let mut rest: SpannedIter<Token> = inner.morph_map_extras(|lines| lines + 1).spanned();
    assert_eq!(rest.next(), Some((Ok(Token::Name("c")), 6..7)));
    assert_eq!((rest.extras, lex.span()), (6, 0..1));
}

#[test]
fn a_partial_lexer_holds_back_what_may_go_on() {
    let mut lex = Lexer::<Token>::new_partial("a bc");
    assert_eq!([lex.next(), lex.next()], [Some(Ok(Token::Name("a"))), None]);
    assert_eq!(lex.span(), 2..2);
}

#[test]
fn bytes() {
    let mut lex = Raw::lexer(b"\xFF\x00L\xC3\xA0l\xC3\x80");
    assert_eq!([lex.next(), lex.next()], [Some(Ok(Raw::Mark)), Some(Ok(Raw::There))]);
    assert_eq!(lex.next(), Some(Err(())));
    assert_eq!(lex.source().read::<&[u8; 2]>(0), Some(b"\xFF\x00"));
}
