//! A graph as DOT and as Mermaid. No label can be read as either's syntax.

use std::io::{self, Write};

use super::{Edge, Graph, State};

impl Graph {
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph lexer {{\n  rankdir=LR;")?;
        writeln!(out, "  node [shape=circle, fontname=monospace];\n  edge [fontname=monospace];")?;
        for (index, (label, states)) in self.starts.iter().enumerate() {
            writeln!(out, "  start{index} [shape=plaintext, label=\"{}\"];", dot(label))?;
            states.iter().try_for_each(|state| writeln!(out, "  start{index} -> {state};"))?;
        }
        for state in self.states.iter().filter(|state| !state.matches.is_empty()) {
            let label = state.label(dot, "\\n");
            let look = "shape=box, style=rounded, peripheries=2";
            writeln!(out, "  {} [{look}, label=\"{label}\"];", state.number)?;
        }
        for Edge { from, to, label } in &self.edges {
            writeln!(out, "  {from} -> {to} [label=\"{}\"];", dot(label))?;
        }
        writeln!(out, "}}")
    }

    pub fn write_mermaid(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "flowchart LR")?;
        for state in &self.states {
            let (open, close) = if state.matches.is_empty() { ("((", "))") } else { ("[[", "]]") };
            writeln!(out, "  s{}{open}\"{}\"{close}", state.number, state.label(mermaid, "<br>"))?;
        }
        for (index, (label, states)) in self.starts.iter().enumerate() {
            writeln!(out, "  start{index}>\"{}\"]", mermaid(label))?;
            states.iter().try_for_each(|state| writeln!(out, "  start{index} --> s{state}"))?;
        }
        for Edge { from, to, label } in &self.edges {
            writeln!(out, "  s{from} -->|\"{}\"| s{to}", mermaid(label))?;
        }
        Ok(())
    }
}

impl State {
    fn label(&self, escape: fn(&str) -> String, line_break: &str) -> String {
        const MOST_LINES: usize = 8;
        let mut lines = vec![self.number.to_string()];
        lines.extend(self.matches.iter().take(MOST_LINES).map(|line| escape(line)));
        if self.matches.len() > MOST_LINES {
            lines.push(format!("and {} more", self.matches.len() - MOST_LINES));
        }
        lines.join(line_break)
    }
}

/// Graphviz reads entities even in a quoted label.
fn dot(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML, Markdown and some of its own statements in a quoted label, so all but the
/// plainest characters become entities.
fn mermaid(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        // Even as an entity, a backslash makes a line break with an `n`. A word joiner parts them.
        if character == 'n' && escaped.ends_with("#92;") {
            escaped += "#8288;";
        }
        let is_plain = match character {
            '-' => escaped.ends_with(char::is_alphanumeric),
            ' ' => !escaped.ends_with("direction"),
            '[' | ']' | '^' | '␣' => true,
            _ => character.is_ascii_alphanumeric() || character == 'ε',
        };
        match is_plain {
            true => escaped.push(character),
            false => escaped += &format!("#{};", u32::from(character)),
        }
    }
    escaped
}
