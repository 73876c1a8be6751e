use std::path::Path;
use std::{env, fs};

use lexgen_bench_rules::{Alphabet, LANGUAGES, lexgen_enum, logos_enum};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let mut code = String::new();
    for language in &LANGUAGES {
        let (ours, theirs) = (lexgen_enum(language, &[]), logos_enum(language, Alphabet::Text));
        code += &format!(
            "mod {} {{ mod ours {{ {ours} }} mod theirs {{ {theirs} }} lexers!(); }}\n",
            language.name
        );
    }
    let rows: Vec<_> = LANGUAGES.iter().map(|it| format!("{}::LEXERS", it.name)).collect();
    code += &format!("const LEXERS: [[Checksum; 3]; {}] = [{}];", rows.len(), rows.join(", "));
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("lexers.rs"), code).unwrap();
}
