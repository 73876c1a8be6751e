//! Finds the modules that a file doesn't use, going by the names in the code.

use lexgen_runtime::source::FILES;

use super::Needs;
use super::tree::{Item, Module, reexported_module};
use crate::hash::Map;

/// Among top-level modules, a path says exactly what is needed.
pub(super) fn unused_modules(needs: Needs) -> Vec<&'static str> {
    let module_of = |path: &'static str| path.split(['/', '.']).next().unwrap_or(path);
    let mut unused: Vec<_> = FILES.iter().map(|&(path, _)| module_of(path)).collect();
    let mut waiting = match needs {
        Needs::Modules(names) => names.to_vec(),
        Needs::Derive => return vec!["listing", "scanner"],
    };
    while let Some(needed) = waiting.pop() {
        if unused.contains(&needed) {
            unused.retain(|&name| name != needed);
            for (_, text) in FILES.iter().filter(|(path, _)| module_of(path) == needed) {
                waiting.extend(text.split("crate::").skip(1).filter_map(|path| words(path).next()));
            }
        }
    }
    unused
}

/// The engine's parts are used through re-exports and methods, so any name they define counts.
pub(super) fn trim_engine(root: &mut Module, user: &[String]) {
    let mut code = Words::default();
    user.iter().for_each(|text| add_code(text, &mut code));
    let mut engine = None;
    for item in &mut root.items {
        let Item::Inline { name, module, .. } = item else { continue };
        if name == "engine" {
            engine = Some(module);
        } else {
            add_code(&module.text(), &mut code);
        }
    }
    let Some(engine) = engine else { return };
    let mut unused = Vec::new();
    for item in &engine.items {
        match item {
            Item::Inline { name, module, .. } => {
                let own_lines = module.items.iter().filter(|item| matches!(item, Item::Lines(_)));
                unused.push((name.clone(), own_lines.map(Item::text).collect::<String>(), module));
            }
            Item::Lines(lines) if reexported_module(lines).is_none() => add_code(lines, &mut code),
            Item::Lines(_) => {}
        }
    }
    while let Some(index) = unused.iter().position(|(_, text, _)| is_used(text, &code)) {
        add_code(&unused.remove(index).2.text(), &mut code);
    }
    let unused: Vec<_> = unused.into_iter().map(|(name, ..)| name).collect();
    engine.items.retain(|item| {
        let name = match item {
            Item::Lines(lines) => reexported_module(lines),
            Item::Inline { name, .. } => Some(name.as_str()),
        };
        unused.iter().all(|dropped| Some(dropped.as_str()) != name)
    });
}

type Words = Map<String, ()>;

/// Passes over comments, and the lines that lie wholly inside a table.
fn add_code(text: &str, code: &mut Words) {
    let is_table = |line: &str| line.ends_with('\\') && !line.contains('"');
    let is_code = |line: &&str| !is_table(line) && !line.trim_start().starts_with("//");
    for word in text.lines().filter(is_code).flat_map(words) {
        if !code.contains_key(word) {
            code.insert(word.to_owned(), ());
        }
    }
}

fn is_used(module: &str, code: &Words) -> bool {
    let mut names = offered_names(module).peekable();
    // One that offers no name holds implementations of traits.
    names.peek().is_none() || names.any(|name| code.contains_key(name))
}

/// The public items of some code, and the public methods that it adds to types from elsewhere.
fn offered_names(text: &str) -> impl Iterator<Item = &str> {
    let mut is_foreign_impl = false;
    text.lines().flat_map(move |line| {
        if line.starts_with("impl") {
            let is_own = |word| {
                ["struct", "enum"].iter().any(|kind| mentions(text, &format!("{kind} {word}")))
            };
            is_foreign_impl = !words(line).any(is_own);
        }
        let line = line.strip_prefix("    ").filter(|_| is_foreign_impl).unwrap_or(line);
        let keywords =
            ["super", "crate", "const", "static", "fn", "struct", "enum", "trait", "type"];
        let declaration = line.strip_prefix("pub").unwrap_or_default();
        // A re-export offers all the names after its path.
        let (names, count) = match declaration.contains(" use ") {
            true => (declaration.rsplit("::").next().unwrap_or_default(), usize::MAX),
            false => (declaration, 1),
        };
        words(names).filter(move |word| !keywords.contains(word)).take(count)
    })
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| !is_word(c)).filter(|word| !word.is_empty())
}

fn mentions(code: &str, name: &str) -> bool {
    code.match_indices(name).any(|(at, _)| {
        !code[..at].ends_with(is_word) && !code[at + name.len()..].starts_with(is_word)
    })
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
