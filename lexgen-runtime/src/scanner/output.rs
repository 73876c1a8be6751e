//! Where echoed text goes.
//!
//! Rust's standard output makes a system call for each line. So while the actions that run are
//! known to print only through the scanner, their text is held, and handed on in large pieces.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt;
use core::marker::PhantomData;
use std::io::{self, Write};
use std::process::ExitCode;

use super::{Rules, ScanError, ScanErrorKind, Scanner};

const MOST_HELD: usize = 1 << 16;

/// A scanner's output: flex's `yyout`. It is flushed before each read and at the end.
pub struct Output<'a, W: ?Sized = dyn Write + 'a> {
    /// `None` is standard output.
    pub(super) writer: Option<Box<W>>,
    held: Held,
    holds: bool,
    needs_flush: bool,
    lifetime: PhantomData<&'a ()>,
}

/// What standard output is still to get. It gets it after a panic too.
#[derive(Default)]
struct Held(RefCell<Vec<u8>>);

impl Held {
    #[inline(never)]
    fn hand_on(&mut self) -> io::Result<()> {
        let written = io::stdout().write_all(self.0.get_mut());
        self.0.get_mut().clear();
        written
    }

    #[inline]
    fn len(&mut self) -> usize {
        self.0.get_mut().len()
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        // There is nowhere left to report a failure.
        let _ = (self.len() > 0).then(|| self.hand_on());
    }
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// Writes the text to the output: flex's `ECHO`. A failure is [`ScanErrorKind::Io`].
    #[inline]
    pub fn echo(&mut self) {
        if let Err(error) = self.output.write_all(self.matched.bytes()) {
            self.matched.fail(ScanErrorKind::Io, error);
        }
    }

    /// Says whether the code that runs next prints only through the scanner.
    #[doc(hidden)]
    #[inline]
    pub fn hold_output(&mut self, is_quiet: bool) {
        self.output.holds = is_quiet && self.output.writer.is_none();
        if self.output.held.len() > if is_quiet { MOST_HELD } else { 0 } {
            self.output.needs_flush = true;
            if let Err(error) = self.output.held.hand_on() {
                self.matched.fail(ScanErrorKind::Io, error);
            }
        }
    }

    pub(super) fn flush(&mut self) {
        if let Some(Err(error)) =
            (self.output.needs_flush || self.output.held.len() > 0).then(|| self.output.flush())
        {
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

impl<W: Write + ?Sized> Output<'_, W> {
    pub(super) fn new() -> Self {
        Self {
            writer: None,
            held: Held::default(),
            holds: false,
            needs_flush: false,
            lifetime: PhantomData,
        }
    }

    /// What `print!` becomes in an action that holds its output.
    #[doc(hidden)]
    pub fn print(&self, text: fmt::Arguments<'_>) {
        if !self.holds || self.held.0.borrow_mut().write_fmt(text).is_err() {
            std::print!("{text}");
        }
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

impl<W: Write + ?Sized> Write for Output<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.needs_flush = true;
        match &mut self.writer {
            Some(writer) => writer.write(bytes),
            None => self.write_all(bytes).map(|()| bytes.len()),
        }
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        match (self.holds, bytes) {
            // The default rule echoes one byte at a time.
            (true, &[byte]) => self.held.0.get_mut().push(byte),
            (true, _) => self.held.0.get_mut().extend_from_slice(bytes),
            (false, _) => {
                self.needs_flush = true;
                return self
                    .writer
                    .as_mut()
                    .map_or_else(|| io::stdout().write_all(bytes), |it| it.write_all(bytes));
            }
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.needs_flush = false;
        match &mut self.writer {
            Some(writer) => writer.flush(),
            None => self.held.hand_on().and_then(|()| io::stdout().flush()),
        }
    }
}

impl<W: ?Sized> fmt::Debug for Output<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").finish_non_exhaustive()
    }
}
