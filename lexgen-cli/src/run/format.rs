//! The three ways to print matches.

use crate::rule_labels::{self, NO_RULE};
use anstyle::{AnsiColor, Style};
use lexgen_core::__private::automata::quote_input;
use lexgen_core::__private::interpreter::Match;
use lexgen_core::__private::spec::Spec;
use lexgen_core::__private::spec::diagnostic::is_active;
use lexgen_runtime::__private::{Shown, unseen_name};
use lexgen_runtime::listing::{Row, Tsv};
use std::fmt;
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Line, column, rule and text, in colour on a terminal
    Pretty,
    /// Start, end, rule number, rule name and escaped text
    Tsv,
    /// An array with an object for each match
    Json,
}

/// Lines and characters count from 1.
#[derive(Clone, Copy)]
pub struct Position {
    line: u64,
    column: u64,
}

pub struct Printer<'a> {
    spec: &'a Spec,
    format: Format,
    /// By rule number, ready to print.
    names: Vec<String>,
    position: Position,
    has_printed: bool,
    pub first_mistake: Option<(String, Position)>,
    pub mistakes: u64,
}

impl<'a> Printer<'a> {
    pub fn new(spec: &'a Spec, format: Format) -> Self {
        let written = || [NO_RULE].into_iter().chain(spec.rules.iter().map(|rule| &*rule.name));
        let width = rule_labels::column_width(written());
        let prepare = |name: &str| match format {
            Format::Pretty => format!("{:width$}", name.replace(is_active, " ")),
            Format::Tsv => Tsv(name.as_bytes()).to_string(),
            Format::Json => Json(name).to_string(),
        };
        Self {
            spec,
            format,
            names: written().map(prepare).collect(),
            position: Position { line: 1, column: 1 },
            has_printed: false,
            first_mistake: None,
            mistakes: 0,
        }
    }

    pub fn print(&mut self, row: &Row, explanation: &str, out: &mut dyn Write) -> io::Result<()> {
        let (start, end, text) = (row.start() as usize, row.end() as usize, row.text());
        let found = &Match { start, end, ..row.found.into() };
        if row.is_invalid || found.rule.is_none() && !self.spec.has_default_rule() {
            self.first_mistake.get_or_insert_with(|| {
                let near = &row.window[row.found.start..row.window.len().min(row.found.start + 4)];
                let first = near.utf8_chunks().next().and_then(|it| it.valid().chars().next());
                let what = match first.filter(|&first| unseen_name(first).is_some()) {
                    _ if row.is_invalid => "invalid UTF-8".to_owned(),
                    Some(first) => format!("no rule matches {}", Shown(first)),
                    None => "no rule matches".to_owned(),
                };
                (what, self.position)
            });
            self.mistakes += 1;
        }
        let number = rule_labels::number(found.rule);
        let name = &self.names[number];
        match self.format {
            Format::Pretty => self.pretty(found, number, text, out)?,
            Format::Tsv => writeln!(out, "{start}\t{end}\t{number}\t{name}\t{}", Tsv(text))?,
            Format::Json => self.json(found, number, text, out)?,
        }
        out.write_all(explanation.as_bytes())?;
        if self.format == Format::Json {
            out.write_all(b"}")?;
        }
        self.has_printed = true;
        self.position.advance(if row.is_invalid { b"?" } else { text });
        Ok(())
    }

    pub fn finish(&self, out: &mut dyn Write) -> io::Result<()> {
        match self.format {
            Format::Json => writeln!(out, "{}]", if self.has_printed { "\n" } else { "[" }),
            Format::Pretty | Format::Tsv => Ok(()),
        }
    }

    fn pretty(
        &self,
        found: &Match,
        number: usize,
        text: &[u8],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        use AnsiColor::{Blue, Cyan, Green, Magenta, Red, Yellow};
        let dim = Style::new().dimmed();
        let style = match found.rule {
            None => Red.on_default().bold(),
            Some(_) if self.is_skipped(found) => dim,
            Some(_) => [Green, Yellow, Blue, Magenta, Cyan][number % 5].on_default(),
        };
        let (Position { line, column }, name) = (self.position, &self.names[number]);
        write!(
            out,
            "{dim}{line:>4}:{column:<3}{dim:#} {style}{name}  {}{style:#}",
            quote_input(text)
        )?;
        if found.mode.index() % self.spec.declared_modes() > 0 {
            write!(out, "  {dim}in {}{dim:#}", self.spec.modes[found.mode.index()].name)?;
        }
        writeln!(out)
    }

    fn json(
        &self,
        found: &Match,
        number: usize,
        text: &[u8],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (Match { start, end, .. }, Position { line, column }) = (found, self.position);
        let name = if found.rule.is_some() { &self.names[number] } else { "null" };
        let mode = Json(&self.spec.modes[found.mode.index()].name);
        write!(out, "{}\n  {{", if self.has_printed { "," } else { "[" })?;
        write!(out, r#""start": {start}, "end": {end}, "line": {line}, "column": {column}, "#)?;
        write!(out, r#""rule": {number}, "name": {name}, "mode": {mode}, "#)?;
        let skipped = self.is_skipped(found);
        write!(out, r#""skipped": {skipped}, "text": {}"#, Json(&String::from_utf8_lossy(text)))?;
        if std::str::from_utf8(text).is_err() {
            write!(out, r#", "bytes": {text:?}"#)?;
        }
        Ok(())
    }

    fn is_skipped(&self, found: &Match) -> bool {
        found.rule.is_some_and(|rule| self.spec.rule(rule).action.skips)
    }
}

impl Position {
    fn advance(&mut self, text: &[u8]) {
        for &byte in text {
            match byte {
                b'\n' => *self = Self { line: self.line + 1, column: 1 },
                0x80..0xC0 => {}
                _ => self.column += 1,
            }
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// A string, with its quotes.
struct Json<'a>(&'a str);

impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' | '\t' | '\n' | '\r' => write!(f, "{}", c.escape_default())?,
                _ if c.is_control() => write!(f, "\\u{:04x}", u32::from(c))?,
                _ => fmt::Write::write_char(f, c)?,
            }
        }
        f.write_str("\"")
    }
}
