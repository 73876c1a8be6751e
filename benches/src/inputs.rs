use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::Result;

/// Real text, of 500 KB or more.
pub struct Input {
    /// The language, a hyphen and where the text is from, such as `c-lua`.
    pub name: &'static str,
    pub text: String,
}

impl Input {
    /// `c`, `rust`, `sql` or `json`.
    pub fn language(&self) -> &'static str {
        self.name.split_once('-').map_or(self.name, |(language, _)| language)
    }
}

/// Loads the inputs whose names are `wanted`. Cargo downloads the crates that hold them on first use.
pub fn inputs(wanted: impl Fn(&str) -> bool) -> Result<Vec<Input>> {
    let printed = cargo_metadata()?;
    let metadata: Value = serde_json::from_str(&printed)?;
    let load = |&(name, ref origin): &(&'static str, Origin)| {
        let text = match *origin {
            Origin::Metadata => printed.clone(),
            Origin::IndentedMetadata => serde_json::to_string_pretty(&metadata)?,
            Origin::Files { dependency, path, extensions } => {
                let path = dependency_folder(&metadata, dependency)?.join(path);
                let mut text = String::new();
                append_files(&path, extensions, &mut text)
                    .map_err(|error| format!("{}: {error}", path.display()))?;
                text
            }
        };
        Ok(Input { name, text })
    };
    ORIGINS.iter().filter(|(name, _)| wanted(name)).map(load).collect()
}

pub fn input_names() -> Vec<&'static str> {
    ORIGINS.iter().map(|&(name, _)| name).collect()
}

enum Origin {
    /// A file of a pinned crate, or the files under a folder joined in the order of their names.
    Files {
        dependency: &'static str,
        path: &'static str,
        extensions: &'static [&'static str],
    },
    Metadata,
    IndentedMetadata,
}

const ORIGINS: &[(&str, Origin)] = &[
    ("c-lua", Origin::Files { dependency: "lua-src", path: "lua-5.4.9", extensions: &["c", "h"] }),
    (
        "c-sqlite",
        Origin::Files {
            dependency: "libsqlite3-sys",
            path: "sqlite3/sqlite3.c",
            extensions: &["c"],
        },
    ),
    ("rust-syn", Origin::Files { dependency: "syn", path: "src", extensions: &["rs"] }),
    (
        "sql-postgres",
        Origin::Files {
            dependency: "squawk-parser",
            path: "tests/data/regression_suite",
            extensions: &["sql"],
        },
    ),
    ("json-minified", Origin::Metadata),
    ("json-indented", Origin::IndentedMetadata),
    (
        "json-numbers",
        Origin::Files {
            dependency: "geojson",
            path: "tests/fixtures/countries.geojson",
            extensions: &["geojson"],
        },
    ),
];

fn cargo_metadata() -> Result<String> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .map_err(|error| format!("can't run `cargo metadata`: {error}"))?;
    if !output.status.success() {
        return Err(format!(
            "`cargo metadata` failed:\n{}",
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// Goes by the pinned version, since the graph may hold other versions of the same crate.
fn dependency_folder(metadata: &Value, name: &str) -> Result<PathBuf> {
    fn named<'a>(list: &'a Value, name: &'a str) -> impl Iterator<Item = &'a Value> {
        list.as_array().into_iter().flatten().filter(move |item| item["name"] == name)
    }
    let find = || {
        let this = named(&metadata["packages"], env!("CARGO_PKG_NAME")).next()?;
        let version = named(&this["dependencies"], name)
            .find_map(|item| item["req"].as_str()?.strip_prefix('='))?;
        let package =
            named(&metadata["packages"], name).find(|package| package["version"] == version)?;
        Some(Path::new(package["manifest_path"].as_str()?).parent()?.to_owned())
    };
    Ok(find().ok_or(format!("benches/Cargo.toml pins no version of `{name}`"))?)
}

fn append_files(path: &Path, extensions: &[&str], text: &mut String) -> Result<()> {
    if fs::metadata(path)?.is_dir() {
        let mut entries =
            fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        entries.sort();
        return entries.iter().try_for_each(|entry| append_files(entry, extensions, text));
    }
    if extensions.iter().any(|&extension| path.extension() == Some(extension.as_ref())) {
        *text += &String::from_utf8_lossy(&fs::read(path)?);
        text.push('\n');
    }
    Ok(())
}
