//! A position in the spec's text.

use crate::spec::diagnostic::Location;
use crate::syntax::flex::code::run;
use crate::syntax::flex::pattern::{is_blank, name_len};

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub position: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// The rest of the line, without its line break.
    pub fn line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    pub fn at(&self, prefix: &str) -> bool {
        let next = self.rest().as_bytes().get(..prefix.len());
        next.is_some_and(|next| next.eq_ignore_ascii_case(prefix.as_bytes()))
    }

    pub fn at_comment(&self) -> bool {
        self.at("/*") || self.at("//")
    }

    pub fn at_line_end(&self) -> bool {
        self.rest().is_empty() || self.at("\n")
    }

    /// Like all of flex's keywords, `prefix` may be in either case.
    pub fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.at(prefix);
        if is_there {
            self.position += prefix.len();
        }
        is_there
    }

    pub fn take(&mut self, len: usize) -> &'a str {
        let taken = &self.rest()[..len];
        self.position += len;
        taken
    }

    pub fn take_while(&mut self, passes: impl Fn(char) -> bool) -> &'a str {
        self.take(run(self.rest(), passes))
    }

    /// Empty if no name starts here.
    pub fn take_name(&mut self) -> &'a str {
        self.take(name_len(self.rest().chars()))
    }

    pub fn skip_blanks(&mut self) -> bool {
        !self.take_while(is_blank).is_empty()
    }

    pub fn skip_to_line_end(&mut self) {
        self.take(self.line().len());
    }

    pub fn skip_line(&mut self) {
        self.skip_to_line_end();
        self.eat("\n");
    }

    pub fn since(&self, start: usize) -> Location {
        Location { start, end: self.position }
    }

    pub fn next_char(&self) -> Location {
        self.ahead(self.rest().chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8))
    }

    pub fn ahead(&self, len: usize) -> Location {
        Location { start: self.position, end: self.position + len }
    }
}
