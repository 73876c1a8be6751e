//! `lexgen graph`

use super::progress;
use super::selection::Selection;
use crate::spec_options::SpecOptions;
use crate::{CommandResult, Outcome, terminal};
use lexgen_core::__private::analysis::graph::{self, Graph};
use std::path::PathBuf;

/// Graphviz takes minutes for more states than this, and nobody can read the result.
const MOST_READABLE: usize = 500;

#[derive(clap::Args)]
pub struct Arguments {
    /// A flex spec, whose actions may be C, or a `.rs` file with a derive
    spec: PathBuf,
    /// Which automaton to draw
    #[arg(long, value_enum, default_value_t = Stage::Min)]
    stage: Stage,
    /// The language to draw it in
    #[arg(long, value_enum, default_value_t = Format::Dot)]
    format: Format,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    options: SpecOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stage {
    /// The ε-NFA
    Nfa,
    /// The DFA of the subset construction, with every rule that matches in a state
    Dfa,
    /// The minimal DFA
    Min,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For Graphviz
    Dot,
    /// For Markdown pages
    Mermaid,
}

pub fn graph(arguments: &Arguments) -> CommandResult {
    let loaded = arguments.options.load(&arguments.spec)?;
    let spec = loaded.spec();
    let (modes, mut rules) = arguments.selection.resolve(spec)?;
    if arguments.selection.rules.is_empty() {
        // With all rules in it, the states of one mode keep the numbers they have in the whole.
        rules = spec.rule_ids().collect();
    }
    let stage = match arguments.stage {
        Stage::Nfa => graph::Stage::Nfa,
        Stage::Dfa => graph::Stage::Dfa,
        Stage::Min => graph::Stage::Minimal,
    };
    let graph =
        progress::during("building the automaton", || Graph::new(spec, stage, &modes, &rules))
            .map_err(|error| loaded.error(vec![error]))?;
    terminal::print_data(|out| match arguments.format {
        Format::Dot => graph.write_dot(out),
        Format::Mermaid => graph.write_mermaid(out),
    })?;
    if let states @ MOST_READABLE.. = graph.state_count() {
        terminal::tell(&format!(
            "note: {states} states are many to draw; try `--mode` or `--rule`\n"
        ));
    }
    Ok(Outcome::Fine)
}
