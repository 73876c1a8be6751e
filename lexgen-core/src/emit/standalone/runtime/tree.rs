//! The runtime's files as a tree of modules, without what its features and tests leave out.

use std::borrow::Cow;

use lexgen_runtime::source::FILES;

use super::conditions::{self, Truth};
use crate::emit::text::depth_change;
use crate::syntax::flex::code::significant_tokens;

#[derive(Default)]
pub(super) struct Module {
    pub items: Vec<Item>,
}

pub(super) enum Item {
    /// A top-level item with its attributes and comments, or an empty line.
    Lines(String),
    /// `head` is all that comes before `mod`.
    Inline { head: String, name: String, module: Module },
}

impl Module {
    /// Leaves out the top-level modules that are `unwanted`, and their re-exports.
    pub fn root(unwanted: &[&str], is_safe: bool) -> Self {
        let mut lines = copied_lines(text_of("lib.rs"), is_safe);
        let mut index = 0;
        while index < lines.len() {
            let code = lines[index].trim_start();
            let declared = code.strip_suffix(';').and_then(|code| code.split("mod ").nth(1));
            if declared.or(reexported_module(code)).is_some_and(|name| unwanted.contains(&name)) {
                let end = index + item_len(&lines[index..]);
                let preamble = lines[..index].iter().rev();
                index -= preamble.take_while(|line| is_preamble(line.trim_start())).count();
                lines.drain(index..end);
            } else {
                index += 1;
            }
        }
        let mut root = Self::parse(&lines, "", is_safe);
        // What only a crate can say.
        let is_for_crate = |lines: &str| {
            lines.lines().any(|line| line.starts_with("#![") || line.starts_with("extern crate"))
        };
        root.items.retain(|item| !matches!(item, Item::Lines(lines) if is_for_crate(lines)));
        root.items.dedup_by(|a, b| a.text() == "\n" && b.text() == "\n");
        root
    }

    fn read(path: &str, is_safe: bool) -> Self {
        let folder = path.trim_end_matches("mod.rs").replace(".rs", "/");
        Self::parse(&copied_lines(text_of(path), is_safe), &folder, is_safe)
    }

    fn parse(lines: &[String], folder: &str, is_safe: bool) -> Self {
        let mut items = Vec::new();
        let mut rest = lines;
        while !rest.is_empty() {
            let (item, after) = rest.split_at(item_len(rest));
            items.push(Item::parse(item, folder, is_safe));
            rest = after;
        }
        Self { items }
    }

    /// All its code and comments.
    pub fn text(&self) -> String {
        self.items.iter().map(Item::text).collect()
    }
}

impl Item {
    fn parse(lines: &[String], folder: &str, is_safe: bool) -> Self {
        let Some((index, (visibility, rest))) =
            lines.iter().enumerate().find_map(|(index, line)| {
                let is_outermost = line.starts_with("mod ") || line.starts_with("pub");
                Some((index, line.split_once("mod ").filter(|_| is_outermost)?))
            })
        else {
            return Self::Lines(lines.iter().flat_map(|line| [line, "\n"]).collect());
        };
        let name = rest.trim_end_matches([';', '{', ' ']).to_owned();
        let given_path = |line: &String| Some(line.strip_prefix("#[path = \"")?.replace("\"]", ""));
        let module = if rest.ends_with('{') {
            let inside = lines[index + 1..lines.len() - 1].iter();
            let inside: Vec<_> =
                inside.map(|line| line.get(4..).unwrap_or("").to_owned()).collect();
            Module::parse(&inside, &format!("{folder}{name}/"), is_safe)
        } else {
            let file = lines.iter().find_map(given_path).unwrap_or(format!("{name}.rs"));
            let is_file = FILES.iter().any(|(listed, _)| *listed == format!("{folder}{file}"));
            let file = if is_file { file } else { format!("{name}/mod.rs") };
            Module::read(&format!("{folder}{file}"), is_safe)
        };
        let attributes = lines[..index].iter().filter(|line| given_path(line).is_none());
        let head = attributes.flat_map(|line| [line, "\n"]).chain([visibility]).collect();
        Self::Inline { head, name, module }
    }

    pub fn text(&self) -> String {
        match self {
            Self::Lines(lines) => lines.clone(),
            Self::Inline { module, .. } => module.text(),
        }
    }
}

/// A file that the list lacks is empty here. The runtime's tests find that mistake.
fn text_of(path: &str) -> &'static str {
    FILES.iter().find(|(listed, _)| *listed == path).map_or("", |(_, text)| text)
}

pub(super) fn reexported_module(lines: &str) -> Option<&str> {
    let line = lines.lines().find(|line| line.starts_with("pub"))?;
    let path = line.split_once(" use ")?.1;
    path.split("::").find(|&segment| segment != "crate" && segment != "self")
}

/// The lines of a file with its conditions settled. Examples in its documentation are left out,
/// since the user's `cargo test` would run them.
fn copied_lines(text: &str, is_safe: bool) -> Vec<String> {
    let own_lines: Vec<_> = text.lines().flat_map(split_attribute).collect();
    let lines: Vec<&str> = own_lines.iter().map(AsRef::as_ref).collect();
    let mut kept: Vec<String> = Vec::new();
    let mut is_in_example = false;
    let mut index = 0;
    while let Some(line) = lines.get(index) {
        let code = line.trim_start();
        let mut len = 1;
        if code.starts_with("//") && code.trim_start_matches(['/', '!', ' ']).starts_with("```") {
            is_in_example = !is_in_example;
        } else if code.starts_with("#[cfg(") || code.starts_with("#[cfg_attr(") {
            len += lines[index..].iter().take_while(|line| !line.ends_with(']')).count();
            let attribute: String =
                lines[index..index + len].iter().map(|line| line.trim()).collect();
            let margin = &line[..line.len() - code.len()];
            match conditions::attribute(&attribute, is_safe) {
                Truth::Always => {}
                Truth::If(attribute) => kept.push(format!("{margin}{attribute}")),
                Truth::Never => {
                    len += item_len(&lines[index + len..]);
                    while kept.pop_if(|line| is_preamble(line.trim_start())).is_some() {}
                }
            }
        } else if !is_in_example {
            kept.push(conditions::line(line, is_safe));
        }
        index += len;
    }
    kept
}

/// Puts a `cfg` that shares its line with a field on a line of its own.
fn split_attribute(line: &str) -> impl Iterator<Item = Cow<'_, str>> {
    let code = line.trim_start();
    let margin = &line[..line.len() - code.len()];
    let field =
        code.split_once(")] ").filter(|_| code.starts_with("#[cfg")).map(|(_, field)| field);
    let first = line[..line.len() - field.map_or(0, str::len)].trim_end();
    [first.into()].into_iter().chain(field.map(|field| format!("{margin}{field}").into()))
}

/// Whether the line belongs to the item that follows it.
fn is_preamble(code: &str) -> bool {
    code.starts_with("#[") || code.starts_with("//") && !code.starts_with("//!")
}

/// How many lines the first item, statement or field takes.
fn item_len(lines: &[impl AsRef<str>]) -> usize {
    let margin = |line: &str| line.len() - line.trim_start().len();
    let first = lines.first().map_or("", AsRef::as_ref);
    if first.is_empty() || first.starts_with("//!") || first.starts_with("#![") {
        return lines.len().min(1);
    }
    let (mut depth, mut opener_margin) = (0, 0);
    for (index, line) in lines.iter().map(AsRef::as_ref).enumerate() {
        // An expression at the end of a block ends with the block.
        if depth == 0 && !line.is_empty() && margin(line) < margin(first) {
            return index;
        }
        // A bracket closes at the indentation that it opened at, so what lies deeper needs no look.
        if depth > 0 && margin(line) > opener_margin {
            continue;
        }
        if depth == 0 {
            opener_margin = margin(line);
        }
        let mut last = "";
        for token in significant_tokens(line) {
            depth += depth_change(&token);
            last = token.text;
        }
        let is_level = margin(line) == margin(first);
        if depth == 0 && (last == ";" || is_level && matches!(last, "}" | ",")) {
            return index + 1;
        }
    }
    lines.len()
}
