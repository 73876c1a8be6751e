//! A folder to build and run programs in.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct Workshop(PathBuf);

impl Workshop {
    pub fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scanners").join(name);
        if folder.exists() {
            fs::remove_dir_all(&folder).unwrap();
        }
        fs::create_dir_all(&folder).unwrap();
        Self(folder)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    /// Runs a tool, which must succeed, and returns what it said.
    #[track_caller]
    pub fn tool(&self, program: &str, arguments: &str) -> String {
        let other_rustc = std::env::var_os("LEXGEN_RUSTC").filter(|_| program == "rustc");
        let mut command = Command::new(other_rustc.unwrap_or(program.into()));
        let output =
            command.args(arguments.split_whitespace()).current_dir(&self.0).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr).into_owned();
        assert!(
            output.status.success(),
            "{command:?}:\n{said}{}",
            String::from_utf8_lossy(&output.stdout)
        );
        said
    }

    /// Runs a program that was built here.
    pub fn run(&self, program: &str, arguments: &[&str], input: &[u8]) -> Output {
        self.write("input", input);
        let input = File::open(self.path("input")).unwrap();
        Command::new(self.path(program)).args(arguments).stdin(input).output().unwrap()
    }
}

/// A missing tool skips its test, except in CI.
pub fn is_installed(program: &str) -> bool {
    let output = Command::new(program).arg("--version").output();
    let is_there = output.is_ok_and(|output| output.status.success());
    if !is_there {
        assert!(std::env::var_os("CI").is_none(), "CI needs `{program}`");
        eprintln!("skipped: `{program}` isn't installed");
    }
    is_there
}
