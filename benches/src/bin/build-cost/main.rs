//! What a lexer costs to build, in users' crates with no profile overrides. Takes some minutes, most of them logos's.
//!
//! Arguments name sections. `--keywords=N` replaces the 450 keywords, and the other sizes scale with it.

mod project;
mod sections;
mod source;

use std::process::ExitCode;

use lexgen_bench::{Filter, Result};

use sections::SECTIONS;

fn main() -> ExitCode {
    lexgen_bench::exit(run())
}

fn run() -> Result<()> {
    let mut keywords = 450;
    let mut words = Vec::new();
    for argument in std::env::args().skip(1) {
        match argument.strip_prefix("--keywords=") {
            Some(count) => {
                let count = count.parse().ok().filter(|count| (10..=5000).contains(count));
                keywords =
                    count.ok_or(format!("`{argument}`: expected a count from 10 to 5000"))?;
            }
            None => words.push(argument),
        }
    }
    let filter = Filter::new(words, &SECTIONS.map(|(name, _)| name), &[])?;
    for (name, section) in SECTIONS {
        if filter.has_section(name) {
            println!("{}", section(keywords)?);
        }
    }
    Ok(())
}
