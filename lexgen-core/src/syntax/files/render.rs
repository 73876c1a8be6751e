//! Diagnostics in rustc's style.

use lexgen_runtime::__private::{Shown, unseen_name};

use super::Source;
use crate::spec::diagnostic::{Diagnostic, Location, Severity, inert};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use std::path::Path;

/// Wider lines get a place but no excerpt, since laying one out takes time by the line's length.
const WIDEST_EXCERPT: usize = 20_000;

/// Nobody reads more, and each may take time by the size of the spec.
const MOST_SHOWN: usize = 250;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Plain,
    Ansi,
}

impl Source {
    /// Each diagnostic with its excerpt, followed by an empty line.
    pub fn render(&self, diagnostics: &[Diagnostic], colour: Colour) -> String {
        let render = |diagnostic| renderer(colour).render(&[self.group(diagnostic)]) + "\n\n";
        // Errors come first among those that are kept, but all stay in their order.
        let is_error = |diagnostic: &&Diagnostic| diagnostic.severity == Severity::Error;
        let errors = diagnostics.iter().filter(is_error).count();
        let mut room = [MOST_SHOWN.saturating_sub(errors), MOST_SHOWN];
        let shown = diagnostics.iter().filter(|diagnostic| {
            let room = &mut room[usize::from(is_error(diagnostic))];
            std::mem::replace(room, room.saturating_sub(1)) > 0
        });
        let mut report: String = shown.map(render).collect();
        if diagnostics.len() > MOST_SHOWN {
            report +=
                &format!("{} more messages are not shown\n\n", diagnostics.len() - MOST_SHOWN);
        }
        report
    }

    fn group<'a>(&'a self, diagnostic: &'a Diagnostic) -> Group<'a> {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(inert(&diagnostic.title())));
        let related = diagnostic.related.iter().map(|(at, label)| (*at, Some(label.as_str())));
        let marks = std::iter::once((diagnostic.location, None)).chain(related);
        let marks: Vec<_> = marks.map(|(at, label)| self.mark(at, label)).collect();
        for nearby in marks.chunk_by(Mark::is_near) {
            group = self.add_excerpt(group, nearby);
        }
        let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(inert_lines(note)));
        let help = diagnostic.help.iter().map(|help| Level::HELP.message(inert_lines(help)));
        let unseen = self.unseen_note(diagnostic).map(|note| Level::NOTE.message(note));
        group.elements(unseen.into_iter().chain(notes).chain(help))
    }

    /// A character that can't be seen, near an error, is likely its cause.
    fn unseen_note(&self, diagnostic: &Diagnostic) -> Option<String> {
        const NEAR: usize = 200;
        let (before, after) = self.text().split_at_checked(diagnostic.location.start)?;
        let [before, after] = [before.rsplit('\n').next()?, after.split('\n').next()?];
        let mut near = after.chars().take(NEAR).chain(before.chars().rev().take(NEAR));
        let unseen = Shown(near.find(|&character| unseen_name(character).is_some())?).to_string();
        let is_news =
            diagnostic.severity == Severity::Error && !diagnostic.message.contains(&unseen);
        is_news.then(|| format!("this line holds {unseen}"))
    }

    /// Marks only the first line of what spans several.
    fn mark<'a>(&'a self, location: Location, label: Option<&'a str>) -> Mark<'a> {
        let start = self.clamp(location.start);
        let line_end = self.text()[start..].find('\n').map_or(self.text().len(), |len| start + len);
        let place = self.place(start);
        Mark {
            path: place.path,
            line_number: place.line,
            line: Location { start: self.line_start(start), end: line_end },
            span: Location { start, end: self.clamp(location.end).clamp(start, line_end) },
            label,
        }
    }

    fn add_excerpt<'a>(&'a self, group: Group<'a>, marks: &[Mark<'a>]) -> Group<'a> {
        let first = marks.iter().min_by_key(|mark| mark.line).unwrap_or(&marks[0]);
        let start = first.line.start;
        let end = marks.iter().map(|mark| mark.line.end).max().unwrap_or(start);
        let path = inert(&first.path.to_string_lossy());
        if end == start || marks.iter().any(|mark| mark.line.end - mark.line.start > WIDEST_EXCERPT)
        {
            let place = self.place(marks[0].span.start);
            let origin = annotate_snippets::Origin::path(path);
            return group.element(origin.line(place.line).char_column(place.column));
        }
        // The renderer replaces the other controls. This keeps the offsets, being as long as they are.
        let excerpt = self.text()[start..end].replace(|c| matches!(c, '\u{80}'..='\u{9F}'), "¿");
        let snippet = Snippet::source(excerpt).line_start(first.line_number);
        group.element(
            snippet.path(path).annotations(marks.iter().map(|mark| mark.annotation(start))),
        )
    }
}

struct Mark<'a> {
    path: &'a Path,
    line_number: usize,
    line: Location,
    span: Location,
    /// The place that the message is about has none.
    label: Option<&'a str>,
}

impl<'a> Mark<'a> {
    fn is_near(&self, other: &Self) -> bool {
        std::ptr::eq(self.path, other.path) && self.line.start.abs_diff(other.line.start) < 1 << 18
    }

    fn annotation(&self, excerpt_start: usize) -> Annotation<'a> {
        let kind =
            if self.label.is_none() { AnnotationKind::Primary } else { AnnotationKind::Context };
        kind.span(self.span.start - excerpt_start..self.span.end - excerpt_start)
            .label(self.label.map(inert))
    }
}

/// An error that has no place in a spec.
pub(super) fn message(text: &str, colour: Colour) -> String {
    renderer(colour).render(&[Group::with_title(Level::ERROR.primary_title(inert(text)))]) + "\n"
}

fn renderer(colour: Colour) -> Renderer {
    match colour {
        Colour::Plain => Renderer::plain(),
        Colour::Ansi => Renderer::styled(),
    }
}

fn inert_lines(text: &str) -> String {
    text.split('\n').map(inert).collect::<Vec<_>>().join("\n")
}
