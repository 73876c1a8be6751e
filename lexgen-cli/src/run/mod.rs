//! `lexgen run`: shows what a spec matches, without running its code.

mod format;

use crate::explain::{Explainer, find_mode};
use crate::spec_options::SpecOptions;
use crate::{CommandResult, Outcome, terminal};
use format::{Format, Printer};
use lexgen_core::__private::interpreter::{Interpreter, Match};
use lexgen_core::__private::spec::ModeId;
use lexgen_core::__private::syntax::files::{Error, Source};
use lexgen_runtime::__private::EntryId;
use lexgen_runtime::listing::{Lister, Row};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// A flex spec, whose actions may be C, or a `.rs` file with a derive
    spec: PathBuf,
    /// The text to lex [default: standard input]
    input: Option<PathBuf>,
    /// The mode or start condition to start in
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    /// How to print the matches
    #[arg(long, value_enum, default_value_t = Format::Pretty)]
    format: Format,
    /// For each match, also print the states passed, the rules that lost and any backing up
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    options: SpecOptions,
}

pub fn run(arguments: &Arguments) -> CommandResult {
    if arguments.explain && arguments.format == Format::Tsv {
        return Err(Error::Message("`--explain` needs `--format pretty` or `json`".to_owned()));
    }
    let stdin = Path::new("-");
    let input = arguments.input.as_deref().unwrap_or(stdin);
    if arguments.spec == stdin && input == stdin {
        let message = "the spec and the input can't both be standard input";
        return Err(Error::Message(message.to_owned()));
    }
    let loaded = arguments.options.load(&arguments.spec)?;
    let spec = loaded.spec();
    let mode = arguments.mode.as_ref().map_or(Ok(ModeId(0)), |name| find_mode(spec, name))?;
    let (name, reader) = open(input)?;
    let interpreter = Interpreter::new(spec.clone()).map_err(|error| loaded.error(vec![error]))?;
    let explainer = arguments.explain.then(|| Explainer::new(&loaded)).transpose()?;

    let mut lister =
        Lister::new(interpreter.engine(), &interpreter.effects, EntryId(mode.0), reader);
    // A rule that lost may have looked further ahead than the winner did.
    if arguments.explain {
        lister.read_to_end();
    }
    let explain = |row: &Row| match (&explainer, Match::from(row.found)) {
        (None, _) => String::new(),
        _ if row.is_invalid => String::new(),
        (Some(it), found) if arguments.format == Format::Json => it.json_member(row.window, &found),
        (Some(it), found) => it.lines(row.window, &found),
    };
    let mut printer = Printer::new(spec, arguments.format);
    let write = |out: &mut dyn Write| {
        lister.run(out, |row, out| printer.print(&row, &explain(&row), out))?;
        printer.finish(out)
    };
    match arguments.format {
        Format::Pretty => terminal::print(write)?,
        Format::Tsv | Format::Json => terminal::print_data(write)?,
    }
    if let Some(error) = lister.failure {
        return Err(unreadable(&name, &error));
    }

    let Some((what, first)) = printer.first_mistake else { return Ok(Outcome::Fine) };
    let others = match printer.mistakes - 1 {
        0 => String::new(),
        count => format!(", and in {count} more place{}", if count == 1 { "" } else { "s" }),
    };
    terminal::report_error(&Error::Message(format!("{what} at {name}:{first}{others}")));
    Ok(Outcome::Finding)
}

/// The input's name and its reader. `-` is standard input.
fn open(path: &Path) -> Result<(String, Box<dyn Read>), Error> {
    if path == Path::new("-") {
        return Ok((Source::STDIN.to_owned(), Box::new(io::stdin())));
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
    Ok((name, Box::new(file)))
}

fn unreadable(name: &str, cause: &io::Error) -> Error {
    Error::Message(format!("can't read `{name}`: {cause}"))
}
