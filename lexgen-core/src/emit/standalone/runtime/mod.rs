//! The runtime as one inline module, made from the runtime's own source.
//!
//! That source is formatted by rustfmt, so it can be read line by line, and keeps its comments.

mod conditions;
mod selection;
mod tree;

use self::tree::{Item, Module};
use crate::emit::text::Text;

#[derive(Clone, Copy)]
pub(super) enum Needs {
    /// These top-level modules, and those that they name.
    Modules(&'static [&'static str]),
    /// All that a derive's user can name.
    Derive,
}

/// `pub mod name { … }`, for the generated code `user`.
pub(super) fn module(name: &str, needs: Needs, _user: &[String], is_safe: bool) -> String {
    let root = Module::root(&selection::unused_modules(needs), is_safe);
    let mut text = Text::default();
    text.open(&format!("pub mod {name} {{"));
    write(&root, 0, &mut text);
    text.close();
    text.finish()
}

fn write(module: &Module, depth: usize, out: &mut Text) {
    let root = if depth == 0 { "self::".to_owned() } else { "super::".repeat(depth) };
    for item in &module.items {
        match item {
            Item::Lines(lines) => out.plain_lines(&relocate(lines, &root)),
            Item::Inline { head, name, module } => {
                out.open(&format!("{head}mod {name} {{"));
                write(module, depth + 1, out);
                out.close();
            }
        }
    }
}

/// Makes paths hold wherever the module lies. `root` leads from the file to the runtime's root.
fn relocate(lines: &str, root: &str) -> String {
    let mut text = String::new();
    let mut copied = 0;
    for (at, _) in lines.match_indices("::") {
        let before = lines[..at].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let replacement = match &lines[before.len()..at] {
            _ if before.ends_with("::") => continue,
            "core" | "alloc" | "std" => "::std::",
            "crate" => root,
            _ => continue,
        };
        text.extend([&lines[copied..before.len()], replacement]);
        copied = at + "::".len();
    }
    text + &lines[copied..]
}
