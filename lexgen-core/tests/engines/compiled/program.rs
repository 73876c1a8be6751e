//! Writes, builds and runs one program that holds many lexers.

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
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("engines").join(name);
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(folder.join("main.rs"), include_str!("driver.rs")).unwrap();
        std::fs::write(folder.join("lexers.rs"), lexers(subjects)).unwrap();
        std::fs::write(folder.join("runs"), runs(subjects)).unwrap();

        let this = Self { folder, subjects };
        let mut runtime = this.rustc();
        runtime.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("../lexgen-runtime/src/lib.rs"));
        runtime.args(["--crate-type=rlib", "--crate-name=lexgen", "--cap-lints=allow"]);
        for feature in ["std", "alloc", "lexer"].into_iter().chain(is_safe.then_some("safe")) {
            runtime.arg(format!("--cfg=feature=\"{feature}\""));
        }
        this.succeed(&mut runtime);
        this.succeed(this.rustc().args([
            "main.rs",
            "--extern=lexgen=liblexgen.rlib",
            "-Dwarnings",
        ]));
        this
    }

    pub fn run(&self) {
        let mut program = Command::new(self.folder.join("main"));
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
        assert_eq!(progress.lines().count(), self.subjects.len());
    }

    fn rustc(&self) -> Command {
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.current_dir(&self.folder).arg("--edition=2024").arg("--error-format=short");
        rustc.args(std::env::var_os("LEXGEN_OPTIMIZE").map(|_| "-O"));
        rustc
    }

    fn succeed(&self, command: &mut Command) {
        let output = command.output().unwrap();
        let errors: String = String::from_utf8_lossy(&output.stderr).chars().take(6_000).collect();
        assert!(output.status.success(), "in {}:\n{errors}", self.folder.display());
    }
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
