//! Holds each folder to the imports that the tables in `docs/architecture.md` allow it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

type Names = BTreeSet<String>;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// By folder: the last cell of its row, in the table under the heading that names the package.
fn listed(package: &str) -> BTreeMap<String, Names> {
    let page = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let lines = page.lines().skip_while(|line| !(line.starts_with('#') && line.contains(package)));
    let rows = lines.skip_while(|line| !line.starts_with("| Folder")).skip(2);
    let names = |cell: &str| -> Names {
        let quoted = cell.split('`').skip(1).step_by(2);
        quoted.map(|name| name.trim_end_matches('/').replace(".rs", "")).collect()
    };
    let mut listed = BTreeMap::new();
    for row in rows.take_while(|line| line.starts_with('|')) {
        let cells: Vec<_> = row.trim_matches('|').split('|').collect();
        listed.extend(names(cells[0]).into_iter().map(|it| (it, names(cells[cells.len() - 1]))));
    }
    listed
}

/// The top-level modules that the code in a file or a folder names.
fn imports(path: &Path) -> Names {
    if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .flat_map(|entry| imports(&entry.unwrap().path()))
            .collect();
    }
    if path.ends_with("tests.rs") {
        return Names::new();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code = code.take_while(|line| !line.starts_with("mod tests {"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    let first = |path: &str| path.chars().take_while(|&c| c.is_lowercase() || c == '_').collect();
    paths.map(first).collect()
}

fn check(package: &str) {
    let listed = listed(package);
    for entry in root().join(package).join("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name == "lib" {
            continue;
        }
        assert!(listed.contains_key(name), "the architecture page lacks `{name}` of {package}");
        let mut allowed = vec![name, "util"];
        let mut visited = 0;
        while let Some(&known) = allowed.get(visited) {
            let new = listed[known].iter().map(String::as_str);
            allowed.extend(new.filter(|name| !allowed.contains(name)).collect::<Vec<_>>());
            visited += 1;
        }
        for import in imports(&path) {
            assert!(allowed.contains(&&*import), "`{name}` of {package} imports `crate::{import}`");
        }
    }
}

#[test]
fn the_generator_keeps_to_its_layout() {
    check("lexgen-core");
}

#[test]
fn the_runtime_keeps_to_its_layout() {
    check("lexgen-runtime");
}
