use std::cell::Cell;

use lexgen::{Incremental, Lex, Span};

use crate::mixture::{self, ByMatch, ByTable};
use crate::random::{Random, seeds};

macro_rules! check_edits {
    ($token:ident, $seed:expr, $pieces:expr) => {{
        let random = &mut Random::new($seed);
        let mut text = mixture::text(random, $pieces);
        let mut tokens = Incremental::<$token>::new(&*text, Default::default());
        let owned = |(token, span): (Option<&$token>, Span)| (token.cloned(), span);
        for _ in 0..20 {
            let most = if random.one_in(5) { $pieces } else { 2 };
            let start = random.within(0..=text.len());
            let end = random.within(start..=text.len().min(start + 3 * most));
            if text.get(start..end).is_none() {
                continue;
            }
            let (new, old_text) = (mixture::text(random, most), text.clone());
            let mut patched: Vec<_> = tokens.iter().map(owned).collect();
            text.replace_range(start..end, &new);
            let change = tokens.edit(&text, start..end, new.len());

            let fresh: Vec<_> = $token::lexer(&text).spanned().collect();
            let errors = fresh
                .iter()
                .enumerate()
                .filter_map(|(index, (token, _))| Some((index, token.clone().err()?)));
            let context = format!("seed {}: {new:?} for {start}..{end} in {old_text:?}", $seed);
            assert!(tokens.errors(&text).eq(errors), "{context}");
            let fresh: Vec<_> = fresh.into_iter().map(|(token, span)| (token.ok(), span)).collect();
            assert!(tokens.iter().map(owned).eq(fresh.iter().cloned()), "{context}");

            for (_, span) in &mut patched[change.removed.end..] {
                *span =
                    span.start + new.len() - (end - start)..span.end + new.len() - (end - start);
            }
            patched.splice(change.removed, tokens.range(change.inserted).map(owned));
            assert!(patched == fresh, "{context}");
        }
    }};
}

#[test]
fn any_series_of_edits_equals_lexing_afresh() {
    seeds(150).for_each(|seed| check_edits!(ByMatch, seed, 50));
    seeds(60).for_each(|seed| check_edits!(ByTable, seed, 10));
    seeds(4).for_each(|seed| check_edits!(ByMatch, seed, 3000));
}

thread_local! {
    static WORDS_LEXED: Cell<usize> = const { Cell::new(0) };
}

#[derive(Lex, Debug, PartialEq)]
#[lex(modes(Square), skip(" +", mode(Initial, Square)))]
enum Token {
    #[regex("[a-z]+", |_| WORDS_LEXED.set(WORDS_LEXED.get() + 1), mode(Initial, Square))]
    Word,
    #[token("(", mode(Initial, Square), push = Initial)]
    #[token("[", mode(Initial, Square), push = Square)]
    #[token(")", pop)]
    Bracket,
    #[regex("'[^']*'")]
    Quoted,
}

/// The indices removed and inserted, and how many words were lexed.
fn edit(
    tokens: &mut Incremental<Token>,
    text: &mut String,
    replaced: Span,
    new: &str,
) -> (Span, Span, usize) {
    text.replace_range(replaced.clone(), new);
    WORDS_LEXED.set(0);
    let change = tokens.edit(text, replaced, new.len());
    (change.removed, change.inserted, WORDS_LEXED.get())
}

#[test]
fn only_what_an_edit_can_affect_is_lexed() {
    let text = &mut "ab ".repeat(10_000);
    let tokens = &mut Incremental::new(&**text, ());
    assert_eq!(edit(tokens, text, 3001..3001, "x"), (1000..1001, 1000..1001, 1));
    assert_eq!(edit(tokens, text, 3001..3002, " "), (1000..1001, 1000..1002, 2));
    assert_eq!(edit(tokens, text, 6..6, "  "), (2..2, 2..2, 1));
    assert_eq!((tokens.index_at(7), tokens.get(2)), (2, Some((Some(&Token::Word), 8..10))));
    // The lone quote has read to the end, so a second one far away changes it.
    edit(tokens, text, 2..3, "'");
    assert_eq!(edit(tokens, text, 28..29, "'"), (1..10, 1..2, 1));
}

#[test]
fn deep_mode_stacks_take_linear_time() {
    let text = &mut "(a".repeat(60_000);
    let tokens = &mut Incremental::new(&**text, ());
    // Every stack now differs from the old one, and only at its bottom.
    assert_eq!(edit(tokens, text, 0..1, "["), (0..1, 0..1, 60_000));
    for at in (20_001..120_000).step_by(50) {
        let (removed, _, lexed) = edit(tokens, text, at..at + 1, "b");
        assert!(removed == (at..at + 1) && lexed <= 10, "{removed:?} {lexed}");
    }
}

#[test]
#[should_panic = "replacing 0..1 of 2 bytes by 0 doesn't give this text"]
fn an_edit_that_does_not_fit_is_refused() {
    Incremental::<Token>::new("ab", ()).edit("ab", 0..1, 0);
}
