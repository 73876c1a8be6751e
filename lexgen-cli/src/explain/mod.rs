//! The commands that answer questions about a spec.

mod check;
mod diff;
mod graph;
mod json;
mod levels;
mod progress;
mod sample;
mod selection;
mod trace;

pub use check::size_table;
pub use selection::find_mode;
pub use trace::Explainer;

use crate::CommandResult;
use lexgen_core::__private::analysis::Analysis;
use lexgen_core::__private::syntax::files::{Error, Loaded};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Find a spec's likely mistakes, each with an example input
    Check(check::Arguments),
    /// Prove that two specs match alike, or print a shortest input on which they differ
    Diff(diff::Arguments),
    /// Draw a spec's automaton as DOT or Mermaid
    Graph(graph::Arguments),
    /// Print example inputs for each rule, or inputs that take every transition
    Sample(sample::Arguments),
}

pub fn execute(command: &Command) -> CommandResult {
    match command {
        Command::Check(arguments) => check::check(arguments),
        Command::Diff(arguments) => diff::diff(arguments),
        Command::Graph(arguments) => graph::graph(arguments),
        Command::Sample(arguments) => sample::sample(arguments),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// For people, in colour on a terminal
    Pretty,
    /// One object, for editors and CI
    Json,
}

pub fn analyse(loaded: &Loaded) -> Result<Analysis<'_>, Error> {
    progress::during("building the automaton", || Analysis::new(loaded.spec()))
        .map_err(|error| loaded.error(vec![error]))
}
