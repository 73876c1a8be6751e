//! The program that `lexgen --no-actions` writes: it lists the matches in its standard input.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use super::{Lister, Tsv};
use crate::dfa::EntryId;
use crate::search::{Automaton, Effect, Generated};

/// What the program knows of a spec.
pub struct Listing {
    pub modes: &'static [&'static str],
    /// Both by action, from 1.
    pub names: &'static [&'static str],
    pub effects: &'static [Effect],
}

/// Runs the program. Its exit status is that of `lexgen run`.
pub fn main<A: Automaton>(listing: &Listing) -> ExitCode {
    let (status, message) = match first_mode(listing).and_then(|mode| list::<A>(listing, mode)) {
        Ok(Some(finding)) => (1, finding),
        Ok(None) => return ExitCode::SUCCESS,
        Err(message) => (2, message),
    };
    // There is nowhere left to report that this failed too.
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(status)
}

fn first_mode(listing: &Listing) -> Result<usize, String> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let name = match &arguments[..] {
        [] => return Ok(0),
        [flag, name] if flag == "--mode" => Some(&**name),
        [flag] => flag.strip_prefix("--mode="),
        _ => None,
    };
    let name = name.ok_or("the input is standard input, and the one option is `--mode NAME`")?;
    let mode = listing.modes.iter().position(|&known| known == name);
    mode.ok_or_else(|| {
        format!("the spec has no mode `{name}`; it has {}", listing.modes.join(", "))
    })
}

/// Returns the first mistake in the input.
fn list<A: Automaton>(listing: &Listing, mode: usize) -> Result<Option<String>, String> {
    let engine = Generated::<A>::ENGINE;
    let mut lister = Lister::new(engine, listing.effects, EntryId(mode as u32), io::stdin());
    let has_default = matches!(listing.effects.last(), Some(Effect::Default));
    let mut finding = None;
    let written = lister.run(&mut BufWriter::new(io::stdout()), |row, out| {
        let (number, start, end) = (row.found.action.index(), row.start(), row.end());
        if number == 0 && (row.is_invalid || !has_default) {
            let what = if row.is_invalid { "invalid UTF-8" } else { "no rule matches" };
            finding.get_or_insert_with(|| format!("{what} at byte {start}"));
        }
        let name = listing.names.get(number.wrapping_sub(1)).unwrap_or(&"<none>");
        writeln!(out, "{start}\t{end}\t{number}\t{}\t{}", Tsv(name.as_bytes()), Tsv(row.text()))
    });
    match written.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe).or(lister.failure)
    {
        Some(error) => Err(error.to_string()),
        None => Ok(finding),
    }
}
