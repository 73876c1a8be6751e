//! Finds the modules that a file doesn't use, going by the names in the code.

use lexgen_runtime::source::FILES;

use super::Needs;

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

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| !is_word(c)).filter(|word| !word.is_empty())
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
