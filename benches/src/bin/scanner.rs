//! A standalone scanner beside flex's, as whole programs that read a file, and its peak memory on
//! a gigabyte from a pipe. Arguments are the sections `file`, `filter` and `memory`, and inputs.
//!
//! `--build` only builds the programs. They stay in `target/scanner/` until their source changes.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use lexgen_bench::{Cell, Filter, Input, Race, Result, Table, succeed};
use lexgen_bench_rules::{LANGUAGES, flex_rules};

/// Inputs are repeated up to this size, so that starting a process counts for little.
const FILE_LEN: usize = 16 << 20;
const PIPED_LEN: usize = 1 << 30;

const C_HEAD: &str = "%option noyywrap nounput noinput batch never-interactive
%{
#define YY_DECL static int next_token(void)
#define YIELD(kind) return kind + 1
%}";
const C_MAIN: &str = r#"int main(void) {
    unsigned long long sum = 0;
    for (int kind; (kind = next_token());) sum += (unsigned long long)kind * yyleng;
    printf("%llu", sum);
}"#;
const RUST_MAIN: &str = r#"fn main() -> Result<(), ScanError> {
    let (mut scanner, mut sum) = (Scanner::new(std::io::stdin()), 0);
    while let Some(kind) = scanner.next() {
        sum += (u64::from(kind?) + 1) * scanner.len() as u64;
    }
    print!("{sum}");
    Ok(())
}"#;

/// Each program's name, and its generator's flags.
const OURS: [(&str, &[&str]); 3] =
    [("lexgen", &[]), ("table", &["--backend", "table"]), ("safe", &["--safe"])];
const THEIRS: [(&str, &[&str]); 2] = [("flex", &[]), ("flex-Cf", &["-Cf", "-8"])];

fn main() -> ExitCode {
    lexgen_bench::exit(run())
}

fn run() -> Result<()> {
    let (build_only, words): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|word| word == "--build");
    let filter = Filter::new(words, &["file", "filter", "memory"], &lexgen_bench::input_names())?;
    let inputs = lexgen_bench::inputs(|name| filter.has_row(name))?;
    let folder = root().join("target/scanner");
    fs::create_dir_all(&folder)?;
    for language in &LANGUAGES {
        if inputs.iter().any(|input| input.language() == language.name) {
            build(language.name, &flex_rules(language), &folder)?;
        }
    }
    if build_only.is_empty() && filter.has_section("file") {
        println!("{}", speed(&inputs, &folder)?);
    }
    if build_only.is_empty() && filter.has_section("filter") {
        println!("{}", filters(&inputs, &folder)?);
    }
    if let Some(input) =
        inputs.first().filter(|_| build_only.is_empty() && filter.has_section("memory"))
    {
        println!("{}", memory(input, &folder)?);
    }
    Ok(())
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn build(language: &str, rules: &str, folder: &Path) -> Result<()> {
    let rules = format!("%%\n{rules}.|\\n {{ YIELD(255); }}\n%%");
    let rust_rules = rules.replace("YIELD(", "return (");
    let rust = format!(
        "%option token=\"u32\"\n%top{{\n#![allow(unused_parens)]\n}}\n{rust_rules}\n{RUST_MAIN}\n"
    );
    let spec = folder.join("spec.l");
    fs::write(&spec, rust)?;
    for (name, flags) in OURS {
        let mut lexgen = Command::new(env!("CARGO"));
        lexgen.args(["run", "-q", "-p", "lexgen-cli", "--", "-t"]).args(flags).arg(&spec);
        let code = succeed(lexgen.current_dir(root()))?.stdout;
        let program = folder.join(format!("{language}-{name}"));
        compile(&code, "rs", &program, Command::new("rustc").args(["--edition", "2024", "-O"]))?;
    }
    fs::write(&spec, format!("{C_HEAD}\n{rules}\n{C_MAIN}\n"))?;
    for (name, flags) in THEIRS {
        let code = succeed(Command::new("flex").arg("-t").args(flags).arg(&spec))?.stdout;
        let program = folder.join(format!("{language}-{name}"));
        compile(&code, "c", &program, Command::new("cc").arg("-O3"))?;
    }
    Ok(())
}

fn compile(code: &[u8], extension: &str, program: &Path, compiler: &mut Command) -> Result<()> {
    let source = program.with_extension(extension);
    if !program.exists() || fs::read(&source).ok().as_deref() != Some(code) {
        fs::remove_file(program)
            .or_else(|error| if program.exists() { Err(error) } else { Ok(()) })?;
        fs::write(&source, code)?;
        succeed(compiler.arg("-o").arg(program).arg(&source))?;
    }
    Ok(())
}

fn speed(inputs: &[Input], folder: &Path) -> Result<Table> {
    let headers =
        ["input", "MB/s", "/ flex", "/ flex -Cf", "table / flex", "table / -Cf", "safe / -Cf"];
    let mut table = Table::new("Scanning a file", headers);
    let path = &folder.join("input");
    for input in inputs {
        let text = input.text.repeat(FILE_LEN.div_ceil(input.text.len()));
        fs::write(path, &text)?;
        let mut race = Race::new();
        for (name, _) in OURS.iter().chain(&THEIRS) {
            let program = folder.join(format!("{}-{name}", input.language()));
            race.add(name, move || checksum(&program, path).expect("a scanner failed"));
        }
        let times = race.run()?;
        let pairs = [
            ("lexgen", "flex"),
            ("lexgen", "flex-Cf"),
            ("table", "flex"),
            ("table", "flex-Cf"),
            ("safe", "flex-Cf"),
        ];
        let ratios = pairs.map(|(name, peer)| Cell::ratio(times.speedup(name, peer)));
        let speed = Cell::whole(times.megabytes_per_second("lexgen", text.len()));
        table.row(input.name, [speed].into_iter().chain(ratios));
    }
    table.geometric_mean("geometric mean", |_| true);
    Ok(table)
}

/// Programs that copy most of their input, into a pipe.
fn filters(inputs: &[Input], folder: &Path) -> Result<Table> {
    let filters = [
        ("digits", "[0-9]+ print!(\"<{}>\", yy.len());", "[0-9]+ printf(\"<%d>\", yyleng);"),
        (
            "blanks",
            "[ \\t]+ print!(\" \");\n[a-z]+ yy.echo();",
            "[ \\t]+ putchar(' ');\n[a-z]+ ECHO;",
        ),
    ];
    let (spec, path) = (folder.join("spec.l"), &folder.join("input"));
    for (name, rust, c) in filters {
        fs::write(&spec, format!("%option main\n%%\n{rust}\n"))?;
        let mut lexgen = Command::new(env!("CARGO"));
        let code = succeed(
            lexgen
                .args(["run", "-q", "-p", "lexgen-cli", "--", "-t"])
                .arg(&spec)
                .current_dir(root()),
        )?
        .stdout;
        compile(
            &code,
            "rs",
            &folder.join(format!("{name}-lexgen")),
            Command::new("rustc").args(["--edition", "2024", "-O"]),
        )?;
        fs::write(&spec, format!("%option main\n%%\n{c}\n"))?;
        let code = succeed(Command::new("flex").arg("-t").arg(&spec))?.stdout;
        compile(&code, "c", &folder.join(format!("{name}-flex")), Command::new("cc").arg("-O3"))?;
    }
    let mut table = Table::new("Filters, against flex", ["input", "digits", "blanks"]);
    for input in inputs {
        fs::write(path, input.text.repeat((FILE_LEN / 4).div_ceil(input.text.len())))?;
        let mut ratios = Vec::new();
        for (filter, ..) in filters {
            let mut race = Race::new();
            for name in ["lexgen", "flex"] {
                let program = folder.join(format!("{filter}-{name}"));
                race.add(name, move || {
                    let input = File::open(path).expect("it was just written");
                    let output = succeed(Command::new(&program).stdin(input))
                        .expect("a filter failed")
                        .stdout;
                    output.iter().map(|&byte| u64::from(byte)).sum()
                });
            }
            ratios.push(Cell::ratio(race.run()?.speedup("lexgen", "flex")));
        }
        table.row(input.name, ratios);
    }
    table.geometric_mean("geometric mean", |_| true);
    Ok(table)
}

fn checksum(program: &Path, input: &Path) -> Result<u64> {
    let output = succeed(Command::new(program).stdin(File::open(input)?))?;
    Ok(String::from_utf8(output.stdout)?.parse()?)
}

/// Reads the peak from Linux's `/proc`, while the scanner waits for the end of its input.
fn memory(input: &Input, folder: &Path) -> Result<Table> {
    let mut program = Command::new(folder.join(format!("{}-lexgen", input.language())));
    let mut scanner = program.stdin(Stdio::piped()).stdout(Stdio::null()).spawn()?;
    let mut pipe = scanner.stdin.take().ok_or("no pipe")?;
    for _ in 0..PIPED_LEN.div_ceil(input.text.len()) {
        pipe.write_all(input.text.as_bytes())?;
    }
    let status = fs::read_to_string(format!("/proc/{}/status", scanner.id()))?;
    drop(pipe);
    if !scanner.wait()?.success() {
        return Err("the scanner failed".into());
    }
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no peak in /proc")?;
    let kilobytes: f64 = peak.trim_end_matches("kB").trim().parse()?;
    let mut table = Table::new("Scanning 1 GiB from a pipe", ["input", "peak resident MB"]);
    table.row(input.name, [Cell::decimal(kilobytes * 1024.0 / 1e6, 1)]);
    Ok(table)
}
