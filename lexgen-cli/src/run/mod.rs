//! `lexgen run`: shows what a spec matches, without running its code.

mod format;
mod input;

use crate::explain::{Explainer, find_mode};
use crate::spec_options::SpecOptions;
use crate::{CommandResult, Outcome, terminal};
use format::{Format, Printer};
use input::Input;
use lexgen_core::__private::interpreter::{Cursor, Interpreter, Match};
use lexgen_core::__private::spec::ModeId;
use lexgen_core::__private::syntax::files::{Error, Loaded};
use std::io::{self, Write};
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

/// A spec that is ready to run on its input.
pub struct Run {
    pub loaded: Loaded,
    pub interpreter: Interpreter,
    pub mode: ModeId,
    pub input: Input,
}

pub fn run(arguments: &Arguments) -> CommandResult {
    if arguments.explain && arguments.format == Format::Tsv {
        return Err(Error::Message("`--explain` needs `--format pretty` or `json`".to_owned()));
    }
    let mut run = Run::new(arguments)?;
    let explainer = arguments.explain.then(|| Explainer::new(&run.loaded)).transpose()?;
    // A rule that lost may have looked further ahead than the winner did.
    while arguments.explain && !run.input.is_complete() {
        run.input.read_more();
    }
    let explain = |input: &[u8], found: &Match| match &explainer {
        Some(explainer) if arguments.format == Format::Json => explainer.json_member(input, found),
        Some(explainer) => explainer.lines(input, found),
        None => String::new(),
    };
    let mut printer = Printer::new(run.loaded.spec(), arguments.format);
    let write = |out: &mut dyn Write| {
        print_matches(&run.interpreter, run.mode, &mut run.input, &mut printer, explain, out)
    };
    match arguments.format {
        Format::Pretty => terminal::print(write)?,
        Format::Tsv | Format::Json => terminal::print_data(write)?,
    }
    run.input.finish()?;

    let has_default = run.loaded.spec().has_default_rule();
    let Some(first) = printer.first_unmatched.filter(|_| !has_default) else {
        return Ok(Outcome::Fine);
    };
    let others = match printer.unmatched - 1 {
        0 => String::new(),
        count => format!(", and in {count} more place{}", if count == 1 { "" } else { "s" }),
    };
    let message = format!("no rule matches at {}:{first}{others}", run.input.name);
    terminal::report_error(&Error::Message(message));
    Ok(Outcome::Finding)
}

impl Run {
    fn new(arguments: &Arguments) -> Result<Self, Error> {
        let stdin = Path::new("-");
        let input = arguments.input.as_deref().unwrap_or(stdin);
        if arguments.spec == stdin && input == stdin {
            let message = "the spec and the input can't both be standard input";
            return Err(Error::Message(message.to_owned()));
        }
        let loaded = arguments.options.load(&arguments.spec)?;
        let spec = loaded.spec();
        let mode = arguments.mode.as_ref().map_or(Ok(ModeId(0)), |name| find_mode(spec, name))?;
        let input = Input::open(input, spec.encoding)?;
        let interpreter =
            Interpreter::new(spec.clone()).map_err(|error| loaded.error(vec![error]))?;
        Ok(Self { loaded, interpreter, mode, input })
    }
}

/// Prints each match as soon as it is certain, and holds only the token at hand.
fn print_matches(
    interpreter: &Interpreter,
    mode: ModeId,
    input: &mut Input,
    printer: &mut Printer,
    explain: impl Fn(&[u8], &Match) -> String,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut cursor = Cursor::new(mode);
    loop {
        if !input.is_complete() {
            input.read_more();
        }
        while let Some(found) = cursor.advance(interpreter, input.text(), input.is_complete()) {
            let text = &input.text()[found.start..found.end];
            let [start, end, stop] =
                [found.start, found.end, found.stop].map(|at| input.offset(at));
            printer.print(
                &Match { start, end, stop, ..found },
                text,
                &explain(input.text(), &found),
                out,
            )?;
        }
        if input.is_complete() {
            return printer.finish(out);
        }
        out.flush()?;
        let spent = input.spent_before(cursor.at);
        cursor.shift(interpreter, input.text(), spent);
        input.drop_front(spent);
    }
}
