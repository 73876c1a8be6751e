//! Collects diagnostics, up to a number that someone might read.

use crate::spec::diagnostic::{Diagnostic, Location, Severity};
use std::collections::HashSet;

/// How many names are searched for a "did you mean".
pub(super) const MAX_CANDIDATES: usize = 2000;
const MAX_ERRORS: usize = 50;
const MAX_WARNINGS: usize = 200;

#[derive(Default)]
pub(super) struct Problems {
    list: Vec<Diagnostic>,
    /// A mistake in a definition comes up again at each use.
    seen: HashSet<(Location, String)>,
    errors: usize,
    is_fatal: bool,
}

impl Problems {
    pub fn push(&mut self, problem: Diagnostic) {
        let is_error = problem.severity == Severity::Error;
        let is_full = !is_error && self.list.len() - self.errors >= MAX_WARNINGS;
        if self.is_fatal || is_full {
            return;
        }
        if self.seen.insert((problem.location, problem.message.clone())) {
            self.errors += usize::from(is_error);
            self.is_fatal = self.errors == MAX_ERRORS;
            self.list.push(match self.is_fatal {
                true => problem.with_note("too many errors: the rest of the spec was not read"),
                false => problem,
            });
        }
    }

    /// Whether it would be reported, and so is worth the search for a suggestion.
    pub fn is_new(&self, problem: &Diagnostic) -> bool {
        !self.is_fatal && !self.seen.contains(&(problem.location, problem.message.clone()))
    }

    pub fn error(&mut self, location: Location, message: impl Into<String>) {
        self.push(Diagnostic::error(location, message));
    }

    /// Reports an error after which reading on would only mislead, or take too long.
    pub fn fatal(&mut self, problem: Diagnostic) {
        self.push(problem);
        self.is_fatal = true;
    }

    pub fn is_fatal(&self) -> bool {
        self.is_fatal
    }

    pub fn into_list(self) -> Vec<Diagnostic> {
        self.list
    }
}
