//! Lexers from crates.io, built on logos and on `lexgen-logos`, on real files of their languages.

use std::cell::RefCell;
use std::io::Write;
use std::path::Path;
use std::process::{Command, ExitCode};

use lexgen_bench::{Cell, Crates, Race, Result, Server, Table};

/// The lexer's crate, and the crate, folder and extension of its input.
const LEXERS: [[&str; 4]; 9] = [
    ["jrsonnet-lexer", "jrsonnet-stdlib", "src", "jsonnet"],
    ["lelwel", "lelwel", "tests", "llw"],
    ["nickel-lang-parser", "nickel-lang-core", "", "ncl"],
    ["rustledger-parser", "beancount-parser", "tests", "beancount"],
    ["spade-ast", "spade-lang", "", "spade"],
    ["starlark_syntax", "starlark_syntax", "testcases", "star"],
    ["wac-parser", "wasip2", "", "wit"],
    ["wdl-grammar", "wdl-format", "tests", "wdl"],
    ["wgsl-parse", "vello_shaders", "", "wgsl"],
];

/// Less text is given several times, so that the pipe's delay doesn't count.
const LEAST_BYTES: usize = 2_000_000;

/// Runs one build of `real/lexers.rs`.
fn start(real: &Path, name: &str) -> Result<Server> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--target-dir"]).arg(real.join("../target/real"));
    Server::start(cargo.current_dir(real.join(name)))
}

fn main() -> ExitCode {
    lexgen_bench::exit(run())
}

fn run() -> Result<()> {
    let real = Path::new(env!("CARGO_MANIFEST_DIR")).join("real");
    let crates = Crates::of(&real.join("on-logos"))?;
    let sides = [start(&real, "on-logos")?, start(&real, "on-lexgen")?].map(RefCell::new);
    let headers = ["crate", "input KB", "logos MB/s", "lexgen MB/s", "lexgen / logos"];
    let mut table = Table::new("Lexers from crates.io", headers);
    for [lexer, holder, folder, extension] in LEXERS {
        let files = crates.files(holder, folder, &[extension])?;
        let len: usize = files.iter().map(String::len).sum();
        let copies = LEAST_BYTES.div_ceil(len);
        for side in &sides {
            for file in files.iter().cycle().take(copies * files.len()) {
                write!(side.borrow_mut().input, "file {lexer} {}\n{file}", file.len())?;
            }
            side.borrow_mut().ask(&format!("run {lexer}"))?;
        }
        let mut race = Race::new();
        for (name, side) in ["logos", "lexgen"].into_iter().zip(&sides) {
            race.add(name, move || {
                side.borrow_mut().ask(&format!("run {lexer}")).expect("it has answered before")
            });
        }
        let times = race.run().map_err(|error| format!("{lexer}: {error}"))?;
        let speed = |name| Cell::whole(times.megabytes_per_second(name, copies * len));
        let ratio = Cell::ratio(times.speedup("lexgen", "logos"));
        table.row(lexer, [Cell::whole(len as f64 / 1e3), speed("logos"), speed("lexgen"), ratio]);
    }
    table.geometric_mean("geometric mean", |_| true);
    println!("{table}");
    Ok(())
}
