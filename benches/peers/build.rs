use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use lexgen_bench_rules::{Alphabet, LANGUAGES, Language, flex_spec, logos_enum, re2c_spec};

fn main() {
    println!("cargo::rerun-if-changed=src/consumer.h");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let (generators, missing): (Vec<_>, Vec<_>) =
        GENERATORS.iter().partition(|generator| generator.is_installed());
    let (mut modules, mut lexers, mut starts) = (String::new(), String::new(), String::new());
    for language in &LANGUAGES {
        let name = language.name;
        for (alphabet, view) in [(Alphabet::Bytes, "bytes"), (Alphabet::Text, "text")] {
            modules += &format!("mod {name}_{view} {{\n{}}}\n", logos_enum(language, alphabet));
            lexers += &format!("logos_lexer!({name:?}, {name}_{view}, {view}),\n");
        }
        starts += &format!("{name:?} => starts::<{name}_text::Token>(text),\n");
        for generator in &generators {
            let [checksum, branching] =
                [false, true].map(|branching| generator.compile(language, branching, &out));
            lexers +=
                &format!("c_lexer!({name:?}, {:?}, {checksum}, {branching}),\n", generator.program);
        }
    }
    let missing: Vec<_> = missing.iter().map(|generator| generator.program).collect();
    let code = format!(
        "{modules}
        pub const LEXERS: &[Lexer] = &[{lexers}];
        /// The generators that weren't installed when this crate was built.
        pub const MISSING: &[&str] = &{missing:?};
        /// Where the tokens of `text` start.
        pub fn token_starts(language: &str, text: &str) -> Vec<usize> {{
            match language {{ {starts} _ => panic!(\"no language `{{language}}`\") }}
        }}"
    );
    fs::write(out.join("peers.rs"), code).unwrap();
}

struct Generator {
    program: &'static str,
    spec: fn(&Language) -> String,
    flags: fn(&Language) -> &'static [&'static str],
}

const GENERATORS: [Generator; 2] = [
    // Of plain switches, bit vectors (`-b`) and computed gotos (`-g`), the fastest for each language.
    Generator {
        program: "re2c",
        spec: re2c_spec,
        flags: |language| if language.name == "json" { &["-g"] } else { &["-b"] },
    },
    Generator { program: "flex", spec: flex_spec, flags: |_| &["-Cf", "-8"] },
];

impl Generator {
    fn is_installed(&self) -> bool {
        Command::new(self.program)
            .arg("--version")
            .output()
            .is_ok_and(|output| output.status.success())
    }

    /// Links one lexer with one consumer, and gives the name of its function.
    fn compile(&self, language: &Language, branching: bool, out: &Path) -> String {
        let entry = format!(
            "{}_{}_{}",
            self.program,
            language.name,
            if branching { "branching" } else { "checksum" }
        );
        let (spec, code) = (out.join(format!("{entry}.spec")), out.join(format!("{entry}.c")));
        fs::write(&spec, (self.spec)(language)).unwrap();
        let mut command = Command::new(self.program);
        if self.program == "flex" {
            command.arg(format!("--prefix={entry}_"));
        }
        command.args((self.flags)(language)).arg("-o").args([&code, &spec]);
        assert!(command.status().unwrap().success(), "{command:?} failed");
        cc::Build::new()
            .file(code)
            .include("src")
            .define("ENTRY", entry.as_str())
            .define("BRANCHING", if branching { "1" } else { "0" })
            // Position-independent code would reach flex's globals through a table, which a C program's doesn't.
            .flag_if_supported("-fvisibility=hidden")
            .warnings(false)
            .compile(&entry);
        entry
    }
}
