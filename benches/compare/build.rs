use std::path::Path;
use std::{env, fs};

use lexgen_bench_rules::{LANGUAGES, lexgen_enum};

/// Each lexer's module, which is also its arm of `lexers!`, and its options.
const CONFIGURATIONS: [(&str, &[&str]); 3] =
    [("default", &["bytes"]), ("table", &["bytes", "backend = \"table\""]), ("text", &[])];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut modules, mut lexers) = (String::new(), String::new());
    for language in &LANGUAGES {
        let name = language.name;
        for (configuration, options) in CONFIGURATIONS {
            modules +=
                &format!("mod {name}_{configuration} {{\n{}}}\n", lexgen_enum(language, options));
            lexers += &format!("&lexers!({name:?}, {name}_{configuration}, {configuration}),\n");
        }
    }
    let parallel: String = LANGUAGES
        .iter()
        .map(|language| format!("({0:?}, parallel!({0}_default)),", language.name))
        .collect();
    let code = format!(
        "{modules}const OURS: &[&[Lexer]] = &[\n{lexers}];\npub const PARALLEL: &[(&str, Parallel)] = &[{parallel}];\n"
    );
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("lexgen.rs"), code).unwrap();
}
