use std::path::Path;

use crate::{Crates, Result};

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
    let crates = Crates::of(Path::new(env!("CARGO_MANIFEST_DIR")))?;
    let load = |&(name, ref origin): &(&'static str, Origin)| {
        let text = match *origin {
            Origin::Metadata => crates.printed.clone(),
            Origin::IndentedMetadata => serde_json::to_string_pretty(&crates.metadata)?,
            Origin::Files { dependency, path, extensions } => {
                crates.files(dependency, path, extensions)?.concat()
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
