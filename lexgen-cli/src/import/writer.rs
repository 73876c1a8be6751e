//! Lays out Rust statements, comments, and the C that is left to port.

use lexgen_core::__private::syntax::flex::code::{Kind, tokens};

/// Starts the line that keeps unported C from compiling.
pub const MARK: &str = "compile_error!";

#[derive(Default)]
pub struct Writer {
    lines: Vec<String>,
    depth: usize,
    marks: usize,
    ends_in_mark: bool,
}

impl Writer {
    pub fn line(&mut self, text: &str) {
        self.depth -= usize::from(text.starts_with('}'));
        self.lines.push(format!("{}{text}", "    ".repeat(self.depth)));
        self.depth += usize::from(text.ends_with('{') && !text.starts_with('/'));
        self.ends_in_mark = false;
    }

    pub fn comment(&mut self, comment: &str) {
        self.line(&plain_comments(comment));
    }

    /// C that needs no counterpart, kept for the reader.
    pub fn remark(&mut self, c: &str) {
        self.quote("//", c);
    }

    /// C that someone must port. Neighbouring pieces share a mark.
    pub fn unported(&mut self, c: &str) {
        if self.ends_in_mark {
            self.lines.pop();
        } else {
            self.marks += 1;
        }
        self.quote("// C:", c);
        self.line(&format!("{MARK}(\"port the C above to Rust\");"));
        self.ends_in_mark = true;
    }

    fn quote(&mut self, prefix: &str, c: &str) {
        let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let later_lines = c.trim().lines().skip(1).filter(|line| !line.trim().is_empty());
        let margin = later_lines.map(indentation).min().unwrap_or(0);
        for line in c.trim().lines() {
            self.line(format!("{prefix} {}", &line[margin.min(indentation(line))..]).trim_end());
        }
    }

    pub fn marks(&self) -> usize {
        self.marks
    }

    pub fn into_lines(self, indent: &str) -> String {
        let lines = self.lines.iter().flat_map(|lines| lines.lines());
        lines.map(|line| format!("{indent}{line}\n")).collect()
    }

    /// In braces, and on one line if it is short and simple.
    pub fn into_action(self, indent: &str) -> String {
        const WIDEST: usize = 70;
        let joined = self.lines.join(" ");
        let is_simple = |line: &String| !line.starts_with([' ', '}']) && !line.starts_with("//");
        if joined.is_empty() {
            "{}".to_owned()
        } else if joined.len() <= WIDEST
            && !joined.contains('\n')
            && self.lines.iter().all(is_simple)
        {
            format!("{{ {joined} }}")
        } else {
            format!("{{\n{}{indent}}}", self.into_lines(&format!("{indent}    ")))
        }
    }
}

/// C's comments, changed where Rust would take them to nest or to document an item.
pub fn plain_comments(code: &str) -> String {
    let plain = |comment: &str| {
        let (opener, rest) = comment.split_at("/*".len());
        let (inside, closer) =
            rest.split_at(rest.len() - if opener == "/*" { "*/".len() } else { 0 });
        let starts_doc = inside.starts_with(['!', '*', '/']) && !inside.starts_with("**");
        let before = if starts_doc { " " } else { "" };
        if closer.is_empty() {
            return format!("{opener}{before}{inside}");
        }
        let after = if inside.ends_with('/') { " " } else { "" };
        let inside = inside.replace("/*", "/ *").replace("*/", "* /");
        format!("{opener}{before}{inside}{after}{closer}")
    };
    let rewrite =
        |kind, text: &str| if kind == Kind::Comment { plain(text) } else { text.to_owned() };
    tokens(code).map(|token| rewrite(token.kind, token.text)).collect()
}
