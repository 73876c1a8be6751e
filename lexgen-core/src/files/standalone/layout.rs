//! Formats generated tokens for people to read.

use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Location};

/// How many characters of a table go on one line.
const TABLE_WIDTH: usize = 80;

pub(super) fn items(tokens: TokenStream) -> Result<String, Diagnostic> {
    let file = syn::parse2(tokens).map_err(|error| {
        let std::ops::Range { start, end } = error.span().byte_range();
        Diagnostic::error(Location { start, end }, format!("syntax error in Rust code: {error}"))
    })?;
    let mut text = String::new();
    for line in prettyplease::unparse(&file).lines() {
        wrap_table(line, &mut text);
        text.push('\n');
    }
    Ok(text)
}

/// Breaks a line that holds one long byte string, with the `\` that Rust drops with the line break.
fn wrap_table(line: &str, out: &mut String) {
    let table = line.find("b\"\\").filter(|&start| !line[..start].contains(['"', '\'']));
    let Some(start) = table.filter(|_| line.len() > 2 * TABLE_WIDTH && line.is_ascii()) else {
        return out.push_str(line);
    };
    let margin = &line[..line.len() - line.trim_start().len()];
    let (mut copied, mut at) = (0, start + 2);
    let mut next_break = at;
    while let Some(&byte) = line.as_bytes().get(at).filter(|&&byte| byte != b'"') {
        // Blanks after the break would be dropped too.
        if at >= next_break && byte != b' ' {
            out.extend([&line[copied..at], "\\\n", margin, "    "]);
            (copied, next_break) = (at, at + TABLE_WIDTH);
        }
        at += match line.as_bytes()[at..] {
            [b'\\', b'x', ..] => 4,
            [b'\\', ..] => 2,
            _ => 1,
        };
    }
    out.push_str(&line[copied..]);
}
