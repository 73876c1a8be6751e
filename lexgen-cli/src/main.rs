//! The `lexgen` command.

mod explain;
mod import;
mod manual;
mod run;
mod spec_options;
mod terminal;

use clap::{Parser, Subcommand};
use lexgen_core::files::{Error, on_large_stack};
use std::process::ExitCode;

fn main() -> ExitCode {
    on_large_stack(|| exit_status(execute(Cli::parse())))
}

fn execute(cli: Cli) -> CommandResult {
    match cli.command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Explain(command) => explain::execute(&command),
        Command::Import(arguments) => import::import(&arguments),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man => manual::man_page(),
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
#[command(name = "lexgen", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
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
