//! The `main.rs` of a program of mixed derives. It is no module of the tests.
//!
//! Prints the items of each input on a line, once it has seen that every entry point gives them.

use lexgen::{Error, Incremental, Lex, Span, Stream};

// A macro, since no bounds on a function can say that the tokens borrow nothing.
macro_rules! run { ($token:ty, $inputs:expr) => {{
    type T = $token;
    let (mut edited, mut old) = (Incremental::<T>::new("", ()), "");
    for input in $inputs {
        let items: Vec<(Result<T, Error>, Span)> = T::lexer(input).spanned().collect();
        assert!(T::tokenize(input).into_iter().collect::<Vec<_>>() == items, "tokenize on {input:?}");

        let (mut lexer, mut found) = (T::lexer(input), Vec::new());
        while lexer.peek().is_some() {
            found.push((lexer.next().unwrap(), lexer.span()));
        }
        assert_eq!(found, items, "peek on {input:?}");

        for len in [1, 5] {
            let (mut stream, mut found) = (Stream::<T, [u8; 64]>::new(()), Vec::new());
            for piece in input.as_bytes().chunks(len).map(Some).chain([None]) {
                match piece {
                    Some(piece) => assert_eq!(stream.feed_some(piece), piece.len()),
                    None => stream.finish(),
                }
                found.extend(std::iter::from_fn(|| stream.next_token()));
            }
            assert_eq!(found, items, "pieces of {len} of {input:?}");
        }

        let same = |pair: &(char, char)| pair.0 == pair.1;
        let front: usize = old.chars().zip(input.chars()).take_while(same).map(|it| it.0.len_utf8()).sum();
        let pairs = old[front..].chars().rev().zip(input[front..].chars().rev());
        let back: usize = pairs.take_while(same).map(|it| it.0.len_utf8()).sum();
        edited.edit(input, front..old.len() - back, input.len() - back - front);
        let expected = items.iter().map(|(item, span)| (item.as_ref().ok(), span.clone()));
        assert!(edited.iter().eq(expected), "the edit from {old:?} to {input:?}");
        old = input;

        for (item, span) in items {
            print!("{} {span:?};", item.map_or("error".to_owned(), |token| format!("{token:?}")));
        }
        println!();
    }
}}}

include!("lexers.rs");
