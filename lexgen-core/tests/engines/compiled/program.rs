//! Writes, builds and runs one program that holds many lexers.
//!
//! For another processor, `LEXGEN_RUSTC` is the compiler, `LEXGEN_RUSTFLAGS` has more flags for `rustc`, and `LEXGEN_RUNNER` the
//! command that runs the program.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_core::__private::pipeline::derive_lex;
use lexgen_core::__private::spec::RuleKind;

use crate::specs::SpecText;

const BACKENDS: [&str; 2] = ["match", "table"];

/// As in `driver.rs`.
pub type Item = [usize; 5];

pub struct Subject {
    pub text: SpecText,
    /// Each input with the items it must give.
    pub runs: Vec<(Vec<u8>, Vec<Item>)>,
}

pub struct Program<'a> {
    folder: PathBuf,
    subjects: &'a [Subject],
}

impl<'a> Program<'a> {
    /// The files stay in the folder `name` under `target/tmp`, to be looked at after a failure.
    pub fn build(name: &str, subjects: &'a [Subject], is_safe: bool) -> Self {
        let files = [
            ("main.rs", include_str!("driver.rs").into()),
            ("lexers.rs", lexers(subjects).into_bytes()),
            ("runs", runs(subjects)),
        ];
        Self { folder: build(name, &files, is_safe), subjects }
    }

    pub fn run(&self) {
        let is_wasm = words_of("LEXGEN_RUSTFLAGS").iter().any(|it| it.contains("wasm32"));
        let mut words = words_of("LEXGEN_RUNNER");
        words.push(
            self.folder.join(if is_wasm { "main.wasm" } else { "main" }).display().to_string(),
        );
        let mut program = Command::new(&words[0]);
        program.args(&words[1..]);
        let output = program.current_dir(&self.folder).output().unwrap();
        // The driver names each lexer before it runs it.
        let progress = String::from_utf8(output.stdout).unwrap();
        assert!(
            output.status.success(),
            "{}\n{} in {}, from {}",
            String::from_utf8_lossy(&output.stderr),
            output.status,
            self.folder.display(),
            self.subjects[progress.lines().count().saturating_sub(1)].text,
        );
        // WebAssembly prints nothing, and traps at a failure.
        assert!(is_wasm || progress.lines().count() == self.subjects.len());
    }
}

pub fn words_of(variable: &str) -> Vec<String> {
    std::env::var(variable).unwrap_or_default().split_whitespace().map(String::from).collect()
}

/// Writes the files, builds `main.rs` with the runtime, and returns their folder.
pub fn build(name: &str, files: &[(&str, Vec<u8>)], is_safe: bool) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("engines").join(name);
    std::fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, content)| std::fs::write(folder.join(name), content).unwrap());
    let rustc = |arguments: &[String]| {
        let mut rustc = Command::new(
            std::env::var_os("LEXGEN_RUSTC")
                .or(std::env::var_os("RUSTC"))
                .unwrap_or("rustc".into()),
        );
        rustc.current_dir(&folder).arg("--edition=2024").arg("--error-format=short");
        rustc
            .args(std::env::var_os("LEXGEN_OPTIMIZE").map(|_| "-O"))
            .args(words_of("LEXGEN_RUSTFLAGS"));
        let output = rustc.args(arguments).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        let errors: String = said
            .lines()
            .filter(|line| line.contains("error"))
            .take(40)
            .collect::<Vec<_>>()
            .join("\n");
        assert!(output.status.success(), "in {}:\n{errors}", folder.display());
    };
    let features = ["std", "alloc", "lexer"].into_iter().chain(is_safe.then_some("safe"));
    let mut runtime: Vec<_> = features.map(|it| format!("--cfg=feature=\"{it}\"")).collect();
    runtime.push(format!("{}/../lexgen-runtime/src/lib.rs", env!("CARGO_MANIFEST_DIR")));
    runtime.extend(
        ["--crate-type=rlib", "--crate-name=lexgen", "--cap-lints=allow"].map(String::from),
    );
    rustc(&runtime);
    rustc(&["main.rs", "--extern=lexgen=liblexgen.rlib", "-Dwarnings"].map(String::from));
    folder
}

/// A module for each subject and back end, and the list `LEXERS`.
fn lexers(subjects: &[Subject]) -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, Subject { text, .. }) in subjects.iter().enumerate() {
        let rules = text.rules.iter().zip(1..).filter(|(rule, _)| rule.kind != RuleKind::Skip);
        let variants: String = rules.map(|(_, number)| format!("R{number} = {number},")).collect();
        list += "[";
        for backend in BACKENDS {
            let source = text.to_enum(&format!("backend = {backend:?}"));
            let derived = derive_lex(source.parse().unwrap());
            writeln!(
                modules,
                "// {}
                #[allow(unused)]
                #[forbid(unsafe_code)]
                mod {backend}_{index} {{
                    #[derive(Clone, Copy)] pub enum Token {{ {variants} }}
                    impl crate::Numbered for Token {{ fn number(self) -> usize {{ self as usize }} }}
                    {derived}
                }}",
                text.title
            )
            .unwrap();
            write!(list, "({backend:?}, lex::<{backend}_{index}::Token>),").unwrap();
        }
        list += "],\n";
    }
    format!("{modules} static LEXERS: &[[(&str, Lex); {}]] = &[{list}];", BACKENDS.len())
}

/// Each list is its length and then its members. Numbers take four bytes.
fn runs(subjects: &[Subject]) -> Vec<u8> {
    let number = |number: usize| (number as u32).to_le_bytes();
    let mut file = Vec::new();
    for subject in subjects {
        file.extend(number(subject.runs.len()));
        for (input, items) in &subject.runs {
            file.extend(number(input.len()));
            file.extend(input);
            file.extend(number(items.len()));
            items.as_flattened().iter().for_each(|&cell| file.extend_from_slice(&number(cell)));
        }
    }
    file
}
