//! The `lexgen` command.

mod explain;
mod generate;
mod help_files;
mod import;
mod rule_labels;
mod run;
mod spec_options;
mod terminal;

use clap::{CommandFactory, Parser, Subcommand};
use lexgen_core::__private::spec::diagnostic::closest;
use lexgen_core::__private::syntax::files::{Error, on_large_stack};
use std::io::IsTerminal;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = generate::respell(std::env::args_os(), &Cli::command());
    if arguments.len() < 2 && std::io::stdin().is_terminal() {
        terminal::tell(&Cli::command().render_help().ansi().to_string());
        return ExitCode::from(2);
    }
    on_large_stack(|| exit_status(execute(Cli::parse_from(&arguments))))
}

fn execute(cli: Cli) -> CommandResult {
    let Some(command) = cli.command else {
        refuse_mistyped_command(&cli.generate)?;
        return generate::generate(&cli.generate);
    };
    match command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Explain(command) => explain::execute(&command),
        Command::Import(arguments) => import::import(&arguments),
        Command::Completions { shell } => help_files::completions(shell),
        Command::Man => help_files::man_page(),
    }
}

/// A word that is no command is taken for a spec, and "no such file" would then mislead.
fn refuse_mistyped_command(arguments: &generate::Arguments) -> Result<(), Error> {
    let missing =
        arguments.specs.first().filter(|path| path.extension().is_none() && !path.exists());
    let Some(word) = missing.and_then(|path| path.to_str()) else { return Ok(()) };
    let cli = Cli::command();
    match closest(word, cli.get_subcommands().map(clap::Command::get_name)) {
        Some(name) if name == word => {
            Err(Error::Message(format!("`{name}` must come before any flags")))
        }
        Some(name) => {
            Err(Error::Message(format!("`{word}` is no file or command; did you mean `{name}`?")))
        }
        None => Ok(()),
    }
}

fn exit_status(outcome: CommandResult) -> ExitCode {
    match outcome {
        Ok(Outcome::Fine) => ExitCode::SUCCESS,
        Ok(Outcome::Finding) => ExitCode::from(1),
        Err(error) => {
            terminal::report_error(&error);
            ExitCode::from(2)
        }
    }
}

/// How a command ended, if the spec and the call were good.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Fine,
    /// The answer to the question asked is no.
    Finding,
}

type CommandResult = Result<Outcome, Error>;

/// Writes a standalone Rust lexer from a flex spec or a derive, and runs and explains specs.
#[derive(Parser)]
#[command(
    name = "lexgen",
    version,
    args_conflicts_with_subcommands = true,
    args_override_self = true
)]
#[command(after_help = "Exit status: 0 fine, 1 a finding, 2 a bad spec or call.")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    generate: generate::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// Print what a spec matches in some input, running none of its code
    Run(run::Arguments),
    #[command(flatten)]
    Explain(explain::Command),
    /// Port a flex spec with C actions to Rust actions
    Import(import::Arguments),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
}
