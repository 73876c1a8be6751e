//! The same generated enums, built with logos and with `lexgen-logos`, yield the same.

#![cfg(test)]

/// Each item with its span and the extras after it, up to the first `None`.
type Run = fn(&str, bool) -> Vec<String>;

trait Text: AsRef<[u8]> {
    fn first_is_a(&self) -> bool {
        self.as_ref().starts_with(b"a")
    }
}

impl<T: AsRef<[u8]> + ?Sized> Text for T {}

macro_rules! side {
    ($module:ident, $krate:ident) => {
        #[allow(clippy::all, reason = "generated at random")]
        mod $module {
            use $krate as api;

            use super::{Run, Text};

            fn run<'s, T>(input: &'s T::Source, is_partial: bool) -> Vec<String>
            where
                T: api::Logos<'s, Extras = usize> + std::fmt::Debug,
            {
                let mut lex =
                    if is_partial { api::Lexer::new_partial(input) } else { T::lexer(input) };
                let mut items = Vec::new();
                loop {
                    let item = lex.next();
                    items.push(format!("{item:?} {:?} {}", lex.span(), lex.extras));
                    if item.is_none() {
                        return items;
                    }
                }
            }

            include!(concat!(env!("OUT_DIR"), "/enums.rs"));
        }
    };
}

side!(theirs, original);
side!(ours, logos);

fn compare(is_partial: bool) {
    const PIECES: [&str; 14] =
        ["a", "a", "b", "c", "0", "é", "€", " ", "'", "ab", "bc", "B", "É", "aaaaaaaaaaaaaaaaaa"];
    let (mut rng, mut tokens, mut errors) = (fastrand::Rng::with_seed(2), 0, 0);
    for ((text, theirs), (_, ours)) in theirs::LEXERS.iter().zip(ours::LEXERS) {
        // logos lets an anchor take the end of a partial input for the real end. We wait.
        if is_partial && (text.contains('$') || text.contains(r"\b")) {
            continue;
        }
        for len in (0..400).map(|round| round / 12) {
            let input: String = (0..len).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
            let expected = theirs(&input, is_partial);
            assert_eq!(ours(&input, is_partial), expected, "on {input:?} with\n{text}");
            tokens += expected.iter().filter(|item| item.starts_with("Some(Ok")).count();
            errors += expected.iter().filter(|item| item.starts_with("Some(Err")).count();
        }
    }
    assert!(tokens > 10_000 && errors > 10_000, "{tokens} tokens, {errors} errors");
}

#[test]
fn whole_inputs_give_the_same_items() {
    compare(false);
}

#[test]
fn partial_inputs_give_the_same_items() {
    compare(true);
}

#[test]
fn what_is_not_offered_gets_one_error() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
