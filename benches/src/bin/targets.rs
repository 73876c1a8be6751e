//! WebAssembly in Node, and the instructions that Arm takes under qemu. Arguments are the sections
//! `wasm` and `arm`, and inputs. Rust must have both targets.

use std::cell::RefCell;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use lexgen_bench::{Cell, Filter, Input, Race, Result, Server, Table, succeed};
use lexgen_bench_rules::LANGUAGES;

const WASM: &str = "wasm32-unknown-unknown";
const ARM: &str = "aarch64-unknown-linux-gnu";
/// Each with its build and its lexer.
const OURS: [(&str, usize, usize); 4] =
    [("iterator", 0, 1), ("scan", 0, 2), ("scalar iterator", 1, 1), ("scalar scan", 1, 2)];
/// Inputs are repeated up to this size, so that the pipe's delay doesn't count.
const TIMED_LEN: usize = 4 << 20;
/// qemu logs each instruction, so it gets only the start.
const COUNTED_LEN: usize = 96 << 10;

fn main() -> ExitCode {
    lexgen_bench::exit(run())
}

fn run() -> Result<()> {
    let filter = Filter::from_args(&["wasm", "arm"], &lexgen_bench::input_names())?;
    let inputs = lexgen_bench::inputs(|name| filter.has_row(name))?;
    if filter.has_section("wasm") {
        let programs = [build(WASM, "-Ctarget-feature=+simd128", "")?, build(WASM, "", "")?];
        report("WebAssembly: times as fast as logos", "logos MB/s", &inputs, |input| {
            timed(&programs, input)
        })?;
    }
    if filter.has_section("arm") {
        let linker = "-Clinker=aarch64-linux-gnu-gcc";
        let programs = [build(ARM, linker, "")?, build(ARM, linker, "scalar")?];
        report("Arm: logos's instructions, divided by ours", "logos per byte", &inputs, |input| {
            counted(&programs, input)
        })?;
    }
    Ok(())
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("target/targets")
}

fn build(target: &str, flags: &str, features: &str) -> Result<PathBuf> {
    let own = folder().join(if flags.contains("simd") { "simd" } else { "plain" });
    let mut cargo = Command::new("cargo");
    cargo.args([
        "build",
        "--release",
        "-p",
        "lexgen-bench-targets",
        "--target",
        target,
        "--features",
        features,
    ]);
    succeed(
        cargo
            .arg("--target-dir")
            .arg(&own)
            .env("RUSTFLAGS", flags)
            .current_dir(env!("CARGO_MANIFEST_DIR")),
    )?;
    let (built, copy) =
        (own.join(target).join("release/lexers"), own.join(format!("{target}-{features}")));
    fs::copy(built.with_extension(if target == WASM { "wasm" } else { "" }), &copy)?;
    Ok(copy)
}

fn report(
    title: &str,
    first: &str,
    inputs: &[Input],
    row: impl Fn(&Input) -> Result<Vec<Cell>>,
) -> Result<()> {
    let mut table = Table::new(title, ["input", first].into_iter().chain(OURS.map(|it| it.0)));
    for input in inputs {
        table.row(input.name, row(input)?);
    }
    table.geometric_mean("source code", |name| !name.starts_with("json") && name.contains('-'));
    println!("{table}");
    Ok(())
}

fn language_of(input: &Input) -> String {
    LANGUAGES.iter().position(|it| it.name == input.language()).unwrap_or_default().to_string()
}

fn timed(programs: &[PathBuf; 2], input: &Input) -> Result<Vec<Cell>> {
    let (path, text) =
        (folder().join("input"), input.text.repeat(TIMED_LEN.div_ceil(input.text.len())));
    fs::write(&path, &text)?;
    let start = |program| {
        let mut node = Command::new("node");
        // Only the optimizing compiler, which any hot code gets in time.
        node.arg("--no-liftoff").arg(concat!(env!("CARGO_MANIFEST_DIR"), "/targets/run.mjs"));
        Server::start(node.arg(program).arg(&path).arg(language_of(input))).map(RefCell::new)
    };
    let servers = [start(&programs[0])?, start(&programs[1])?];
    let mut race = Race::new();
    for (name, build, lexer) in OURS.into_iter().chain([("logos", 0, 0)]) {
        let server = &servers[build];
        race.add(name, move || {
            server.borrow_mut().ask(&lexer.to_string()).expect("Node has failed")
        });
    }
    let times = race.run()?;
    let ratios = OURS.map(|(name, ..)| Cell::ratio(times.speedup(name, "logos")));
    Ok([Cell::whole(times.megabytes_per_second("logos", text.len()))]
        .into_iter()
        .chain(ratios)
        .collect())
}

fn counted(programs: &[PathBuf; 2], input: &Input) -> Result<Vec<Cell>> {
    // It ends between tokens, or the two would differ on how much of a cut token is an error.
    let piece = String::from_utf8_lossy(&input.text.as_bytes()[..COUNTED_LEN]);
    let piece =
        &piece[..piece.rfind(if input.language() == "json" { "]," } else { ";\n" }).unwrap_or(0)];
    let path = folder().join("input");
    fs::write(&path, piece)?;
    let count = |build: usize, lexer: usize| -> Result<(f64, Vec<u8>)> {
        let mut qemu = Command::new("qemu-aarch64");
        qemu.args(["-L", "/usr/aarch64-linux-gnu", "-singlestep", "-d", "exec,nochain"])
            .arg(&programs[build]);
        let output =
            succeed(qemu.args([language_of(input), lexer.to_string()]).stdin(File::open(&path)?))?;
        Ok((output.stderr.iter().filter(|&&byte| byte == b'\n').count() as f64, output.stdout))
    };
    let (idle, (logos, checksum)) = (count(0, 3)?.0, count(0, 0)?);
    let mut cells = vec![Cell::decimal((logos - idle) / piece.len() as f64, 1)];
    for (name, build, lexer) in OURS {
        let (ours, own_checksum) = count(build, lexer)?;
        if own_checksum != checksum {
            return Err(format!("{name} gives other tokens than logos on {}", input.name).into());
        }
        cells.push(Cell::ratio((logos - idle) / (ours - idle)));
    }
    Ok(cells)
}
