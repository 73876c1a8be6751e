//! Drops the modules that a file doesn't use, going by the names in the code.

use std::collections::HashSet;

use super::Needs;
use super::tree::{Item, Module};

pub(super) fn select(root: &mut Module, needs: Needs, user: &str) {
    let wanted: Vec<&str> = match needs {
        Needs::Modules(names) => names.to_vec(),
        Needs::Derive => {
            children(root).map(|(name, _)| name).filter(|&name| !is_for_flex(name)).collect()
        }
    };
    let mut kept: HashSet<_> = wanted.into_iter().map(str::to_owned).collect();
    // Among top-level modules, a path says exactly what is needed.
    keep_needed(root, &mut kept, String::new(), |name, _, code| {
        code.contains(&format!("crate::{name}"))
    });
    kept.insert("__private".to_owned());
    drop_others(root, &kept);

    let outside = children(root).filter(|(name, _)| *name != "engine");
    let code: String = outside.map(|(_, module)| module.text()).chain([user.to_owned()]).collect();
    for item in &mut root.items {
        if let Item::Inline { name, module, .. } = item
            && name == "engine"
        {
            select_engine(module, &code);
        }
    }
}

fn is_for_flex(name: &str) -> bool {
    matches!(name, "scanner" | "listing")
}

/// The engine's parts are used through re-exports and methods, so any name they define counts.
fn select_engine(engine: &mut Module, user: &str) {
    let own = engine.items.iter().filter_map(|item| match item {
        Item::Lines(lines) if reexported_module(lines).is_none() => Some(lines.as_str()),
        _ => None,
    });
    let code = own.chain([user]).collect();
    let mut kept = HashSet::new();
    keep_needed(engine, &mut kept, code, |_, module, code| {
        let text = module.text();
        let mut names = offered_names(&text).peekable();
        // One that offers no name holds implementations of traits.
        names.peek().is_none() || names.any(|name| mentions(code, name))
    });
    drop_others(engine, &kept);
}

/// Adds to `kept` each child that `code` or a kept child needs.
fn keep_needed(
    parent: &Module,
    kept: &mut HashSet<String>,
    mut code: String,
    is_needed: impl Fn(&str, &Module, &str) -> bool,
) {
    let mut waiting: Vec<_> = children(parent).collect();
    while let Some(index) = waiting
        .iter()
        .position(|&(name, module)| kept.contains(name) || is_needed(name, module, &code))
    {
        let (name, module) = waiting.remove(index);
        kept.insert(name.to_owned());
        let text = module.text();
        code.extend(text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")));
    }
}

/// Drops the children that aren't kept, and the re-exports from them.
fn drop_others(parent: &mut Module, kept: &HashSet<String>) {
    let names = children(parent).map(|(name, _)| name.to_owned());
    let dropped: HashSet<_> = names.filter(|name| !kept.contains(name)).collect();
    let stays = |item: &Item| match item {
        Item::Lines(lines) => reexported_module(lines).is_none_or(|name| !dropped.contains(name)),
        Item::Inline { name, .. } => !dropped.contains(name),
    };
    parent.items.retain(stays);
    for item in &mut parent.items {
        if let Item::Inline { name, module, .. } = item
            && name == "__private"
        {
            module.items.retain(stays);
        }
    }
}

fn children(parent: &Module) -> impl Iterator<Item = (&str, &Module)> {
    parent.items.iter().filter_map(|item| match item {
        Item::Inline { name, module, .. } => Some((name.as_str(), module)),
        Item::Lines(_) => None,
    })
}

fn reexported_module(lines: &str) -> Option<&str> {
    let line = lines.lines().find(|line| line.starts_with("pub"))?;
    let path = line.split_once(" use ")?.1;
    path.split("::").find(|&segment| segment != "crate" && segment != "self")
}

/// The public items of some code, and the public methods that it adds to types from elsewhere.
fn offered_names(text: &str) -> impl Iterator<Item = &str> {
    let mut is_foreign_impl = false;
    text.lines().filter_map(move |line| {
        if line.starts_with("impl") {
            let is_own = |word| {
                ["struct", "enum"].iter().any(|kind| mentions(text, &format!("{kind} {word}")))
            };
            is_foreign_impl = !words(line).any(is_own);
        }
        let line = line.strip_prefix("    ").filter(|_| is_foreign_impl).unwrap_or(line);
        let keywords =
            ["super", "crate", "const", "static", "fn", "struct", "enum", "trait", "type"];
        words(line.strip_prefix("pub")?)
            .find(|word| !keywords.contains(word))
            .filter(|&word| word != "use")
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
