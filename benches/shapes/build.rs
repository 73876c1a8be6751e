use std::path::Path;
use std::{env, fs};

use lexgen_bench_rules::{LANGUAGES, lexgen_enum};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let plain = LANGUAGES.iter().filter(|language| ["c", "json"].contains(&language.name));
    let modules: String =
        plain.map(|it| format!("pub mod {} {{\n{}}}\n", it.name, lexgen_enum(it, &[]))).collect();
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("plain.rs"), modules).unwrap();
}
