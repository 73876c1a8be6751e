//! Where echoed text goes.

use alloc::boxed::Box;
use core::fmt;
use std::io::{self, Write};
use std::process::ExitCode;

use super::{Rules, ScanError, ScanErrorKind, Scanner};

/// A scanner's output: flex's `yyout`. It is flushed before each read and at the end.
pub struct Output<'a> {
    writer: Box<dyn Write + 'a>,
    needs_flush: bool,
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// Writes the text to the output: flex's `ECHO`. A failure is [`ScanErrorKind::Io`].
    pub fn echo(&mut self) {
        if let Err(error) = self.output.write_all(self.matched.text()) {
            self.matched.fail(ScanErrorKind::Io, error);
        }
    }

    /// Sends what is echoed from now on to `output`. At first it goes to standard output.
    pub fn set_output(&mut self, output: impl Write + 'a) {
        self.flush();
        self.output = Output::new(output);
    }

    pub(super) fn flush(&mut self) {
        if let Some(Err(error)) = self.output.needs_flush.then(|| self.output.flush()) {
            self.matched.fail(ScanErrorKind::Io, error);
        }
    }

    /// The program of `%option main`. It stops at the first error, which `describe` words.
    #[doc(hidden)]
    pub fn run_as_main<M: fmt::Display>(mut self, describe: fn(R::Error) -> Option<M>) -> ExitCode {
        let Some(error) = self.find_map(Result::err) else { return ExitCode::SUCCESS };
        self.flush();
        let Some(message) = describe(error) else { return ExitCode::SUCCESS };
        // There is nowhere left to report that this failed too.
        let _ = writeln!(io::stderr(), "error: {message}");
        ExitCode::FAILURE
    }
}

impl ScanError {
    /// Nothing if it only says that the output's reader has left, as `head` does.
    #[doc(hidden)]
    pub fn unless_broken_pipe(self) -> Option<Self> {
        (self.io_kind() != Some(io::ErrorKind::BrokenPipe)).then_some(self)
    }
}

impl<'a> Output<'a> {
    pub(super) fn new(writer: impl Write + 'a) -> Self {
        Self { writer: Box::new(writer), needs_flush: false }
    }

    /// Lets `write!` work where the `Write` trait isn't imported.
    ///
    /// # Errors
    ///
    /// Those of the writer.
    pub fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> io::Result<()> {
        Write::write_fmt(self, text)
    }
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.needs_flush = true;
        self.writer.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.needs_flush = true;
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.needs_flush = false;
        self.writer.flush()
    }
}

impl fmt::Debug for Output<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").finish_non_exhaustive()
    }
}
