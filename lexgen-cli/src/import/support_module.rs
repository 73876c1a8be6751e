//! Makes the module `c` of a ported spec from the items in `support/` that it needs.

use std::collections::HashSet;

use lexgen_core::__private::syntax::flex::code::{Kind, significant_tokens};

const FILES: [&str; 7] = [
    include_str!("support/pointer.rs"),
    include_str!("support/characters.rs"),
    include_str!("support/strings.rs"),
    include_str!("support/numbers.rs"),
    include_str!("support/printing.rs"),
    include_str!("support/scanning.rs"),
    include_str!("support/files.rs"),
];

/// Without files there is nothing to flush.
const PLAIN_EXIT: &str = "pub use std::process::exit;";

/// The parameters and the result of a function, as they are written.
pub fn signature(name: &str) -> Option<(Vec<&'static str>, &'static str)> {
    let start = format!("pub fn {name}(");
    let line =
        FILES.iter().flat_map(|file| file.lines()).find_map(|line| line.strip_prefix(&start))?;
    let (parameters, result) = line.split_once(')')?;
    Some((
        parameters.split(", ").collect(),
        result.trim_start_matches(" -> ").trim_end_matches(['{', ' ']),
    ))
}

struct Item {
    text: String,
    /// What it defines, or for an `impl` the types that it is about.
    names: Vec<String>,
}

fn items() -> Vec<Item> {
    let mut items = Vec::new();
    for file in FILES {
        let (mut start, mut depth, mut head) = (0, 0, Vec::new());
        for token in significant_tokens(file) {
            depth += i32::from(matches!(token.text, "{" | "(" | "["))
                - i32::from(matches!(token.text, "}" | ")" | "]"));
            head.extend((depth == 0 && token.kind == Kind::Word).then_some(token.text));
            if depth > 0 || !matches!(token.text, "}" | ";") {
                continue;
            }
            let keyword =
                head.iter().position(|it| ["fn", "struct", "enum", "trait", "impl"].contains(it));
            let names = keyword.map(|index| {
                if head[index] == "impl" { &head[index..] } else { &head[index + 1..index + 2] }
            });
            let lines = file[start..token.end()].lines().filter(|line| !line.starts_with("//!"));
            let text = lines.collect::<Vec<_>>().join("\n").trim().to_owned();
            items.extend(names.map(|names| Item {
                text,
                names: names.iter().map(|&it| it.to_owned()).collect(),
            }));
            (start, head) = (token.end(), Vec::new());
        }
    }
    items
}

/// Nothing if `code` uses none of it.
pub fn for_code(code: &str) -> Option<String> {
    let words: Vec<_> = significant_tokens(code).map(|it| it.text).collect();
    let mut needed: HashSet<_> =
        words.windows(4).filter(|it| it[..3] == ["c", ":", ":"]).map(|it| it[3]).collect();
    let exits = needed.remove("exit");
    let items = items();
    let is_impl = |item: &Item| item.names[0] == "impl";
    let defined: HashSet<_> =
        items.iter().filter(|it| !is_impl(it)).map(|it| &*it.names[0]).collect();
    let mut is_taken = vec![false; items.len()];
    let is_needed = |item: &Item, needed: &HashSet<&str>| {
        item.names.iter().filter(|it| defined.contains(&***it)).all(|it| needed.contains(&**it))
    };
    while let Some(index) =
        (0..items.len()).find(|&index| !is_taken[index] && is_needed(&items[index], &needed))
    {
        is_taken[index] = true;
        let words: Vec<_> = significant_tokens(&items[index].text).map(|it| it.text).collect();
        // A function counts only where it is called, since variables have such names too.
        let is_use = |it: &&[&str]| {
            !matches!(it[0], "." | ":" | "fn") && it[2] == "("
                || it[1].starts_with(char::is_uppercase)
                || it[0] == ":"
                    && it[2] == "("
                    && !matches!(it[1], "stdin" | "stdout" | "stderr" | "exit")
        };
        needed.extend(words.windows(3).filter(is_use).map(|it| it[1]));
        needed.extend((exits && needed.contains("File")).then_some("exit"));
    }
    let mut texts: Vec<_> =
        items.iter().zip(is_taken).filter(|it| it.1).map(|it| &*it.0.text).collect();
    texts.extend((exits && !needed.contains("exit")).then_some(PLAIN_EXIT));
    let body: String = texts
        .join("\n\n")
        .lines()
        .map(|line| format!("    {line}").trim_end().to_owned() + "\n")
        .collect();
    let head =
        "/// What this spec uses of C's library, in safe Rust.\n#[allow(dead_code)]\npub mod c";
    (!texts.is_empty()).then(|| format!("{head} {{\n{body}}}\n"))
}
