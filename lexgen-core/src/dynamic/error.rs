//! Why rules or an input were refused.

use std::fmt;

/// Why a lexer couldn't be built or used. Its message gives the place and the cause.
#[derive(Clone)]
pub struct Error(String);

impl Error {
    pub(super) fn new(message: impl ToString) -> Self {
        Self(message.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Shows the message with its line breaks, since this is what `unwrap` prints.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
