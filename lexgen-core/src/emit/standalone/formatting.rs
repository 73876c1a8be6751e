//! Keeps rustfmt from changing a file, so that `lexgen --check` still knows it.
//!
//! A file that `include!` reads can't have an inner attribute, so each item gets its own.

use syn::spanned::Spanned;

use crate::emit::text::Text;
use crate::syntax::flex::code::{Kind, tokens};
use crate::syntax::rust::code::parse_text;
use crate::syntax::rust::limits::Allowance;

/// The items of `code`, with what stands between them laid out as rustfmt does.
pub(super) fn exempt(code: &str) -> String {
    let parsed = Allowance::default().admit(code).and_then(|()| parse_text::<syn::File>(code));
    let Ok(file) = parsed else { return code.to_owned() };
    let mut done = file.attrs.last().map_or(0, |last| last.span().byte_range().end);
    let mut text = code[..done].trim_start().to_owned();
    for item in &file.items {
        let place = item.span().byte_range();
        between(&code[done..place.start], &mut text);
        text += match item {
            // Its own file is still to be formatted.
            syn::Item::Mod(module) if module.content.is_none() => "",
            // The plain attribute would keep paths from naming it.
            syn::Item::Macro(_) if code[place.clone()].contains("macro_export") => {
                "#[cfg_attr(rustfmt, rustfmt::skip)]\n"
            }
            _ => "#[rustfmt::skip]\n",
        };
        text += &code[place.clone()];
        done = place.end;
    }
    between(&code[done..], &mut text);
    text
}

/// Adds the comments in `gap`, after an empty line. One on the last item's line stays there.
fn between(gap: &str, text: &mut String) {
    let (mut comments, mut ends_line) = (Text::default(), text.is_empty());
    for token in tokens(gap) {
        match token.text.strip_prefix("//") {
            Some(_) if !ends_line => text.extend([" ", token.text.trim_end()]),
            Some(_) => comments.line(token.text.trim_end()),
            None if token.kind == Kind::Comment => token
                .text
                .lines()
                .map(str::trim)
                .filter(|it| !it.is_empty())
                .for_each(|it| comments.comment(it)),
            None => ends_line |= token.kind == Kind::Newline,
        }
    }
    if !text.is_empty() {
        *text += "\n\n";
    }
    *text += comments.finish().trim_start();
}
