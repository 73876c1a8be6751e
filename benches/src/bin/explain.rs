//! How long `lexgen check`, `diff` and `sample` take, as whole processes.
//!
//! Takes the paths of specs. With none, it makes a flex file and a derive of 900 rules each.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Duration;
use std::{env, fs};

use lexgen_bench::{Cell, Race, Result, Table, random_below};

/// Each column's heading and arguments. The spec comes last, and also stands for `SPEC`.
const COMMANDS: [(&str, &str); 4] = [
    ("check ms", "check"),
    ("check -W all ms", "check -W all"),
    ("diff with itself ms", "diff SPEC"),
    ("sample ms", "sample"),
];

fn main() -> ExitCode {
    lexgen_bench::exit(measure())
}

fn measure() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let build = "build --release --package lexgen-cli --target-dir target".split(' ');
    output(Command::new(env!("CARGO")).args(build).current_dir(&root))?;
    let mut specs: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    if specs.is_empty() {
        for (name, text) in [("900-rules.l", flex_spec()), ("900-rules.rs", derive())] {
            specs.push(root.join("target").join(name));
            fs::write(&specs[specs.len() - 1], text)?;
        }
    }

    let headings =
        ["spec", "rules", "minimal states"].into_iter().chain(COMMANDS.map(|(heading, _)| heading));
    let mut table = Table::new("Explaining a spec", headings);
    for spec in &specs {
        let lexgen = |arguments: &str| {
            let arguments = arguments
                .split(' ')
                .map(|word| if word == "SPEC" { spec } else { Path::new(word) });
            output(Command::new(root.join("target/release/lexgen")).args(arguments).arg(spec))
        };
        let report: serde_json::Value =
            serde_json::from_slice(&lexgen("check --stats --format json")?)?;
        let mut cells = Vec::from(
            ["rules", "minimal_states"].map(|key| Cell::whole(report["stats"][key].as_f64())),
        );
        for (_, arguments) in COMMANDS {
            lexgen(arguments)?;
            let printed = || lexgen(arguments).map_or(u64::MAX, |text| text.len() as u64);
            let times = Race::new().add("lexgen", printed).at_least(3, Duration::ZERO).run()?;
            cells.push(Cell::whole(times.seconds("lexgen").map(|seconds| seconds * 1e3)));
        }
        table.row(&spec.file_name().unwrap_or_default().to_string_lossy(), cells);
    }
    println!("{table}");
    Ok(())
}

fn output(command: &mut Command) -> Result<Vec<u8>> {
    let ran = command.output()?;
    let failure = || format!("{command:?} failed: {}", String::from_utf8_lossy(&ran.stderr)).into();
    ran.status.success().then_some(ran.stdout).ok_or_else(failure)
}

/// Rules for names, numbers, strings, comments and blanks, which read the same in both languages.
const COMMON: [&str; 5] = [
    "[a-zA-Z_][a-zA-Z_0-9]*",
    r"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?",
    r"'([^'\\\n]|\\.)*'",
    r"\/\*([^*]|\*+[^*/])*\*+\/",
    r"[ \t\n]+",
];

/// Long enough for 10,000 states. Every tenth is to look ahead.
fn keywords() -> impl Iterator<Item = (String, bool)> {
    let mut random = 7;
    (0..900 - COMMON.len()).map(move |index| {
        let letters = 0..8 + random_below(&mut random, 11);
        let word = letters.map(|_| char::from(b'a' + random_below(&mut random, 26) as u8));
        (word.collect(), index % 10 == 0)
    })
}

fn flex_spec() -> String {
    let keywords = keywords().map(|(word, looks)| word + if looks { r"/[ \t]*\(" } else { "" });
    let rules = keywords.chain(COMMON.map(String::from)).enumerate();
    let rules = rules.map(|(number, pattern)| format!("{pattern} return {number};\n"));
    format!("%option caseless\n%%\n{}", rules.collect::<String>())
}

fn derive() -> String {
    let keywords = keywords().map(|(word, looks)| {
        let condition = if looks { r#", followed_by = r"[ \t]*\(""# } else { "" };
        format!("token({word:?}, ignore_ascii_case{condition})")
    });
    let rules = keywords.chain(COMMON.map(|pattern| format!("regex({pattern:?})"))).enumerate();
    let variants = rules.map(|(number, rule)| format!("#[{rule}] R{number},\n"));
    format!("#[derive(Lex)]\nenum Token {{\n{}}}\n", variants.collect::<String>())
}
