//! From C's tree to lines of Rust with the same meaning.
//!
//! How a thing is written depends on uses that come later: whether a variable is changed, or what
//! type a name from a header has. So the whole spec is translated again and again, until a pass
//! adds nothing to the [`Facts`]. A method that gives `None` has found C that it can't be sure of,
//! and the statement around it is then marked.

mod calls;
mod conversions;
mod expressions;
mod facts;
mod flex;
mod header;
mod items;
mod jumps;
mod library;
mod operators;
mod places;
mod printing;
mod statements;
mod strings;
mod stubs;
mod tokens;
mod types;
mod value;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

pub use facts::Facts;
use facts::Note;
use items::{Field, Function, Record};
use jumps::Target;
use lexgen_core::__private::emit::scanner::is_reserved;
use stubs::Use;
use types::Type;
use value::Value;

use super::c::Aside;
use super::writer::Line;

/// What all passes know of the spec.
pub struct Context<'a> {
    pub text: &'a str,
    pub asides: &'a [(Range<usize>, Aside)],
    /// Where the spec defines each of its macros.
    pub own_macros: HashMap<&'a str, Range<usize>>,
    /// Every word of the spec, which made-up names must avoid.
    pub words: HashSet<&'a str>,
    /// The start conditions by their names in C and in Rust.
    pub modes: Vec<(&'a str, String)>,
    /// What the names of the scanner's types start with.
    pub prefix: String,
    pub counts_lines: bool,
}

pub struct Translator<'a> {
    context: &'a Context<'a>,
    facts: &'a mut Facts,
    lines: Vec<Line>,
    /// What the lines so far need in the header.
    uses: Vec<Use>,
    /// What the fields need, which stay though the code around them is given up.
    lasting_uses: Vec<Use>,
    next_aside: usize,
    /// The asides that have gone elsewhere, by their offsets.
    moved_asides: HashSet<usize>,
    /// The file's first.
    scopes: Vec<HashMap<String, Value>>,
    types: HashMap<String, Type>,
    records: Vec<Record>,
    functions: HashMap<String, Function>,
    fields: Vec<Field>,
    /// The definitions of the spec's own constants, by their names in Rust.
    constants: Vec<(String, String)>,
    /// The items that the first look couldn't take, by their offsets.
    refused: HashSet<usize>,
    /// The types from elsewhere that have a name by now.
    stub_types: Vec<(String, String)>,
    frame: Frame,
    /// Bounds the work, since a `switch` repeats the cases that are fallen into.
    steps: usize,
}

/// The piece of code that is being translated.
#[derive(Default)]
struct Frame {
    kind: FrameKind,
    targets: Vec<Target>,
    temporaries: usize,
    /// The parts of `yylval` that have been set.
    values_set: Vec<String>,
    is_in_macro: bool,
    is_target_of_assignment: bool,
    deeds: Vec<Deed>,
}

/// What an action does that doesn't mix with all else in flex.
#[derive(PartialEq)]
enum Deed {
    WritesText,
    KeepsText,
    MovesInput,
}

#[derive(Clone, Default, PartialEq)]
enum FrameKind {
    /// The first value of a global.
    #[default]
    Initializer,
    Action,
    Main,
    Function(String, Type),
}

impl<'a> Translator<'a> {
    pub fn new(context: &'a Context<'a>, facts: &'a mut Facts) -> Self {
        let (lines, uses, lasting_uses, next_aside, moved_asides, types, records) =
            Default::default();
        let (functions, fields, constants, refused, stub_types, frame, steps) = Default::default();
        let scopes = vec![HashMap::new()];
        Self {
            context,
            facts,
            lines,
            uses,
            lasting_uses,
            next_aside,
            moved_asides,
            scopes,
            types,
            records,
            functions,
            fields,
            constants,
            refused,
            stub_types,
            frame,
            steps,
        }
    }

    fn line(&mut self, code: impl Into<String>) {
        self.lines.push(Line::Code(code.into()));
    }

    /// The lines that `write` adds, apart from the others.
    fn apart<T>(&mut self, write: impl FnOnce(&mut Self) -> Option<T>) -> Option<(Vec<Line>, T)> {
        let start = self.lines.len();
        let written = write(self);
        Some(self.lines.split_off(start)).zip(written)
    }

    /// Leaves no trace if `write` fails.
    fn attempt<T>(&mut self, write: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (lines, uses, aside) = (self.lines.len(), self.uses.len(), self.next_aside);
        let (scopes, targets) = (self.scopes.len(), self.frame.targets.len());
        let written = write(self);
        if written.is_none() {
            self.lines.truncate(lines);
            self.uses.truncate(uses);
            self.scopes.truncate(scopes);
            self.frame.targets.truncate(targets);
            (self.next_aside, self.frame.is_target_of_assignment) = (aside, false);
        }
        written
    }

    /// `yy`, which a function must then be given.
    fn scanner(&mut self) -> Option<&'static str> {
        match &self.frame.kind {
            FrameKind::Initializer => return None,
            FrameKind::Function(name, _) => self.facts.note(Note::NeedsScanner(name.clone())),
            FrameKind::Action | FrameKind::Main => {}
        }
        Some("yy")
    }

    /// What Rust calls a name of C.
    fn spelled(&self, name: &str) -> String {
        const OURS: [&str; 5] = ["clone", "default", "yylex", "start_input", "switch_input"];
        let words = name.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let plain = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
        match is_reserved(&plain) || OURS.contains(&&*plain) {
            true => self.unused(&format!("{plain}_")),
            false if plain == name => plain,
            false => self.unused(&plain),
        }
    }

    fn unused(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while self.context.words.contains(&*name) {
            name.push('_');
        }
        name
    }

    fn temporary(&mut self, stem: &str) -> String {
        self.frame.temporaries += 1;
        self.unused(&format!("{stem}_{}", self.frame.temporaries))
    }
}
