//! Shortens the names that only the runtime's copy knows: its variables and private members.

use crate::syntax::flex::code::{Kind, Token, significant_tokens};
use crate::util::hash::Map;

#[derive(Default)]
struct Word {
    is_private: bool,
    is_private_function: bool,
    /// It may be a method of the standard library.
    is_called: bool,
    /// Something outside may know it.
    must_stay: bool,
    short: Option<String>,
}

pub(super) fn shortened(code: &str) -> String {
    let tokens: Vec<_> = significant_tokens(code).collect();
    let mut words = words(&tokens);
    let letters = ('a'..='z').map(String::from);
    let pairs = letters
        .clone()
        .flat_map(|first| letters.clone().map(move |second| first.clone() + &second));
    let is_free = |name: &String| !words.contains_key(&**name) && !"as do fn if in".contains(name);
    let mut free = letters.clone().chain(pairs).filter(is_free).collect::<Vec<_>>().into_iter();

    let (mut text, mut copied) = (String::new(), 0);
    for token in &tokens {
        let can_change = |it: &&mut Word| {
            it.is_private && !it.must_stay && (!it.is_called || it.is_private_function)
        };
        let Some(word) =
            words.get_mut(token.text).filter(can_change).filter(|_| token.text.len() > 2)
        else {
            continue;
        };
        word.short = word.short.take().or_else(|| free.next());
        text.extend([&code[copied..token.start], word.short.as_deref().unwrap_or(token.text)]);
        copied = token.end();
    }
    text + &code[copied..]
}

fn words<'a>(tokens: &[Token<'a>]) -> Map<&'a str, Word> {
    let mut words = Map::<_, Word>::default();
    let text = |index: usize| tokens.get(index).map_or("", |token| token.text);
    // Up to here are an attribute, or the variants of an enum, whose fields are all public.
    let mut kept_until = 0;
    for (index, token) in tokens.iter().enumerate() {
        let [third, second, before] = [3, 2, 1].map(|back| text(index.wrapping_sub(back)));
        let (after, next) = (text(index + 1), text(index + 2));
        if token.text == "enum" || token.text == "#" {
            let open =
                (index..tokens.len()).find(|&it| matches!(text(it), "{" | "[")).unwrap_or(index);
            kept_until = kept_until.max(open + super::extent::group_len(&tokens[open..]));
        } else if token.kind == Kind::String {
            // A format may name a variable.
            let names = token.text.split('{').skip(1).filter_map(|it| it.split(['}', ':']).next());
            names.for_each(|name| words.entry(name).or_default().must_stay = true);
        } else if token.kind == Kind::Word {
            let word = words.entry(token.text).or_default();
            let is_private_function =
                [third, second, before] == ["super", ")", "fn"] && token.text.contains('_');
            let is_declared = matches!(before, "let" | "mut") || after == ":" && next != ":";
            word.is_private_function |= is_private_function;
            word.is_private |=
                is_private_function || is_declared && token.text.starts_with(char::is_lowercase);
            word.is_called |=
                before == "." && matches!(after, "(" | ":") || [second, before] == [":", ":"];
            word.must_stay |= index < kept_until
                || matches!(before, "pub" | "mod" | "$" | "'")
                || before == "fn" && !is_private_function
                || [after, next] == [":", ":"]
                || after == "!" && next != "="
                || "self mut dyn impl bool char str usize u16 u32 u64 u128 i32 i64 reg inout"
                    .split(' ')
                    .any(|it| it == token.text);
        }
    }
    words
}
