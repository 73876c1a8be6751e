//! How long `lexgen` and `flex` take to write a scanner, as whole processes.
//!
//! Takes the paths of flex specs, whose actions may be C. With none, it makes large specs itself.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Output, Stdio};
use std::time::Duration;
use std::{env, fs};

use lexgen_bench::{Cell, Race, Result, Table, random_below, succeed};

fn main() -> ExitCode {
    lexgen_bench::exit(compare())
}

fn compare() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let target = root.join("target");
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--release", "-p", "lexgen-cli", "--target-dir"]).arg(&target);
    succeed(build.current_dir(&root))?;
    // flex writes the headers and reports that a spec asks for into its working directory.
    let scratch = target.join("generation");
    fs::create_dir_all(&scratch)?;

    let mut specs: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    if specs.is_empty() {
        // flex refuses a spec that is much larger.
        for (keywords, conditions) in [(300, 1), (600, 10), (1000, 60)] {
            let path = scratch.join(format!("{keywords}-keywords.l"));
            fs::write(&path, large_spec(keywords, conditions))?;
            specs.push(path);
        }
    }

    let headers = ["spec", "flex's states", "flex ms", "lexgen ms", "flex / lexgen"];
    let mut table = Table::new("Generating a scanner", headers);
    for spec in &specs {
        let spec = spec.canonicalize().map_err(|error| format!("{}: {error}", spec.display()))?;
        let command = |program: &Path, flags: &[&str]| {
            let mut command = Command::new(program);
            command.args(flags).args(["-w", "-t"]).arg(&spec);
            command.current_dir(&scratch).stdout(Stdio::null());
            command
        };
        let mut lexgen = command(&target.join("release/lexgen"), &["--no-actions"]);
        let mut flex = command("flex".as_ref(), &[]);
        succeed(&mut lexgen)?;
        let states = dfa_states(&succeed(&mut command("flex".as_ref(), &["-v"]))?);
        let times = Race::new()
            .add("flex", || succeed(&mut flex).is_ok().into())
            .add("lexgen", || succeed(&mut lexgen).is_ok().into())
            .at_least(5, Duration::from_millis(300))
            .run()?;
        let milliseconds = |name| Cell::whole(times.seconds(name).map(|seconds| seconds * 1e3));
        let ratio = Cell::ratio(times.speedup("lexgen", "flex"));
        let name = spec.file_name().unwrap_or_default().to_string_lossy();
        table
            .row(&name, [Cell::whole(states), milliseconds("flex"), milliseconds("lexgen"), ratio]);
    }
    table.geometric_mean("geometric mean", |_| true);
    println!("{table}");
    Ok(())
}

/// From a line such as `  1234/2000 DFA states (9876 words)`.
fn dfa_states(statistics: &Output) -> Option<f64> {
    let statistics = String::from_utf8_lossy(&statistics.stderr);
    let line = statistics.lines().find(|line| line.contains("DFA states"))?;
    line.split('/').next()?.trim().parse().ok()
}

/// Keywords spread over start conditions, which share rules for names, numbers and strings.
fn large_spec(keywords: usize, conditions: usize) -> String {
    let mut spec: String = (0..conditions).map(|condition| format!("%x S{condition}\n")).collect();
    spec += "%%\n";
    let mut random = 1;
    for keyword in 0..keywords {
        let len = 3 + random_below(&mut random, 8);
        let letter = |_| char::from(b'a' + random_below(&mut random, 26) as u8);
        let word: String = (0..len).map(letter).collect();
        let context = if keyword % 10 == 0 { r#"/[ \t]*"(""# } else { "" };
        let _ = writeln!(spec, "<S{}>(?i:{word}){context} return {keyword};", keyword % conditions);
    }
    spec + r#"<*>{
[[:alpha:]_][[:alnum:]_]* return 1;
[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]+)? return 2;
\"([^"\\\n]|\\.)*\" return 3;
"/*"([^*]|\*+[^*/])*\*+"/" ;
[[:space:]]+ ;
}
"#
}
