//! Finds where the user's code ends.

use super::Parser;
use crate::spec::diagnostic::{Diagnostic, Location};
use crate::syntax::flex::Code;
use crate::syntax::flex::code::{Kind, Token, tokens};
use crate::syntax::flex::pattern::is_blank;

impl Parser<'_> {
    /// Code up to the first line end outside braces, strings and comments.
    pub(super) fn action_code(&mut self) -> Code {
        let start = self.cursor.position;
        self.skip_code(|token, depth| depth == 0 && token.kind == Kind::Newline);
        let len = self.source.text[start..self.cursor.position].trim_end().len();
        self.code(Location { start, end: start + len })
    }

    /// The inside of the braces at the cursor.
    pub(super) fn braced_code(&mut self) -> Code {
        let start = self.cursor.position + "{".len();
        self.skip_code(|token, depth| depth == 1 && token.text == "}");
        let code = self.code(self.cursor.since(start));
        self.cursor.eat("}");
        code
    }

    /// The comment at the cursor.
    pub(super) fn comment(&mut self) -> Code {
        let start = self.cursor.position;
        self.skip_code(|token, _| token.start > 0);
        self.code(self.cursor.since(start))
    }

    /// Stops in front of the first token that `ends` the code, given how many braces are open.
    fn skip_code(&mut self, ends: impl Fn(&Token, usize) -> bool) {
        let (rest, base) = (self.cursor.rest(), self.cursor.position);
        let place = |start| Location { start: base + start, end: base + start + 1 };
        let mut open_braces = Vec::new();
        let mut long_string = None;
        let mut unclosed = None;
        let mut end = rest.len();
        for token in tokens(rest) {
            let is_section_end =
                token.kind == Kind::Newline && rest[token.end()..].starts_with("%%");
            if ends(&token, open_braces.len()) {
                self.cursor.take(token.start);
                return;
            }
            match (token.kind, token.text) {
                _ if is_section_end => {
                    end = token.start;
                    break;
                }
                (Kind::Punct, "{") => open_braces.push(token.start),
                (Kind::Punct, "}") => drop(open_braces.pop()),
                (Kind::String, text) if text.contains('\n') => {
                    long_string.get_or_insert(token.start);
                }
                (Kind::Unclosed, text) if text.starts_with('/') => {
                    unclosed = Some((token.start, "comment"));
                }
                (Kind::Unclosed, _) => unclosed = Some((token.start, "string")),
                _ => {}
            }
        }
        self.cursor.take(end);
        if let Some((start, what)) = unclosed.or(open_braces.first().map(|&start| (start, "`{`"))) {
            let mut error = Diagnostic::error(place(start), format!("this {what} is never closed"));
            if let Some(string) = long_string {
                error = error.with_related(place(string), "this string runs past its line");
            }
            self.problems.fatal(error);
        }
    }

    /// The inside of the `%{ … %}` at the cursor. Outside the rules, a `%}` on a later line closes
    /// it only if it comes first there.
    pub(super) fn percent_block(&mut self, closes_anywhere: bool) -> Code {
        let opener = self.cursor.ahead("%{".len());
        self.cursor.eat("%{");
        let (rest, first_line_len) = (self.cursor.rest(), self.cursor.line().len());
        let closer = rest.match_indices("%}").map(|(index, _)| index).find(|&index| {
            closes_anywhere
                || index < first_line_len
                || rest[..index].trim_end_matches(is_blank).ends_with('\n')
        });
        if closer.is_none() {
            let error = Diagnostic::error(opener, "this `%{` is never closed");
            self.problems.fatal(error.with_help("end the block with `%}` on a line of its own"));
        }
        let inside = self.cursor.take(closer.unwrap_or(rest.len()));
        let start = opener.end + usize::from(inside.starts_with('\n'));
        let code = self.code(self.cursor.since(start));
        self.cursor.skip_to_line_end();
        code
    }

    /// The indented lines from the cursor on, and the empty ones between them.
    pub(super) fn indented_code(&mut self) -> Code {
        let start = self.cursor.position;
        let mut end = start;
        while self.cursor.at("\n") || self.at_indented_code() {
            self.cursor.skip_to_line_end();
            if !self.source.text[..self.cursor.position].ends_with('\n') {
                end = self.cursor.position;
            }
            self.cursor.eat("\n");
        }
        self.code(Location { start, end })
    }

    pub(super) fn at_indented_code(&self) -> bool {
        let mut ahead = self.cursor;
        ahead.skip_blanks() && !ahead.at_line_end() && !ahead.at("%{")
    }
}
