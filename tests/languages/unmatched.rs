//! Fallbacks, long errors and closers that are patterns stay linear, with an allocator or without.

use lexgen::Lex;

const LEN: usize = 200_000;

#[derive(Lex, Debug, PartialEq)]
enum Markup {
    #[regex(r"<!--[^>]*-->")]
    Comment,
    #[fenced(r"(=+)\[", close = r"\1>")]
    #[fenced(r"(~+)\[", close = r"\]\1\]")]
    Block,
    #[fallback]
    Text,
}

#[derive(Lex, Debug, PartialEq)]
#[lex(recover = "token")]
enum Quoted {
    #[regex(r"'([^'\\]|\\n)*'")]
    Text,
}

fn only<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> Option<T> {
    let mut lexer = T::lexer(text);
    let token = lexer.next().unwrap().ok();
    assert_eq!(lexer.span(), 0..text.len());
    token
}

#[test]
fn a_fallback_over_many_long_failures_takes_linear_time() {
    assert_eq!(only(&"<!--".repeat(LEN / 4)), Some(Markup::Text));
}

#[test]
fn many_mistakes_in_one_token_take_linear_time() {
    assert_eq!(only::<Quoted>(&format!("'{}'", r"a\q".repeat(LEN / 3))), None);
}

#[test]
fn a_long_fence_takes_linear_time() {
    let fence = "~".repeat(LEN / 4);
    let text = format!("{fence}[{}]{fence}]", "]~~~".repeat(LEN / 4));
    assert_eq!(only(&text), Some(Markup::Block));

    // Each `=` may start the closer, which takes more room than there is without an allocator.
    let text = format!("{}[{}>", "=".repeat(LEN / 4), "=".repeat(LEN));
    assert_eq!(only(&text), cfg!(feature = "alloc").then_some(Markup::Block));
}
