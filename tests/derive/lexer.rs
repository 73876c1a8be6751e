//! The methods of a lexer, and what its errors tell.

use lexgen::{ErrorKind, Lex, Lexer};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip = r"\s+", extras = usize)]
enum Token<'s> {
    #[regex(r"\p{Alphabetic}+", |lex| { lex.extras += 1; lex.slice() })]
    Word(&'s str),
    #[regex("[0-9]:", counted)]
    Counted(&'s str),
    #[regex(r#""[^"\n]*""#)]
    String,
    #[regex(r#""[^"\n]*`"#)]
    Template,
}

fn counted<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    lex.bump(lex.slice()[..1].parse().unwrap());
    &lex.slice()[2..]
}

#[test]
fn span_slice_and_remainder_follow_the_tokens() {
    let mut lexer = Token::lexer(" où  € ");
    let place =
        |lexer: &Lexer<'static, Token<'static>>| (lexer.span(), lexer.slice(), lexer.remainder());
    assert_eq!(place(&lexer), (0..0, "", " où  € "));
    assert_eq!(lexer.next(), Some(Ok(Token::Word("où"))));
    assert_eq!(place(&lexer), (1..4, "où", "  € "));
    assert!(lexer.next().unwrap().is_err());
    assert_eq!(place(&lexer), (6..9, "€", " "));
    assert_eq!((lexer.next(), lexer.next()), (None, None));
    assert_eq!(place(&lexer), (10..10, "", ""));
    assert_eq!(lexer.source(), " où  € ");
}

#[test]
fn bump_extends_the_token_in_every_engine() {
    let source = "3:a \"b 2:é";
    let expected = [
        (Ok(Token::Counted("a \"")), 0..5),
        (Ok(Token::Word("b")), 5..6),
        (Ok(Token::Counted("é")), 7..11),
    ];
    assert_eq!(Token::lexer(source).spanned().collect::<Vec<_>>(), expected);

    let mut scanned = Vec::new();
    Token::scan(source, |token, span| scanned.push((token, span)));
    assert_eq!(scanned, expected);

    let tokens = Token::tokenize(source);
    let owned = tokens.iter().map(|(token, span)| (token.cloned().map_err(Clone::clone), span));
    assert_eq!(owned.collect::<Vec<_>>(), expected);
}

#[test]
#[should_panic = "inside a character"]
fn bump_refuses_to_split_a_character() {
    Token::lexer("1:é").next();
}

#[test]
#[should_panic = "past the input"]
fn bump_refuses_to_leave_the_input() {
    let mut lexer = Token::lexer("a");
    lexer.next();
    lexer.bump(usize::MAX);
}

#[test]
fn a_clone_goes_on_by_itself() {
    let mut lexer = Token::lexer("a b c");
    lexer.next();
    let mut clone = lexer.clone().spanned();
    assert_eq!(clone.next(), Some((Ok(Token::Word("b")), 2..3)));
    assert_eq!((clone.extras, clone.clone().count(), clone.remainder()), (2, 1, " c"));
    assert_eq!((lexer.extras, lexer.span()), (1, 0..1));
    assert_eq!(lexer.next(), Some(Ok(Token::Word("b"))));
}

#[test]
fn an_error_tells_how_far_it_got_and_what_was_alive() {
    let mut lexer = Token::lexer(" \"ab\n?");
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span(), error.reached()), (ErrorKind::NoMatch, 1..2, 4));
    assert_eq!(error.alive().collect::<Vec<_>>(), ["String", "Template"]);
    assert_eq!(
        error.to_string(),
        "unexpected character `\\n` in String or Template from byte 1 to byte 4"
    );

    assert_eq!(lexer.next(), Some(Ok(Token::Word("ab"))));
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!((error.span(), error.reached(), error.alive().count()), (5..6, 5, 0));
    assert_eq!(error.to_string(), "unexpected character `?` at byte 5");
}

#[test]
fn a_lexer_can_move_to_another_thread() {
    let lexer = Token::lexer("a b");
    assert_eq!(std::thread::spawn(move || lexer.count()).join().unwrap(), 2);
}
