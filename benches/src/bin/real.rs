//! Lexers from crates.io, built on logos and on `lexgen-logos`, on real files of their languages.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{ChildStdin, ChildStdout, Command, ExitCode, Stdio};

use lexgen_bench::{Cell, Crates, Race, Result, Table};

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

/// One build of `real/lexers.rs`, running. It ends when its input does.
struct Side(ChildStdin, BufReader<ChildStdout>);

impl Side {
    fn start(real: &Path, name: &str) -> Result<Self> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--release", "--target-dir"]).arg(real.join("../target/real"));
        cargo.current_dir(real.join(name)).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = cargo.spawn()?;
        let (input, output) = child.stdin.take().zip(child.stdout.take()).ok_or("no pipes")?;
        Ok(Self(input, BufReader::new(output)))
    }

    fn run(&mut self, lexer: &str) -> Result<u64> {
        self.0.write_all(format!("run {lexer}\n").as_bytes())?;
        let mut line = String::new();
        self.1.read_line(&mut line)?;
        Ok(line.trim().parse()?)
    }
}

fn main() -> ExitCode {
    lexgen_bench::exit(run())
}

fn run() -> Result<()> {
    let real = Path::new(env!("CARGO_MANIFEST_DIR")).join("real");
    let crates = Crates::of(&real.join("on-logos"))?;
    let sides =
        [Side::start(&real, "on-logos")?, Side::start(&real, "on-lexgen")?].map(RefCell::new);
    let headers = ["crate", "input KB", "logos MB/s", "lexgen MB/s", "lexgen / logos"];
    let mut table = Table::new("Lexers from crates.io", headers);
    for [lexer, holder, folder, extension] in LEXERS {
        let files = crates.files(holder, folder, &[extension])?;
        let len: usize = files.iter().map(String::len).sum();
        let copies = LEAST_BYTES.div_ceil(len);
        for side in &sides {
            for file in files.iter().cycle().take(copies * files.len()) {
                write!(side.borrow_mut().0, "file {lexer} {}\n{file}", file.len())?;
            }
            side.borrow_mut().run(lexer)?;
        }
        let mut race = Race::new();
        for (name, side) in ["logos", "lexgen"].into_iter().zip(&sides) {
            race.add(name, move || side.borrow_mut().run(lexer).expect("it has answered before"));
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
