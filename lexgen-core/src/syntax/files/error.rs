//! Why a spec couldn't be read, or a lexer written.

use super::{Colour, Source, render};
use crate::spec::diagnostic::Diagnostic;
use std::fmt;

#[derive(Clone)]
pub enum Error {
    /// A message that names its file or argument.
    Message(String),
    /// At least one error, and any warnings that came with it.
    Spec { source: Box<Source>, diagnostics: Vec<Diagnostic> },
}

impl Error {
    pub fn in_spec(source: &Source, diagnostics: Vec<Diagnostic>) -> Self {
        Self::Spec { source: Box::new(source.clone()), diagnostics }
    }

    /// The report as rustc would print it, ending in a line break.
    pub fn render(&self, colour: Colour) -> String {
        match self {
            Self::Message(message) => render::message(message, colour),
            Self::Spec { source, diagnostics } => source.render(diagnostics, colour),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.render(Colour::Plain).trim_end())
    }
}

/// The same as `Display`, since this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
