//! `lexgen SPEC`: writes the lexer as one Rust file.

mod flex_flags;
mod reports;

pub use flex_flags::respell;

use crate::spec_options::SpecOptions;
use crate::{CommandResult, Outcome, terminal};
use flex_flags::FlexFlags;
use lexgen_core::__private::pipeline;
use lexgen_core::__private::pipeline::StandaloneOptions;
use lexgen_core::__private::syntax::files::{self, Error, Source};
use lexgen_core::__private::syntax::flex::{Options, Overrides};
use lexgen_core::Backend;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[group(id = "generate")]
pub struct Arguments {
    /// A `.rs` file with a derive, or flex files that are read as one [default: standard input]
    #[arg(value_name = "SPEC")]
    pub specs: Vec<PathBuf>,
    /// Write the lexer to FILE [default: lex.yy.rs]
    #[arg(short, long, value_name = "FILE")]
    outfile: Option<PathBuf>,
    /// Write the lexer to standard output
    #[arg(short = 't', long, conflicts_with_all = ["outfile", "check"])]
    stdout: bool,
    /// How the automaton is written [default: chosen by its size]
    #[arg(long, value_enum)]
    backend: Option<BackendName>,
    /// Write code that compiles under `forbid(unsafe_code)`
    #[arg(long)]
    safe: bool,
    /// Drop the spec's code, and write a program that prints its matches as TSV
    #[arg(long)]
    no_actions: bool,
    /// Write nothing, and exit with 1 if the file is missing or out of date
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    options: SpecOptions,
    #[command(flatten)]
    flex: FlexFlags,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum BackendName {
    /// Direct code: the fastest
    Match,
    /// Tables: the smallest, and the quickest to compile
    Table,
}

pub fn generate(arguments: &Arguments) -> CommandResult {
    arguments.flex.refuse_c_only()?;
    let mut loaded = files::load(Source::read(&arguments.specs)?, &arguments.overrides())?;
    let written = pipeline::standalone(&mut loaded, arguments.standalone_options());
    terminal::report(&loaded.source, &loaded.warnings);
    let text = written?;

    let options = loaded.flex().map_or_else(|| arguments.flex.alone(), |file| file.options.clone());
    let destination = arguments.destination(&options);
    if arguments.check {
        return check(destination.as_deref(), &text);
    }
    match destination {
        Some(path) => pipeline::write_output(&path, text.as_bytes(), &loaded.source)?,
        None => terminal::print_verbatim(text.as_bytes())?,
    }
    reports::report(&loaded, &options, arguments.flex.backup_file.as_deref())?;
    Ok(Outcome::Fine)
}

impl Arguments {
    fn overrides(&self) -> Overrides {
        let mut overrides = self.options.overrides();
        overrides.flags.extend(self.flex.options());
        overrides.prefix = self.flex.prefix.clone();
        overrides.takes_any_enum = !self.no_actions && !reports::are_wanted(&self.flex.alone());
        overrides
    }

    fn standalone_options(&self) -> StandaloneOptions {
        let is_match = self.backend.map(|name| name == BackendName::Match);
        let backend = (is_match.or(self.flex.prefers_speed()))
            .map(|is_match| if is_match { Backend::Match } else { Backend::Table });
        StandaloneOptions { backend, safe: self.safe, no_actions: self.no_actions }
    }

    /// Nothing for standard output.
    fn destination(&self, options: &Options) -> Option<PathBuf> {
        if self.outfile.is_some() || self.stdout || options.stdout {
            return self.outfile.clone().filter(|path| path != Path::new("-"));
        }
        // Any other name was chosen for C, and may well be that of a C file that is still in use.
        let named = options.outfile.clone().filter(|name| name.ends_with(".rs"));
        let prefix = options.prefix.as_deref().unwrap_or("yy");
        Some(named.unwrap_or_else(|| format!("lex.{prefix}.rs")).into())
    }
}

fn check(path: Option<&Path>, text: &str) -> CommandResult {
    let path =
        path.ok_or_else(|| Error::Message("`--check` needs a file: add `-o FILE`".into()))?;
    if pipeline::is_up_to_date(path, text)? {
        return Ok(Outcome::Fine);
    }
    let message =
        format!("`{}` is missing or out of date; run this without `--check`", path.display());
    terminal::report_error(&Error::Message(message));
    Ok(Outcome::Finding)
}
