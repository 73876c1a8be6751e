//! Standard output and standard error. Colours are dropped where they aren't wanted.

use anstream::{AutoStream, ColorChoice};
use lexgen_core::__private::spec::diagnostic::Diagnostic;
use lexgen_core::__private::syntax::files::{Colour, Error, Source};
use std::io::{self, BufWriter, ErrorKind, Write};

/// Lets `write` fill standard output. Its ANSI colours reach only a terminal, and only if
/// `NO_COLOR` allows. A reader that has gone away is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    buffered(anstream::stdout().lock(), write)
}

/// The same for files and data, whose bytes must stay as they are.
pub fn print_data(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    buffered(io::stdout().lock(), write)
}

pub fn print_verbatim(bytes: &[u8]) -> Result<(), Error> {
    print_data(|out| out.write_all(bytes))
}

fn buffered(
    stream: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(1 << 16, stream);
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::Message(format!("can't write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn report(source: &Source, diagnostics: &[Diagnostic]) {
    tell(&source.render(diagnostics, stderr_colour()));
}

pub fn report_error(error: &Error) {
    tell(&error.render(stderr_colour()));
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn tell(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

fn stderr_colour() -> Colour {
    match AutoStream::choice(&io::stderr()) {
        ColorChoice::Never => Colour::Plain,
        _ => Colour::Ansi,
    }
}
