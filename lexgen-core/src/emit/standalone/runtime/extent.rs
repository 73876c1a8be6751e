//! Where a piece of Rust ends that an attribute stands on.

use crate::emit::text::depth_change;
use crate::syntax::flex::code::Token;

/// The number of tokens in the first one, or in its group if it is an opening bracket.
pub(super) fn group_len(tokens: &[Token]) -> usize {
    let mut depth = 0;
    let closer = tokens.iter().position(|token| {
        depth += depth_change(token);
        depth <= 0
    });
    closer.map_or(tokens.len(), |index| index + 1)
}

/// The number of tokens in `pub` or `pub(…)`, if they start with that.
pub(super) fn visibility_len(tokens: &[Token]) -> usize {
    match tokens {
        [first, second, ..] if (first.text, second.text) == ("pub", "(") => {
            1 + group_len(&tokens[1..])
        }
        [first, ..] => usize::from(first.text == "pub"),
        [] => 0,
    }
}

/// The number of tokens in the first item, statement, field, variant or match arm.
pub(super) fn target_len(tokens: &[Token]) -> usize {
    let text = |index: usize| tokens.get(index).map_or("}", |token| token.text);
    let mut at = visibility_len(tokens);
    let mut ends_with_block = text(at + 1) == "fn"
        || "fn impl mod struct enum trait macro_rules if for while loop match {"
            .split(' ')
            .any(|word| word == text(at));
    let is_in_list = !ends_with_block
        && !"use let const static type return extern".split(' ').any(|word| word == text(at));
    let is_field = is_in_list && text(at + 1) == ":" && text(at + 2) != ":";
    let mut angles = 0;
    loop {
        let (first, before) = (text(at), text(at.wrapping_sub(1)));
        if matches!(first, ")" | "]" | "}") {
            return at;
        }
        at += group_len(&tokens[at..]);
        match first {
            ";" => return at,
            "," if is_in_list && angles == 0 => return at,
            "<" if is_field => angles += 1,
            ">" if is_field && before != "-" => angles -= 1,
            ">" if is_in_list && before == "=" => ends_with_block = text(at) == "{",
            // A `=` shows that the braces were a pattern's.
            "{" if ends_with_block && !matches!(text(at), "else" | "=" | ",") => return at,
            _ => {}
        }
    }
}

#[test]
fn finds_the_end_whatever_the_layout() {
    for case in [
        "pub(crate) fn f<A, B>(a: [u8; 1]) -> R<A, B> where A: X, { g(); } ▸ fn h() {}",
        "pub const fn f() {} ▸ const A: B = B {};",
        "const A: B<C, D> = B { c }; ▸ x",
        "use a::{b, c}; ▸ use d;",
        "pub struct A<B, C>(B, C); ▸ struct D;",
        "pub a: B<C, fn() -> D, E>, ▸ f: G",
        "Last(A, B) ▸ }",
        "A { b } if c < d => { e } ▸ F => g,",
        "A => B { c }.d(), ▸ E => {}",
        "A => {}, ▸ E => {}",
        "if let A { b } = c { d } else if e { f } else { g } ▸ h()",
        "for a in b { c } ▸ (d, e) = f;",
        "a.b(|c, d| e); ▸ f",
    ] {
        let code = case.replace('▸', "\n");
        let tokens: Vec<_> = crate::syntax::flex::code::significant_tokens(&code).collect();
        assert_eq!(Some(tokens[target_len(&tokens) - 1].end() + 1), case.find('▸'), "{case}");
    }
}
