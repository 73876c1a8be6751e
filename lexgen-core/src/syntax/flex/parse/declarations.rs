//! The first section: definitions, start conditions, options and code.

use super::Parser;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::syntax::flex::Code;
use crate::syntax::flex::pattern::is_blank;

impl Parser<'_> {
    /// Reads up to and including the first `%%` line.
    pub(super) fn declarations(&mut self) {
        let mut indented_separator = None;
        while self.has_more() {
            if self.cursor.at("%%") {
                self.file.separator = self.cursor.position;
                return self.cursor.skip_line();
            }
            if self.at_indented_code() {
                let code = self.indented_code();
                let separator = code.text.find("%%").map(|index| code.location.start + index);
                indented_separator = indented_separator.or(separator);
                self.file.prologue.push(code);
                continue;
            }
            self.cursor.skip_blanks();
            self.declaration();
            self.cursor.skip_line();
        }
        let end = self.source.text.trim_end().len();
        let mut error =
            Diagnostic::error(Location { start: end, end }, "the spec has no `%%` line").with_help(
                "a spec is its definitions, a line that holds only `%%`, then its rules",
            );
        if let Some(start) = indented_separator {
            let separator = Location { start, end: start + "%%".len() };
            error = error.with_related(separator, "an indented line is code");
        }
        self.problems.fatal(error);
    }

    fn declaration(&mut self) {
        let start = self.cursor.position;
        if self.cursor.at("%{") {
            let code = self.percent_block(false);
            self.file.prologue.push(code);
        } else if self.cursor.eat("%") {
            self.directive(start);
        } else if self.cursor.at_comment() || self.cursor.at_line_end() {
            self.end_of_declaration();
        } else if !self.cursor.line().strip_prefix('#').is_some_and(is_line_directive) {
            self.definition();
        }
    }

    fn definition(&mut self) {
        let start = self.cursor.position;
        let name = self.cursor.take_name();
        if name.is_empty() {
            return self
                .problems
                .push(self.unexpected("a definition, a `%` directive or `%%`").with_help(
                "code must be indented or stand between `%{` and `%}`, and rules come after `%%`",
            ));
        }
        let location = self.cursor.since(start);
        self.cursor.skip_blanks();
        let body = self.cursor.ahead(self.cursor.line().trim_end_matches(is_blank).len());
        if body.start == body.end {
            self.problems.error(location, format!("the definition of `{name}` has no pattern"));
        } else if let Some(first) = self.definitions.insert(name, location, body) {
            let error = Diagnostic::error(location, format!("`{name}` is defined twice"));
            self.problems.push(error.with_related(first, "first defined here"));
        }
    }

    fn directive(&mut self, start: usize) {
        let written = self.cursor.take_while(|c| c.is_ascii_alphabetic());
        match written.to_ascii_lowercase().as_str() {
            "option" => self.options(),
            "top" => {
                self.cursor.skip_blanks();
                if !self.cursor.at("{") {
                    return self.problems.push(self.unexpected("`{` after `%top`"));
                }
                let code = self.braced_code();
                self.file.top.push(code);
            }
            // The type of `yytext`, and the table sizes of the first lex.
            "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {}
            name if name.starts_with(['s', 'x']) => {
                self.cursor.take_while(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
                self.start_conditions(start, name.starts_with('x'));
            }
            _ => {
                let known = ["%option", "%top", "%array", "%pointer", "%s", "%x"];
                let found = format!("%{written}");
                let message = match self.cursor.at("}") {
                    true => "this `%}` closes no `%{`".to_owned(),
                    false => format!("unknown directive `{found}`"),
                };
                let error = Diagnostic::error(self.cursor.since(start), message);
                self.problems.push(error.with_suggestion(&found, known));
            }
        }
    }

    fn start_conditions(&mut self, directive_start: usize, is_exclusive: bool) {
        let directive = self.cursor.since(directive_start);
        let mut is_empty = true;
        loop {
            self.cursor.skip_blanks();
            let start = self.cursor.position;
            let name = self.cursor.take_name();
            if name.is_empty() {
                break;
            }
            self.declare_condition(name, self.cursor.since(start), is_exclusive);
            is_empty = false;
        }
        if is_empty {
            self.problems.error(directive, "expected the names of start conditions after this");
        } else {
            self.end_of_declaration();
        }
    }

    fn options(&mut self) {
        while self.has_more() {
            self.cursor.skip_blanks();
            let start = self.cursor.position;
            let name = self.cursor.take_while(|c| c.is_alphanumeric() || "_-+".contains(c));
            if name.is_empty() {
                break;
            }
            let location = self.cursor.since(start);
            self.cursor.skip_blanks();
            let value = self.cursor.eat("=").then(|| self.option_value()).flatten();
            if let Some(problem) = self.file.options.apply(name, location, value) {
                self.problems.push(problem);
            }
        }
        self.end_of_declaration();
    }

    /// `"text"`, `{ code }` or a bare word.
    fn option_value(&mut self) -> Option<Code> {
        self.cursor.skip_blanks();
        if self.cursor.at("{") {
            return Some(self.braced_code());
        }
        let quote = self.cursor.next_char();
        let is_quoted = self.cursor.eat("\"");
        let start = self.cursor.position;
        self.cursor.take_while(|c| c != '\n' && if is_quoted { c != '"' } else { !is_blank(c) });
        let value = self.code(self.cursor.since(start));
        if is_quoted && !self.cursor.eat("\"") {
            self.problems.error(quote, "this string is never closed");
        }
        Some(value).filter(|value| is_quoted || !value.text.is_empty())
    }

    /// Only comments may follow on the line.
    fn end_of_declaration(&mut self) {
        self.cursor.skip_blanks();
        while self.cursor.at_comment() {
            let comment = self.comment();
            self.file.prologue.push(comment);
            self.cursor.skip_blanks();
        }
        if !self.cursor.at_line_end() {
            self.problems.push(self.unexpected("the end of the line"));
        }
    }

    pub(super) fn unexpected(&self, expected: &str) -> Diagnostic {
        let found = match self.cursor.rest().chars().next() {
            None | Some('\n') => "the end of the line".to_owned(),
            Some(c) if c.is_ascii_graphic() => format!("`{c}`"),
            Some(c) => format!("`{}` (U+{:04X})", c.escape_debug(), u32::from(c)),
        };
        Diagnostic::error(self.cursor.next_char(), format!("expected {expected}, found {found}"))
    }
}

/// What follows the `#` of `#line 7 "scan.l"`, which tools that write specs leave in them.
fn is_line_directive(text: &str) -> bool {
    text.trim_start().strip_prefix("line").is_some_and(|rest| rest.starts_with(is_blank))
}
