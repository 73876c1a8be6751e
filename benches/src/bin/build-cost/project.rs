use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use lexgen_bench::Result;

use crate::source::{self, Generator};

/// A user's crate in the scratch folder. Each generator has one, whose built dependencies all sections share.
pub struct Project {
    folder: PathBuf,
}

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

impl Project {
    pub fn new(generator: Generator) -> Result<Self> {
        let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
        let (name, dependency) = match generator {
            Generator::Lexgen(_) => {
                ("lexgen", format!("lexgen-rs = {{ path = {:?} }}", benches.join("..")))
            }
            Generator::Logos => ("logos", "logos = \"0.16\"".to_owned()),
        };
        let executable = std::env::current_exe()?;
        let folder =
            executable.ancestors().nth(2).ok_or("no target folder")?.join("build-cost").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        // For the same versions as in the other benchmarks.
        fs::copy(benches.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let project = Self { folder };
        project.write(&source::empty_program())?;
        project.cargo(&["fetch"])?;
        Ok(project)
    }

    /// A project whose dependencies are built, and whose program has no lexer yet.
    pub fn warm(generator: Generator, profile: Profile) -> Result<Self> {
        let project = Self::new(generator)?;
        project.build(profile)?;
        Ok(project)
    }

    pub fn write(&self, program: &str) -> Result<()> {
        Ok(fs::write(self.folder.join("src/main.rs"), program)?)
    }

    /// Adds a function, and leaves the lexer alone.
    pub fn edit(&self, number: usize) -> Result<()> {
        let mut file = File::options().append(true).open(self.folder.join("src/main.rs"))?;
        Ok(writeln!(file, "pub fn edit_{number}() {{}}")?)
    }

    /// The seconds of a debug build from nothing.
    pub fn build_cold(&self, is_incremental: bool) -> Result<f64> {
        self.cargo(&["clean"])?;
        let mut command = self.command(&["build", "--offline"]);
        command.env("CARGO_INCREMENTAL", if is_incremental { "1" } else { "0" });
        let start = Instant::now();
        output(&mut command)?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// Gives the seconds it took.
    pub fn build(&self, profile: Profile) -> Result<f64> {
        let start = Instant::now();
        self.cargo(match profile {
            Profile::Debug => &["build", "--offline"],
            Profile::Release => &["build", "--offline", "--release"],
        })?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// The seconds that rustc spends expanding macros, with the macro built as for a debug build.
    pub fn expand(&self) -> Result<f64> {
        let mut command =
            self.command(&["rustc", "--offline", "--", "--emit=dep-info", "-Ztime-passes"]);
        // Unlocks the timing flag for this one crate.
        let (_, log) = output(command.env("RUSTC_BOOTSTRAP", "user"))?;
        let line = log.lines().rfind(|line| line.ends_with("\tmacro_expand_crate"));
        let seconds = line
            .and_then(|line| line.strip_prefix("time:")?.split(';').next()?.trim().parse().ok());
        Ok(seconds.ok_or(format!("rustc gave no time for macro expansion:\n{log}"))?)
    }

    /// The bytes of code and data in the release program, as `size` from binutils counts them.
    pub fn size(&self) -> Result<f64> {
        let (report, _) = output(Command::new("size").arg(self.release_program()))?;
        let text_and_data =
            report.lines().nth(1).ok_or("`size` printed no figures")?.split_whitespace().take(2);
        text_and_data.map(|bytes| Ok(bytes.parse::<f64>()?)).sum()
    }

    /// Runs the release program, and gives its checksum and MB/s.
    pub fn run(&self, text: &str) -> Result<(u64, f64)> {
        let input = self.folder.join("input.txt");
        fs::write(&input, text)?;
        let (printed, _) = output(Command::new(self.release_program()).stdin(File::open(input)?))?;
        let (checksum, nanoseconds) =
            printed.trim().split_once(' ').ok_or("the lexer printed no figures")?;
        Ok((checksum.parse()?, text.len() as f64 * 1e3 / nanoseconds.parse::<f64>()?))
    }

    fn release_program(&self) -> PathBuf {
        self.folder.join("target/release/user").with_extension(std::env::consts::EXE_EXTENSION)
    }

    fn cargo(&self, arguments: &[&str]) -> Result<(String, String)> {
        output(&mut self.command(arguments))
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).current_dir(&self.folder);
        // An empty wrapper turns off a compiler cache.
        command.env("CARGO_TARGET_DIR", self.folder.join("target")).env("RUSTC_WRAPPER", "");
        command
    }
}

/// What a command that must succeed printed to standard output and standard error.
fn output(command: &mut Command) -> Result<(String, String)> {
    let output = command.output().map_err(|error| format!("can't run {command:?}: {error}"))?;
    let [out, log] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    if output.status.success() {
        Ok((out, log))
    } else {
        Err(format!("{command:?} failed:\n{log}").into())
    }
}
