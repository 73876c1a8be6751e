//! Lays out lines of Rust without changing what they mean.

use crate::spec::diagnostic::inert;
use crate::syntax::flex::code::{Kind, Token, tokens};

const INDENT: &str = "    ";

#[derive(Default)]
pub struct Text {
    text: String,
    depth: usize,
}

impl Text {
    /// Adds code, indenting each line that doesn't start inside a string or a comment.
    pub fn line(&mut self, code: &str) {
        self.indented(code, 0);
    }

    /// Like [`line`](Self::line), for the user's code: the margin of its later lines is dropped.
    pub fn user_code(&mut self, code: &str) {
        let mut margin = usize::MAX;
        let mut pieces = tokens(code.trim()).peekable();
        while let Some(token) = pieces.next() {
            if token.kind == Kind::Newline {
                let blank = pieces.next_if(|next| next.kind == Kind::Blank);
                if pieces.peek().is_some_and(|next| next.kind != Kind::Newline) {
                    margin = margin.min(blank.map_or(0, |blank| blank.text.chars().count()));
                }
            }
        }
        self.indented(code.trim(), margin);
    }

    /// Adds a `//` comment that says `text`, whatever that holds.
    pub fn comment(&mut self, text: &str) {
        self.indent();
        self.text += "// ";
        self.text += &text.split('\t').map(inert).collect::<Vec<_>>().join("\t");
        self.text.push('\n');
    }

    /// Adds code and an empty line, unless there is no code.
    pub fn paragraph(&mut self, code: &str) {
        if !code.trim().is_empty() {
            self.line(code.trim_matches('\n'));
            self.blank();
        }
    }

    pub fn blank(&mut self) {
        self.text.push('\n');
    }

    /// Adds a line that ends in `{`.
    pub fn open(&mut self, line: &str) {
        self.line(line);
        self.depth += 1;
    }

    pub fn close(&mut self) {
        self.close_with("}");
    }

    pub fn close_with(&mut self, line: &str) {
        self.depth -= 1;
        self.text.truncate(self.text.trim_end_matches('\n').len() + 1);
        self.line(line);
    }

    pub fn finish(mut self) -> String {
        self.text.truncate(self.text.trim_end_matches('\n').len() + 1);
        self.text
    }

    fn indented(&mut self, code: &str, margin: usize) {
        let mut starts_line = true;
        for token in tokens(code) {
            let mut text = token.text;
            if starts_line && token.kind != Kind::Newline {
                self.indent();
                if token.kind == Kind::Blank {
                    text = text.char_indices().nth(margin).map_or("", |(at, _)| &text[at..]);
                }
            }
            self.text += text;
            starts_line = token.kind == Kind::Newline;
        }
        self.text.push('\n');
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n(INDENT, self.depth));
    }
}

/// 1 for an opening bracket, and -1 for a closing one.
pub fn depth_change(token: &Token) -> i32 {
    match token.text {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}
