//! The program that `lexgen --no-actions` writes: it lists the matches in its standard input.

#![allow(missing_docs)]

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use crate::dfa::{Automaton, NO_RULE};
use crate::scanner::{AnyError, Rules, ScanError, ScanErrorKind, Scanner};

/// What the listing knows of a spec.
pub struct Listing {
    pub modes: &'static [&'static str],
    /// By code, from 1. The default rule isn't among them.
    pub rules: &'static [(&'static str, Change)],
    pub has_default: bool,
    /// From a rule's number and its match, if that is only the opener of a token.
    pub closer: fn(usize, &[u8]) -> Option<Search>,
}

/// Gives a token's length, from the input that starts with it and whether that is complete.
pub type Search = Box<dyn FnMut(&[u8], bool) -> Option<usize>>;

#[derive(Clone, Copy, Debug)]
pub enum Change {
    None,
    Begin(usize),
    Push(usize),
    Pop,
}

/// Runs the program. Its exit status is that of `lexgen run`.
pub fn main<A: Automaton>(listing: &'static Listing) -> ExitCode {
    let (status, message) = match first_mode(listing).and_then(|mode| list::<A>(listing, mode)) {
        Ok(Some(offset)) if !listing.has_default => {
            (1, format!("no rule matches at byte {offset}"))
        }
        Ok(_) => return ExitCode::SUCCESS,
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

/// Returns the offset of the first symbol that no rule matches.
fn list<A: Automaton>(listing: &Listing, mode: usize) -> Result<Option<u64>, String> {
    let mut yy = Scanner::<Lister<A>>::with_extra(io::stdin(), listing);
    yy.set_output(BufWriter::new(io::stdout()));
    yy.begin(mode);
    let mut first_unmatched = None;
    while let Some(found) = yy.next() {
        let mut number = match found.map_err(ScanError::unless_broken_pipe) {
            Ok(number) => number,
            Err(Some(error)) if error.kind() == ScanErrorKind::NoMatch => 0,
            Err(Some(error)) => return Err(error.to_string()),
            Err(None) => break,
        };
        let mut outcome = Ok(());
        if yy.is_empty() {
            outcome = print(&mut yy, number);
            yy.take_symbol();
            number = 0;
        }
        if number == 0 {
            first_unmatched.get_or_insert(yy.offset());
        }
        match outcome.and_then(|()| print(&mut yy, number)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            outcome => outcome.map_err(|error| error.to_string())?,
        }
    }
    Ok(first_unmatched)
}

fn print<A: Automaton>(yy: &mut Scanner<'_, Lister<A>>, number: usize) -> io::Result<()> {
    let name = number.checked_sub(1).map_or("<none>", |index| yy.extra.rules[index].0);
    let (start, end) = (yy.offset(), yy.offset() + yy.len() as u64);
    let (name, text) = (Tsv(name.as_bytes()), Tsv(yy.matched.text()));
    writeln!(yy.output, "{start}\t{end}\t{number}\t{name}\t{text}")
}

/// Each match is a token: its rule's number.
struct Lister<A>(PhantomData<A>);

impl<'a, A: Automaton> Rules<'a> for Lister<A> {
    type Token = usize;
    type Failure = AnyError;
    type Error = ScanError;
    type Extra = &'a Listing;
    type Mode = usize;
    type Automaton = A;

    fn index(mode: usize) -> usize {
        mode
    }

    fn scan(yy: &mut Scanner<'a, Self>) -> Result<Option<usize>, AnyError> {
        let number = match yy.next_action() {
            NO_RULE => return Ok(None),
            code => code as usize,
        };
        if (yy.extra.closer)(number, yy.text()).is_some_and(|search| !yy.take_until(search)) {
            return Ok(Some(0));
        }
        match yy.extra.rules.get(number - 1).map(|&(_, change)| change) {
            None => return Ok(Some(0)),
            Some(Change::Pop) if yy.depth() == 0 => return Ok(Some(0)),
            Some(Change::None) => {}
            Some(Change::Begin(mode)) => yy.begin(mode),
            Some(Change::Push(mode)) => yy.push(mode),
            Some(Change::Pop) => yy.pop(),
        }
        Ok(Some(number))
    }

    fn locate(yy: &Scanner<'a, Self>, failure: AnyError) -> ScanError {
        yy.error(failure)
    }
}

/// One field, with no tab, line break or control character in it.
pub struct Tsv<'a>(pub &'a [u8]);

impl fmt::Display for Tsv<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for chunk in self.0.utf8_chunks() {
            for c in chunk.valid().chars() {
                match c {
                    '\\' | '\t' | '\n' | '\r' => write!(f, "{}", c.escape_default())?,
                    _ if c.is_ascii_control() => write!(f, "\\x{:02x}", u32::from(c))?,
                    _ => fmt::Write::write_char(f, c)?,
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
        }
        Ok(())
    }
}
