use lexgen::{Lex, Lexer, Skip};

use crate::mixture::{self, ByMatch};
use crate::random::{Random, seeds};
use crate::{show, shown};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(modes(Operand, Types), extras = usize, skip(" +", mode(Initial, Operand, Types)))]
enum Token {
    #[regex("[a-z]+", |lex| { lex.extras += 1; lex.extras })]
    Source(usize),
    #[token("/")]
    Slash,
    #[regex("/[^/]+/|[a-z]+", mode = Operand)]
    #[lex(name = "a regex")]
    Error,
    #[token(">>")]
    Shift,
    #[token(">", mode(Initial, Types))]
    Greater,
    #[token("(", push = Initial)]
    #[token(")", pop)]
    Mode,
    #[regex("X|X+Y")]
    Letters,
}

#[test]
fn a_peek_leaves_the_lexer_as_it_was() {
    let mut lexer = Token::lexer("/ ( a");
    lexer.next();
    assert_eq!((lexer.peek().cloned(), lexer.peek_span()), (Some(Ok(Token::Mode)), 2..3));
    assert_eq!((lexer.span(), lexer.remainder(), lexer.open_modes().len()), (0..1, " ( a", 0));
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Token::Source(1))));
    assert_eq!((lexer.extras, lexer.open_modes().len()), (0, 1));
}

#[test]
fn a_peek_follows_changes_of_mode_and_extras() {
    let mut lexer = Token::lexer("/a/ b c");
    assert_eq!(lexer.peek(), Some(&Ok(Token::Slash)));
    lexer.push(TokenMode::Operand).unwrap();
    assert_eq!(lexer.next(), Some(Ok(Token::Error)));
    assert_eq!(lexer.peek(), Some(&Ok(Token::Error)));
    lexer.pop().unwrap();
    assert_eq!(lexer.peek(), Some(&Ok(Token::Source(1))));
    lexer.extras = 10;
    assert_eq!(lexer.next(), Some(Ok(Token::Source(11))));
}

#[test]
fn a_token_is_read_again_in_another_mode() {
    let mut lexer = Token::lexer("/a/ >> /");
    assert_eq!(lexer.next(), Some(Ok(Token::Slash)));
    lexer.peek();
    assert_eq!((lexer.relex(TokenMode::Operand), lexer.span()), (Some(Ok(Token::Error)), 0..3));
    assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    assert_eq!(lexer.relex(TokenMode::Types), Some(Ok(Token::Greater)));
    assert_eq!(lexer.spanned().map(show).collect::<Vec<_>>(), ["Greater 5..6", "Slash 7..8"]);
}

#[test]
fn any_peeking_and_rewinding_gives_the_same_tokens() {
    for seed in seeds(300) {
        let random = &mut Random::new(seed);
        let text = mixture::text(random, 40);
        let expected = shown::<ByMatch>(&text);
        let mut lexer = ByMatch::lexer(&text);
        let (mut index, mut saved) = (0, vec![(0, lexer.checkpoint())]);
        for _ in 0..200 {
            let item = match random.below(12) {
                0 => {
                    saved.push((index, lexer.checkpoint()));
                    lexer = lexer.clone();
                    continue;
                }
                1 => {
                    let checkpoint;
                    (index, checkpoint) = random.pick(&saved).clone();
                    lexer.rewind(checkpoint);
                    continue;
                }
                2..6 => (index, lexer.peek().cloned().map(|item| (item, lexer.peek_span()))),
                _ => {
                    index += 1;
                    (index - 1, lexer.next().map(|item| (item, lexer.span())))
                }
            };
            assert_eq!(item.1.map(show).as_ref(), expected.get(item.0), "{text:?}");
        }
    }
}

#[test]
fn rewinding_at_every_token_takes_linear_time() {
    for piece in ["(", "X"] {
        let source = piece.repeat(100_000);
        let mut lexer = Token::lexer(&source);
        for end in 1..=source.len() {
            let checkpoint = lexer.checkpoint();
            lexer.nth(1);
            lexer.rewind(checkpoint);
            assert!(lexer.peek().is_some() && lexer.next().is_some() && lexer.span().end == end);
            assert_eq!(lexer.open_modes().next_back().is_some(), piece == "(");
        }
    }
}

#[test]
#[should_panic = "a checkpoint from another source"]
fn a_foreign_checkpoint_is_refused() {
    Token::lexer("a").rewind(Token::lexer("a b").checkpoint());
}

#[test]
fn open_modes_can_be_reported_at_the_end() {
    #[derive(Lex, Clone, Debug)]
    #[lex(modes(Inside), at_end = close_all)]
    enum Bracket {
        #[token("[", mode(Initial, Inside), push = Inside)]
        #[token("]", mode(Initial, Inside), pop)]
        Any,
        Unclosed,
    }
    fn close_all(lexer: &mut Lexer<'_, Bracket>) -> Result<Skip, lexgen::Error> {
        for (_, opener) in lexer.open_modes().collect::<Vec<_>>() {
            lexer.enqueue(Bracket::Unclosed, opener)?;
        }
        Ok(Skip)
    }
    assert_eq!(shown::<Bracket>("]")[0], "nothing is open to close at byte 0 0..1");
    assert_eq!(shown::<Bracket>("[[][")[4..], ["Unclosed 0..1", "Unclosed 3..4"]);
    let mut scanned = Vec::new();
    Bracket::scan("[[][", |token, span| scanned.push(show((token, span))));
    assert_eq!(scanned, shown::<Bracket>("[[]["));
}

#[test]
fn whole_input_entry_points_give_the_iterators_tokens() {
    for seed in seeds(10) {
        let text = mixture::text(&mut Random::new(seed), 4000);
        let mut scanned = Vec::new();
        ByMatch::scan(&text, |token, span| scanned.push(show((token, span))));
        assert!(scanned == shown::<ByMatch>(&text), "seed {seed}");
    }
}

#[test]
fn a_callback_for_every_token_sees_each_span_in_a_scan() {
    #[derive(Lex)]
    #[lex(skip = " ", extras = usize, each = |lex, token| { lex.extras += lex.slice().len(); token })]
    enum Counted {
        #[regex("[a-z]+")]
        Word,
    }
    let source = "abc d ".repeat(20_000);
    let mut lexer = Counted::lexer(&source);
    lexer.scan_remainder(|_, _| {});
    assert_eq!(lexer.extras, 80_000);
}

#[test]
fn tokens_have_display_names() {
    let names = [Token::Shift, Token::Error, Token::Source(0), Token::Mode]
        .map(|token| token.display_name());
    assert_eq!(names, ["`>>`", "a regex", "Source", "Mode"]);
}
