//! Mistakes in a spec, as data. The macro and the command line each render them their own way.

use lexgen_runtime::__private::{Shown, unseen_name};

use super::Lint;

/// A byte range of the spec's decoded text.
///
/// Inside a macro there is no text, and `start` indexes the front end's list of spans instead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Warning,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub location: Location,
    /// Other places that take part, each with a label.
    pub related: Vec<(Location, String)>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// The name under which a warning can be turned off.
    pub lint: Option<Lint>,
}

impl Diagnostic {
    pub fn error(location: Location, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: with_names(&message.into()),
            location,
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
            lint: None,
        }
    }

    pub fn warning(location: Location, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(location, message) }
    }

    /// A warning of a mistake that changes the tokens in silence.
    pub fn trap(lint: Lint, location: Location, message: impl Into<String>) -> Self {
        Self { lint: Some(lint), ..Self::warning(location, message) }
    }

    /// The message, and the name of its lint if it has one.
    pub fn title(&self) -> String {
        self.lint.map_or(self.message.clone(), |lint| format!("{} [{}]", self.message, lint.name()))
    }

    /// Looks for `lexgen: allow(name, …)` on its line of the spec, or in a comment that is the line above.
    pub fn is_allowed_in(&self, text: &str) -> bool {
        let (Some(lint), Some((before, after))) =
            (self.lint, text.split_at_checked(self.location.start))
        else {
            return false;
        };
        let mut earlier = before.rsplit('\n');
        let own = [earlier.next(), after.lines().next()];
        let is_comment =
            |line: &&str| ["//", "/*"].iter().any(|mark| line.trim_start().starts_with(mark));
        let lines = own.into_iter().chain([earlier.next().filter(is_comment)]).flatten();
        let lists = lines.flat_map(|line| line.split("lexgen: allow(").skip(1));
        let mut names =
            lists.filter_map(|rest| rest.split_once(')')).flat_map(|(list, _)| list.split(','));
        names.any(|name| name.trim() == lint.name())
    }

    pub fn with_related(mut self, location: Location, label: impl Into<String>) -> Self {
        self.related.push((location, label.into()));
        self
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(with_names(&note.into()));
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Adds "did you mean" if one of the `known` names is close to the one `found`.
    pub fn with_suggestion<'a>(
        self,
        found: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        match closest(found, known) {
            Some(name) => self.with_help(format!("did you mean `{name}`?")),
            None => self,
        }
    }
}

/// The text with each character that can't be seen spelled out.
fn with_names(text: &str) -> String {
    let mut named = String::new();
    for character in text.chars() {
        match unseen_name(character) {
            Some(_) => named += &format!("<{}>", Shown(character)),
            None => named.push(character),
        }
    }
    named
}

/// Whether a terminal or an editor would obey the character. rustc refuses those that change the
/// direction of writing, even in a comment.
pub fn is_active(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// All of the text on one line, with each [active](is_active) character escaped.
pub fn inert(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match is_active(character) {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}

/// The user's text on one line, without control characters, and cut short if it is long.
pub fn printable(text: &str) -> String {
    const LONGEST: usize = 80;
    let mut shown = String::new();
    for character in text.chars().take(LONGEST) {
        match character {
            '\\' | '"' | '\'' => shown.push(character),
            _ if unseen_name(character).is_some() => shown += &with_names(&character.to_string()),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown + if text.chars().nth(LONGEST).is_some() { "…" } else { "" }
}

/// The known name that `found` is most likely a misspelling of.
pub fn closest<'a>(found: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_NAME: usize = 100;
    let letters = |name: &str| name.to_lowercase().chars().collect::<Vec<_>>();
    let found = letters(found);
    if found.len() > LONGEST_NAME {
        return None;
    }
    let tolerance = found.len().div_ceil(3);
    known
        .into_iter()
        .filter(|name| name.len() <= 4 * LONGEST_NAME)
        .map(|name| (edit_distance(&found, &letters(name)), name))
        .filter(|&(distance, _)| distance <= tolerance && distance < found.len())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// Insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i; b.len() + 1];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            row[j] = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                row[j] = row[j].min(rows[i - 2][j - 2] + 1);
            }
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn suggests_only_close_names() {
        let known = ["priority", "push", "pop"];
        assert_eq!(closest("priorty", known), Some("priority"));
        assert_eq!(closest("psuh", known), Some("push"));
        assert_eq!(closest("POP", known), Some("pop"));
        assert_eq!(closest("callback", known), None);
    }
}
