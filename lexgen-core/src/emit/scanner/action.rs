//! The changes made to an action's text.
//!
//! No function can both `return token` and use `?`. So the action's own `return` becomes
//! `break 'token`, which has the same grammar. And `yy.extra.push_str(yy.str())` would borrow all
//! of `yy` and a part of it, so where an action names such a part, the text comes from `yy.matched`.
//! The rest depend on the spec: see [`Style`].

use crate::emit::text::depth_change;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::syntax::flex::code::{Token, significant_tokens};
use crate::syntax::flex::{Code, FlexFile};
use crate::util::sort::SharedSort;

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    /// `print!` goes where the scanner holds its output.
    pub holds_output: bool,
    /// `yy.str()` leaves the action if it fails.
    pub checks_text: bool,
}

pub(super) fn rewrite(code: &str, style: Style) -> String {
    let tokens: Vec<_> = significant_tokens(code).collect();
    let mut edits: Vec<_> =
        own_returns(&tokens).into_iter().map(|index| (tokens[index], "break 'token")).collect();
    let member = |run: &[Token], names: [&str; 2]| {
        run[0].text == "yy" && run[1].text == "." && names.contains(&run[2].text)
    };
    if style.checks_text {
        let calls =
            own_words(&tokens, "yy").into_iter().filter_map(|index| tokens.get(index..index + 3));
        for call in calls.filter(|run| member(run, ["str", "str"])) {
            edits.extend([(call[0], "yy_str"), (call[1], "!"), (call[2], "")]);
        }
    } else if tokens.windows(3).any(|run| member(run, ["extra", "output"])) {
        let reads = tokens.windows(3).filter(|run| member(run, ["text", "str"]));
        edits.extend(reads.map(|run| (run[1], ".matched.")));
    }
    let prints = tokens.windows(2).filter(|run| {
        style.holds_output && super::quiet::is_print(run[0].text) && run[1].text == "!"
    });
    edits.extend(
        prints.map(|run| (run[0], if run[0].text == "print" { "yy_print" } else { "yy_println" })),
    );
    edits.order_by(|(token, _)| token.start);

    let mut text = String::new();
    let mut copied = 0;
    for (token, replacement) in edits {
        text.extend([&code[copied..token.start], replacement]);
        copied = token.end();
    }
    text + &code[copied..]
}

/// Whether an `<<EOF>>` action could go on to something else after giving a token. It can't if its
/// only way out is one plain `return`.
pub(super) fn may_give_several(code: &str) -> bool {
    let tokens: Vec<_> = significant_tokens(code).collect();
    let body = &tokens[usize::from(is_one_block(&tokens))..];
    let [only] = own_returns(body)[..] else { return true };
    let is_statement = only == 0 || matches!(body[only - 1].text, ";" | "}");
    let is_outermost = outer_indices(body, 0).any(|index| index == only);
    !(is_statement && is_outermost) || body.iter().any(|token| token.text == "terminate")
}

pub(super) fn is_one_block(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.text == "{") && group_end(tokens, 0) == tokens.len()
}

/// An action that returns a value needs a token type, and rustc would only say "expected `()`".
pub(super) fn check_returns(file: &FlexFile) -> Result<(), Diagnostic> {
    let returned_value = |code: &Code| {
        let tokens: Vec<_> = significant_tokens(&code.text).collect();
        let has_value = |&index: &usize| {
            let rest: Vec<_> = tokens[index + 1..].iter().take(2).map(|next| next.text).collect();
            !matches!(rest[..], [] | [";" | "}" | "," | ")", ..] | ["(", ")"])
        };
        let token = tokens[own_returns(&tokens).into_iter().find(has_value)?];
        let base = code.location.start;
        Some(Location { start: base + token.start, end: base + token.end() })
    };
    let untyped = file.actions.iter().filter(|_| file.options.token_type.is_none());
    untyped.filter_map(|action| returned_value(&action.code)).next().map_or(Ok(()), |location| {
        Err(Diagnostic::error(location, "this returns a token, but the spec names no token type")
            .with_note("if the actions are C, `lexgen import` ports them and makes the type")
            .with_help("add `%option token=\"Token\"` before the first `%%`"))
    })
}

fn own_returns(tokens: &[Token]) -> Vec<usize> {
    own_words(tokens, "return")
}

/// The indices of each `word` outside closures, functions and async blocks.
fn own_words(tokens: &[Token], word: &str) -> Vec<usize> {
    let text = |index: usize| tokens.get(index).map_or("", |token| token.text);
    let mut returns = Vec::new();
    let mut index = 0;
    while index < tokens.len() {
        let before = if index == 0 { ";" } else { text(index - 1) };
        index = match text(index) {
            found if found == word && before != "#" && (before != "." || word == "return") => {
                returns.push(index);
                index + 1
            }
            "fn" if before != "#" && text(index + 1) != "(" => body_end(tokens, index),
            "async"
                if before != "#" && !text(index + 1).starts_with('|') && text(index + 2) != "|" =>
            {
                body_end(tokens, index)
            }
            "|" if starts_operand(tokens, index) => closure_end(tokens, index),
            _ => index + 1,
        };
    }
    returns
}

/// Whether the token at `index` can't be a binary operator.
fn starts_operand(tokens: &[Token], index: usize) -> bool {
    let openers = "( [ { , ; = : & move async mut return break else in";
    match &tokens[..index] {
        [] => true,
        [.., first, second] if (first.text, second.text) == ("=", ">") => true,
        [.., last] => openers.split(' ').any(|opener| opener == last.text),
    }
}

/// The end of the closure at `start`, or of a pattern that begins with `|`.
fn closure_end(tokens: &[Token], start: usize) -> usize {
    let spells = |index: usize, pair: &str| {
        tokens.get(index..index + 2).is_some_and(|run| [run[0].text, run[1].text].concat() == pair)
    };
    let mut is_in_body = false;
    for index in outer_indices(tokens, start + 1) {
        match tokens[index].text {
            "|" if !is_in_body && spells(index + 1, "->") => return body_end(tokens, index),
            "|" => is_in_body = true,
            "," if is_in_body => return index,
            ";" | ")" | "]" | "}" => return index,
            _ if spells(index, "=>") => return index,
            _ => {}
        }
    }
    tokens.len()
}

/// The end of the first block or statement from `start` on.
pub(super) fn body_end(tokens: &[Token], start: usize) -> usize {
    let body = outer_indices(tokens, start).find(|&index| matches!(tokens[index].text, "{" | ";"));
    body.map_or(tokens.len(), |index| group_end(tokens, index))
}

/// The indices from `start` on, but for what lies after an opening bracket and up to its partner.
fn outer_indices<'a>(tokens: &'a [Token], start: usize) -> impl Iterator<Item = usize> + 'a {
    let within = |index: usize| (index < tokens.len()).then_some(index);
    std::iter::successors(within(start), move |&index| within(group_end(tokens, index)))
}

/// The index after the token at `start`, or after its group if it opens one.
fn group_end(tokens: &[Token], start: usize) -> usize {
    let mut depth = 0;
    let closer = tokens[start..].iter().position(|token| {
        depth += depth_change(token);
        depth <= 0
    });
    closer.map_or(tokens.len(), |len| start + len + 1)
}

#[cfg(test)]
mod tests {
    use super::{Style, may_give_several};

    fn rewrite(code: &str) -> String {
        super::rewrite(code, Style::default())
    }

    #[test]
    fn rewrites_only_the_actions_own_returns() {
        // `RETURN` marks those that must change.
        for case in [
            r#"{ if a || b | c { RETURN X; } f("return", r#return); /* return */ RETURN }"#,
            "let f = |a, b| { return a }; g(|| return 1, RETURN 2); RETURN f(1, 2)",
            "let f = move |a: u8| -> Result<A, B> { return a }; RETURN 1",
            "fn f(a: [u8; 2]) -> u8 { return 1 } let g: fn(u8) = { RETURN 1 };",
            "match x { | A | B => RETURN 1, | C => RETURN 2, D => |x| return x, _ => RETURN 3 }",
            "let _ = async move { return 1 }; a |= { RETURN 2 }; g(async || return 1); RETURN 3",
        ] {
            assert_eq!(
                rewrite(&case.replace("RETURN", "return")),
                case.replace("RETURN", "break 'token")
            );
        }
    }

    #[test]
    fn reads_the_text_apart_from_extra() {
        assert_eq!(rewrite("f(yy.str())"), "f(yy.str())");
        assert_eq!(rewrite("yy.extra.push_str(yy.str())"), "yy.extra.push_str(yy.matched.str())");
    }

    #[test]
    fn a_plain_return_ends_the_input() {
        assert!(!may_give_several("{ if a { log(); } return Eof; }"));
        assert!(!may_give_several("return Eof;"));
        assert!(may_give_several("{ if depth > 0 { return Dedent; } }"));
        assert!(may_give_several("{ if done { terminate!(); } return Dedent; }"));
    }
}
