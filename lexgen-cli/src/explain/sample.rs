//! `lexgen sample`

use super::selection::Selection;
use super::{Format, analyse, json, progress};
use crate::spec_options::SpecOptions;
use crate::{CommandResult, Outcome, rule_labels, terminal};
use anstyle::{AnsiColor, Style};
use lexgen_core::__private::analysis::sample::Sampler;
use lexgen_core::__private::analysis::{Lexed, count, describe_rule, printable};
use lexgen_core::__private::automata::quote_input;
use lexgen_core::__private::pipeline::write_output;
use lexgen_core::__private::spec::diagnostic::inert;
use lexgen_core::__private::spec::{RuleId, Spec};
use lexgen_core::__private::syntax::files::{Error, Loaded};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// A flex spec, whose actions may be C, or a `.rs` file with a derive
    spec: PathBuf,
    /// How many inputs to make for each rule, if it has that many
    #[arg(short = 'n', long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    count: u32,
    /// The same seed gives the same inputs
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Make inputs that together take every transition of the minimal automaton
    #[arg(long, conflicts_with_all = ["count", "seed", "rules"])]
    transitions: bool,
    /// How to print the inputs
    #[arg(long, value_enum, default_value_t = Format::Pretty)]
    format: Format,
    /// Write each input to a file of its own in DIR, as a fuzzer's corpus
    #[arg(long, value_name = "DIR", conflicts_with = "format")]
    out_dir: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    options: SpecOptions,
}

pub fn sample(arguments: &Arguments) -> CommandResult {
    let loaded = arguments.options.load(&arguments.spec)?;
    let spec = loaded.spec();
    let (modes, mut rules) = arguments.selection.resolve(spec)?;
    rules.retain(|&rule| !spec.rule(rule).is_default);
    let analysis = analyse(&loaded)?;
    let sampler = progress::during("finding inputs", || Sampler::new(&analysis, &modes))
        .map_err(|error| Error::Message(format!("{}; raise `--max-states`", error.message)))?;
    let mut barren = Vec::new();
    let of_rule = |&rule: &RuleId| {
        let samples = sampler.of_rule(rule, arguments.count as usize, arguments.seed);
        barren.extend(samples.is_empty().then_some(rule));
        samples
    };
    match arguments.transitions {
        true => deliver(arguments, &loaded, sampler.covering())?,
        false => deliver(arguments, &loaded, rules.iter().flat_map(of_rule))?,
    }
    for rule in barren {
        let place = loaded.source.place(spec.rule(rule).location.start);
        let name = describe_rule(spec, Some(rule));
        terminal::tell(&format!("note: found no input that goes to rule {name} ({place})\n"));
    }
    Ok(Outcome::Fine)
}

/// Samples are made as they are written, so a large set takes no memory.
fn deliver(
    arguments: &Arguments,
    loaded: &Loaded,
    samples: impl Iterator<Item = Lexed>,
) -> Result<(), Error> {
    match (&arguments.out_dir, arguments.format) {
        (Some(folder), _) => {
            let files = progress::during("writing files", || write_files(folder, loaded, samples))?;
            terminal::tell(&format!(
                "wrote {} to `{}`\n",
                count(files, "file"),
                inert(&folder.to_string_lossy())
            ));
            Ok(())
        }
        (None, Format::Pretty) => terminal::print(|out| print_pretty(loaded.spec(), samples, out)),
        (None, Format::Json) => terminal::print_data(|out| print_json(loaded.spec(), samples, out)),
    }
}

fn print_pretty(
    spec: &Spec,
    samples: impl Iterator<Item = Lexed>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let names: Vec<_> = spec.rules.iter().map(|rule| printable(&rule.name)).collect();
    let width = rule_labels::column_width(names.iter().map(String::as_str));
    let (dim, green) = (Style::new().dimmed(), AnsiColor::Green.on_default());
    for lexed in samples {
        let number = rule_labels::number(lexed.rule);
        let name = lexed.rule.map_or(rule_labels::NO_RULE, |rule| &names[rule.index()]);
        write!(
            out,
            "{dim}{number:>4}{dim:#} {name:width$}  {green}{}{green:#}",
            quote_input(lexed.token())
        )?;
        for (word, text) in
            [("after", &lexed.input[..lexed.start]), ("before", &lexed.input[lexed.end..])]
        {
            if !text.is_empty() {
                write!(out, " {word} {}", quote_input(text))?;
            }
        }
        if let Some(variant) = spec.modes[lexed.mode.index()].after.first() {
            write!(out, "  {dim}following {variant}{dim:#}")?;
        }
        if lexed.mode.index() % spec.declared_modes() > 0 {
            write!(out, "  {dim}in {}{dim:#}", spec.modes[lexed.mode.index()].name)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn print_json(
    spec: &Spec,
    samples: impl Iterator<Item = Lexed>,
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "{{\"samples\": [")?;
    for (index, lexed) in samples.enumerate() {
        write!(out, "{}\n  {}", if index == 0 { "" } else { "," }, json::example(spec, &lexed))?;
    }
    writeln!(out, "\n]}}")
}

fn write_files(
    folder: &Path,
    loaded: &Loaded,
    samples: impl Iterator<Item = Lexed>,
) -> Result<usize, Error> {
    fs::create_dir_all(folder)
        .map_err(|cause| Error::Message(format!("can't create `{}`: {cause}", folder.display())))?;
    let mut written = 0;
    for lexed in samples {
        written += 1;
        let mode = &loaded.spec().modes[lexed.mode.index()].name;
        let rule = rule_labels::number(lexed.rule);
        write_output(
            &folder.join(format!("{written:06}-{mode}-rule{rule}")),
            &lexed.input,
            &loaded.source,
        )?;
    }
    Ok(written)
}
