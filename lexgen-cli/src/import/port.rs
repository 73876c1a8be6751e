//! Replaces each piece of code in the spec's text, and adds the token enum.

use super::expression::Names;
use super::writer::{self, Writer};
use super::{action, declarations};
use lexgen_core::__private::spec::diagnostic::Location;
use lexgen_core::__private::syntax::flex::code::is_only_comments;
use lexgen_core::__private::syntax::flex::{Code, Decoded, FlexFile};
use std::fmt::Write;

pub struct Ported {
    pub text: String,
    /// How many pieces of C are left.
    pub marks: usize,
    pub whole_actions: usize,
}

pub fn port(file: &FlexFile, source: &Decoded) -> Ported {
    let mut porter = Porter { source, names: Names::new(file), edits: Vec::new(), marks: 0 };
    let mut whole_actions = 0;
    for action in &file.actions {
        let marks_before = porter.marks;
        porter.action(&action.code);
        whole_actions += usize::from(porter.marks == marks_before);
        action.comments.iter().for_each(|comment| porter.comments(comment));
    }
    let mut has_main = false;
    for code in file.top.iter().chain(&file.prologue).chain(&file.user_code) {
        porter.block(code, |code, names, out| has_main |= declarations::port(code, names, out));
    }
    for code in &file.locals {
        porter.block(code, action::port_statements);
    }
    for code in &file.stray_code {
        porter.block(code, |code, _, out| out.remark(code));
    }
    porter.header(file, has_main);
    Ported { marks: porter.marks, text: porter.edited_text(), whole_actions }
}

struct Porter<'a> {
    source: &'a Decoded,
    names: Names<'a>,
    edits: Vec<(Location, String)>,
    marks: usize,
}

impl<'a> Porter<'a> {
    fn action(&mut self, code: &'a Code) {
        // The `|` of a last rule has no code of its own.
        if self.source.text.get(code.location.start..code.location.end) != Some(&code.text) {
            return;
        }
        if is_only_comments(&code.text) {
            return self.comments(code);
        }
        let mut out = Writer::default();
        action::port_statements(&code.text, &self.names, &mut out);
        self.marks += out.marks();
        let before = &self.source.text[..code.location.start];
        let line = before.rsplit('\n').next().unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        self.edits.push((code.location, out.into_action(indent)));
    }

    fn comments(&mut self, code: &Code) {
        self.edits.push((code.location, writer::plain_comments(&code.text)));
    }

    fn block(&mut self, code: &'a Code, port: impl FnOnce(&'a str, &Names<'a>, &mut Writer)) {
        if is_only_comments(&code.text) {
            return self.comments(code);
        }
        let mut out = Writer::default();
        port(&code.text, &self.names, &mut out);
        self.marks += out.marks();
        let starts_line = self.source.text[..code.location.start].ends_with('\n');
        // Code outside `%{ … %}` is code only by its indentation.
        let indent = if code.text.starts_with([' ', '\t']) { "    " } else { "" };
        let lines = out.into_lines(indent);
        self.edits.push((code.location, if starts_line { lines } else { format!("\n{lines}") }));
    }

    /// What goes in front of the first `%%`.
    fn header(&mut self, file: &FlexFile, has_main: bool) {
        let mut header = String::new();
        let mut out = Writer::default();
        if has_main && !file.options.main {
            header += "%option main\n";
        }
        if self.names.write_enum(&mut out) {
            header += "%option token=\"Token\"\n";
        }
        let options = &file.options;
        let c_values = [
            (&options.extra_type, "extra-type", "()"),
            (&options.user_action, "pre-action", ""),
            (&options.user_init, "user-init", ""),
        ];
        for (value, option, neutral) in c_values {
            if let Some(value) = value {
                out.unported(&format!("%option {option}=\"{}\"", value.text));
                let is_bare = self.source.text[..value.location.start].trim_end().ends_with('=');
                let quote = if is_bare { "\"" } else { "" };
                self.edits.push((value.location, format!("{quote}{neutral}{quote}")));
            }
        }
        self.marks += out.marks();
        let code = out.into_lines("");
        if !code.is_empty() {
            header += &format!("%{{\n{code}%}}\n");
        }
        self.edits.push((Location { start: file.separator, end: file.separator }, header));
    }

    fn edited_text(&mut self) -> String {
        self.edits.sort_by_key(|(location, _)| *location);
        let end = self.source.text.len();
        self.edits.push((Location { start: end, end }, String::new()));
        let mut text = String::new();
        let mut copied = 0;
        for (location, replacement) in &self.edits {
            for (index, c) in self.source.text[copied..location.start].char_indices() {
                // The result is UTF-8, where a Latin-1 letter would become two bytes.
                if !c.is_ascii() && self.source.is_latin1_at(copied + index) {
                    let backslashes = text.len() - text.trim_end_matches('\\').len();
                    text.truncate(text.len() - backslashes % 2);
                    let _ = write!(text, "\\x{:02X}", u32::from(c));
                } else {
                    text.push(c);
                }
            }
            text += replacement;
            copied = location.end;
        }
        text
    }
}
