//! Translates the statements that mean the same in every scanner, and marks the rest.

use super::c_syntax::{C, MAX_DEPTH, Span, without_parentheses};
use super::expression::{self, Names};
use super::writer::Writer;

pub fn port_statements<'a>(code: &'a str, names: &Names<'a>, out: &mut Writer) {
    let c = C::new(code);
    // A conditional line may cut through any statement.
    if c.has_directive() {
        return out.unported(code);
    }
    Statements { c: &c, names, out }.sequence(c.all(), 0);
}

struct Statements<'s, 'a> {
    c: &'s C<'a>,
    names: &'s Names<'a>,
    out: &'s mut Writer,
}

impl Statements<'_, '_> {
    fn sequence(&mut self, mut span: Span, depth: usize) {
        loop {
            self.c.comments_before(span.start).for_each(|comment| self.out.comment(comment));
            if span.is_empty() {
                return;
            }
            let end = self.c.statement_end(span.clone(), depth);
            self.statement(span.start..end, depth);
            span.start = end;
        }
    }

    fn statement(&mut self, span: Span, depth: usize) {
        let c = self.c;
        let is_last = || c.words[span.end..].iter().all(|&word| word == "}" || word == ";");
        let is_done = match &c.words[span.clone()] {
            _ if depth > MAX_DEPTH => false,
            [";"] => true,
            ["break", ";"] | ["YY_BREAK"] | ["YY_BREAK", ";"] => is_last(),
            ["{", .., "}"] => {
                self.sequence(span.start + 1..span.end - 1, depth + 1);
                true
            }
            ["if", "(", ..] => self.conditional(span.clone(), depth),
            [words @ .., ";"] | words => {
                self.simple(words).map(|rust| self.out.line(&rust)).is_some()
            }
        };
        if !is_done {
            self.out.unported(c.text(&span));
        }
    }

    fn conditional(&mut self, span: Span, depth: usize) -> bool {
        let body = self.c.group_end(span.start + 1..span.end);
        let Some(condition) = self.names.condition(&self.c.words[span.start + 1..body]) else {
            return false;
        };
        let body_end = self.c.statement_end(body..span.end, depth + 1);
        self.out.line(&format!("if {condition} {{"));
        self.sequence(body..body_end, depth + 1);
        if body_end < span.end {
            self.out.line("} else {");
            self.sequence(body_end + 1..span.end, depth + 1);
        }
        self.out.line("}");
        true
    }

    fn simple(&mut self, words: &[&str]) -> Option<String> {
        let (&name, rest) = words.split_first()?;
        // A reentrant scanner passes itself last.
        let argument = match without_parentheses(rest) {
            ["yyscanner"] => &[],
            [argument @ .., ",", "yyscanner"] | argument => argument,
        };
        Some(match (name, argument) {
            ("return", [] | ["0" | "EOF" | "YYEOF" | "YY_NULL"] | ["-", "1"])
            | ("yyterminate", []) => "terminate!();".to_owned(),
            ("return", value) => format!("return {};", self.names.token(value)?),
            ("BEGIN" | "yybegin", mode) => format!("yy.begin({});", self.names.mode(mode)?),
            ("yy_push_state", mode) => format!("yy.push({});", self.names.mode(mode)?),
            ("yy_pop_state", []) => "yy.pop();".to_owned(),
            ("ECHO" | "yyecho", []) => "yy.echo();".to_owned(),
            ("REJECT" | "yyreject", []) => "reject!();".to_owned(),
            ("yymore", []) => "yy.more();".to_owned(),
            ("yyless", count) => format!("yy.less({});", expression::count(count)?),
            ("unput" | "yyunput", byte) => format!("yy.unput({});", expression::byte(byte)?),
            _ => return None,
        })
    }
}
