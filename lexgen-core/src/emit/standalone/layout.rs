//! Formats generated tokens for people to read.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use crate::emit::HeldBack;
use crate::spec::diagnostic::{Diagnostic, Location};

/// How many characters of a table go on one line.
const TABLE_WIDTH: usize = 80;

pub(super) fn items(tokens: TokenStream, held_back: &HeldBack) -> Result<String, Diagnostic> {
    let file = syn::parse2(with_runs(tokens)).map_err(|error| {
        let std::ops::Range { start, end } = error.span().byte_range();
        Diagnostic::error(Location { start, end }, format!("syntax error in Rust code: {error}"))
    })?;
    let mut text = String::new();
    let mut held_back = held_back.0.iter();
    for line in prettyplease::unparse(&file).lines() {
        let margin = line.strip_suffix(HeldBack::MARK).filter(|margin| margin.trim().is_empty());
        match margin.and_then(|margin| Some((margin, held_back.next()?))) {
            Some((margin, (name, bytes))) => write_table(margin, name, bytes, &mut text),
            None => wrap_table(line, &mut text),
        }
        text.push('\n');
    }
    Ok(text)
}

fn inside(group: &Group, change: fn(TokenStream) -> TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), change(group.stream()));
    changed.set_span(group.span());
    changed.into()
}

/// Drops `__lexgen::` and the `__` of names, for a module that holds no code of the user's and imports all of it.
pub(super) fn unqualified(tokens: TokenStream) -> TokenStream {
    let (mut kept, mut tokens) = (Vec::new(), tokens.into_iter());
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Group(group) => kept.push(inside(group, unqualified)),
            TokenTree::Ident(name) if name == "__lexgen" => drop(tokens.nth(1)),
            TokenTree::Ident(name)
                if name.to_string().starts_with("__")
                    && name != "__LexgenAutomaton"
                    && name != "__lexgen_held_back" =>
            {
                kept.push(Ident::new(&name.to_string()[2..], name.span()).into());
            }
            _ => kept.push(token),
        }
    }
    kept.into_iter().collect()
}

/// Writes each table that has long runs of one byte as those runs, which the compiler unpacks.
fn with_runs(tokens: TokenStream) -> TokenStream {
    const LENS: std::ops::RangeInclusive<usize> = 128..=8192;
    let packed = |literal: &Literal| {
        let is_ours = literal.span().byte_range().is_empty();
        let syn::Lit::ByteStr(table) = is_ours.then(|| syn::Lit::new(literal.clone()))? else {
            return None;
        };
        let table = Some(table.value()).filter(|it| LENS.contains(&it.len()))?;
        let runs = table.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(u8::MAX.into()));
        let pairs: Vec<_> = runs.flat_map(|run| [run[0], run.len() as u8]).collect();
        let (len, text) = (crate::emit::number(table.len()), Literal::byte_string(&pairs));
        (2 * pairs.len() < table.len()).then(|| quote!((const { &__lexgen::runs::<#len>(#text) })))
    };
    let changed = tokens.into_iter().map(|token| match &token {
        TokenTree::Group(group) => inside(group, with_runs).into(),
        TokenTree::Literal(literal) => packed(literal).unwrap_or_else(|| token.clone().into()),
        _ => TokenStream::from(token),
    });
    changed.collect()
}

fn write_table(margin: &str, name: &str, bytes: &[u8], out: &mut String) {
    *out += &format!("{margin}static {name}: [__lexgen::u8; {}] = *b\"", bytes.len());
    let mut next_break = 0;
    for &byte in bytes {
        if out.len() >= next_break {
            out.extend(["\\\n", margin, "    "]);
            next_break = out.len() + TABLE_WIDTH;
        }
        let digit = |value: u8| char::from(b"0123456789abcdef"[usize::from(value & 15)]);
        match byte {
            0 => out.push_str("\\0"),
            b'!'..=b'~' if byte != b'"' && byte != b'\\' => out.push(byte.into()),
            _ => {
                out.push_str("\\x");
                out.push(digit(byte >> 4));
                out.push(digit(byte));
            }
        }
    }
    out.push_str("\";");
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

/// Deep code with a tab for each level, which saves a third of it. No line may start inside a
/// string, but after a `\`.
pub(super) fn with_tabs(code: &str) -> String {
    let mut text = String::new();
    for line in code.lines().filter(|line| !line.is_empty()) {
        let rest = line.trim_start_matches(' ');
        text.extend(std::iter::repeat_n('\t', (line.len() - rest.len()) / 4));
        text.extend([rest.trim_end_matches(' '), "\n"]);
    }
    text
}
