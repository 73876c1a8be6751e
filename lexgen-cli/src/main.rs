//! The `lexgen` command.

mod import;
mod manual;
mod spec_options;
mod terminal;

use clap::{Parser, Subcommand};
use lexgen_core::files::Error;
use std::process::ExitCode;

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Import(arguments) => import::import(&arguments),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man => manual::man_page(),
    };
    match outcome {
        Ok(Outcome::Fine) => ExitCode::SUCCESS,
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
    /// Port a flex spec with C actions to Rust actions
    Import(import::Arguments),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
}
