//! The files in a package's pinned dependencies, which serve as inputs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::{Result, succeed};

pub struct Crates {
    /// What `cargo metadata` printed.
    pub(crate) printed: String,
    pub(crate) metadata: Value,
    manifest: PathBuf,
}

impl Crates {
    /// Those of the package in `folder`. Cargo downloads them on first use.
    pub fn of(folder: &Path) -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        let output = succeed(cargo.args(["metadata", "--format-version=1"]).current_dir(folder))?;
        let printed = String::from_utf8(output.stdout)?;
        let manifest = folder.join("Cargo.toml");
        Ok(Self { metadata: serde_json::from_str(&printed)?, printed, manifest })
    }

    /// The file at `path` in the crate, or those under it in the order of their names. Each ends
    /// with a line break.
    pub fn files(&self, name: &str, path: &str, extensions: &[&str]) -> Result<Vec<String>> {
        let unpinned = || format!("{} pins no version of `{name}`", self.manifest.display());
        let (path, mut texts) = (self.folder(name).ok_or_else(unpinned)?.join(path), Vec::new());
        read(&path, extensions, &mut texts).map_err(|it| format!("{}: {it}", path.display()))?;
        Ok(texts)
    }

    /// Goes by the pinned version, since the graph may hold other versions of the same crate.
    fn folder(&self, name: &str) -> Option<&Path> {
        fn manifest(package: &Value) -> Option<&Path> {
            package["manifest_path"].as_str().map(Path::new)
        }
        let packages = self.metadata["packages"].as_array()?;
        let this = packages.iter().find(|package| manifest(package) == Some(&self.manifest))?;
        let dependency = this["dependencies"].as_array()?.iter().find(|it| it["name"] == name)?;
        let version = dependency["req"].as_str()?.strip_prefix('=')?;
        let is_pinned = |package: &&Value| {
            let number = package["version"].as_str().and_then(|it| it.split('+').next());
            package["name"] == name && number == Some(version)
        };
        manifest(packages.iter().find(is_pinned)?)?.parent()
    }
}

fn read(path: &Path, extensions: &[&str], texts: &mut Vec<String>) -> Result<()> {
    if fs::metadata(path)?.is_dir() {
        let mut entries =
            fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        entries.sort();
        return entries.iter().try_for_each(|entry| read(entry, extensions, texts));
    }
    if extensions.iter().any(|&extension| path.extension() == Some(extension.as_ref())) {
        texts.push(String::from_utf8_lossy(&fs::read(path)?).into_owned() + "\n");
    }
    Ok(())
}
