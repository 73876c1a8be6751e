//! Lays out Rust statements, comments, and the C that is left to port.

use lexgen_core::__private::spec::diagnostic::inert;
use lexgen_core::__private::syntax::flex::code::{Kind, tokens};

/// Starts the call that keeps unported C from compiling.
pub const MARK: &str = "compile_error!";

#[derive(Clone)]
pub enum Line {
    /// One that ends in `{` opens a level, and one that starts with `}` closes it.
    Code(String),
    Comment(String),
    /// C that needs no counterpart, kept for the reader.
    Remark(String),
    /// C that someone must port. Neighbouring pieces share a mark.
    Unported(String),
}

impl Line {
    pub fn code(&self) -> Option<&str> {
        match self {
            Self::Code(code) => Some(code),
            _ => None,
        }
    }

    fn depth_change(&self) -> isize {
        let code = self.code().unwrap_or_default();
        isize::from(code.ends_with('{')) - isize::from(code.starts_with('}'))
    }
}

/// Whether the line at `index` is unported, and the last of those that share a mark.
fn has_mark(lines: &[Line], index: usize) -> bool {
    let next =
        || lines[index + 1..].iter().find(|it| !matches!(it, Line::Comment(_) | Line::Remark(_)));
    matches!(lines[index], Line::Unported(_)) && !matches!(next(), Some(Line::Unported(_)))
}

pub fn count_marks(lines: &[Line]) -> usize {
    (0..lines.len()).filter(|&index| has_mark(lines, index)).count()
}

/// Whether the first line opens a level that only the last closes.
pub fn is_one_statement(lines: &[Line]) -> bool {
    let mut depth = 0;
    let closer = lines.iter().position(|line| {
        depth += line.depth_change();
        depth == 0
    });
    closer.is_some_and(|it| it + 1 == lines.len())
}

/// Each line with its line end. Among `items` a mark needs a body around it.
pub fn lay_out(lines: &[Line], indent: &str, are_items: bool) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    for (index, line) in lines.iter().enumerate() {
        let level = depth - isize::from(line.code().is_some_and(|it| it.starts_with('}')));
        depth += line.depth_change();
        let mut shown = match line {
            Line::Code(code) => code.clone(),
            Line::Comment(comment) => plain_comments(comment),
            Line::Remark(c) => quoted("//", c),
            Line::Unported(c) => quoted("// C:", c),
        };
        if has_mark(lines, index) {
            let body = if are_items && depth == 0 { "const _: fn() = || " } else { "" };
            shown += &format!("\n{body}{MARK}(\"port the C above to Rust\");");
        }
        if shown.is_empty()
            && !text.is_empty()
            && !text.ends_with("\n\n")
            && !text.ends_with("{\n")
            && index + 1 < lines.len()
        {
            text.push('\n');
        }
        for part in shown.lines() {
            text += &format!("{indent}{}{part}\n", "    ".repeat(level.max(0) as usize));
        }
    }
    text
}

/// In braces, and on one line if it is short and simple.
pub fn action(lines: &[Line], indent: &str) -> String {
    const WIDEST: usize = 70;
    let text = lay_out(lines, "", false);
    let joined = text.lines().collect::<Vec<_>>().join(" ");
    if joined.is_empty() {
        "{}".to_owned()
    } else if joined.len() <= WIDEST
        && text.lines().count() == lines.len()
        && text.lines().all(|it| !it.starts_with([' ', '}']) && !it.starts_with("//"))
    {
        format!("{{ {joined} }}")
    } else {
        format!("{{\n{}{indent}}}", lay_out(lines, &format!("{indent}    "), false))
    }
}

fn quoted(prefix: &str, c: &str) -> String {
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let later_lines = c.trim().lines().skip(1).filter(|line| !line.trim().is_empty());
    let margin = later_lines.map(indentation).min().unwrap_or(0);
    let quote = |line: &str| {
        let parts: Vec<_> = line[margin.min(indentation(line))..].split('\t').map(inert).collect();
        format!("{prefix} {}", parts.join("\t")).trim_end().to_owned()
    };
    c.trim().lines().map(quote).collect::<Vec<_>>().join("\n")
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
