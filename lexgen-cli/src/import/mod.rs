//! `lexgen import`: rewrites a spec's C as Rust, and leaves every pattern as it is.

mod c;
mod port;
mod program;
mod rust;
#[cfg(test)]
mod support;
mod support_module;
mod writer;

use crate::spec_options::SpecOptions;
use crate::{CommandResult, Outcome, terminal};
use lexgen_core::__private::pipeline::write_output;
use lexgen_core::__private::syntax::files::{Error, has_rust_actions};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// A flex spec with C or C++ actions, or `-` for standard input
    spec: PathBuf,
    /// Write the ported spec to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    outfile: Option<PathBuf>,
    #[command(flatten)]
    options: SpecOptions,
}

pub fn import(arguments: &Arguments) -> CommandResult {
    let loaded = arguments.options.load(&arguments.spec)?;
    // Importing Rust would turn good code into comments.
    let file = loaded.flex().filter(|file| !has_rust_actions(file)).ok_or_else(|| {
        Error::Message(format!("`{}` is written in Rust already", loaded.source.path().display()))
    })?;
    let overrides = arguments.options.overrides();
    let limit = overrides.max_states.map(|limit| format!("max-states={limit}"));
    let flags: Vec<_> = overrides.flags.into_iter().chain(limit).collect();
    let ported = port::port(file, loaded.source.decoded(), &flags);
    match &arguments.outfile {
        Some(path) => write_output(path, ported.text.as_bytes(), &loaded.source)?,
        None => terminal::print_verbatim(ported.text.as_bytes())?,
    }
    let left = match ported.marks {
        0 => "no C is left".to_owned(),
        1 => format!("1 piece of C is left to port, marked `{}`", writer::MARK),
        marks => format!("{marks} pieces of C are left to port, each marked `{}`", writer::MARK),
    };
    let (done, all) = (ported.whole_actions, file.actions.len());
    terminal::tell(&format!("translated {done} of {all} actions in full; {left}\n"));
    if !ported.stubs.is_empty() {
        terminal::tell(&format!("stubs for names from elsewhere: {}\n", ported.stubs.join(", ")));
    }
    Ok(Outcome::Fine)
}
