//! The named patterns, and the limit on what the rules may expand to.

use crate::spec::diagnostic::{Diagnostic, Location};
use crate::spec::{Definition, HOW_TO_RAISE, max_pieces};
use crate::syntax::flex::problems::{MAX_CANDIDATES, Problems};
use std::collections::HashMap;

#[derive(Default)]
pub(in crate::syntax::flex) struct Definitions<'a> {
    list: Vec<Definition>,
    /// The index in `list`, and the place of the pattern.
    by_name: HashMap<&'a str, (usize, Location)>,
    nodes_spent: usize,
    /// The spec's option.
    pub max_states: Option<usize>,
}

impl<'a> Definitions<'a> {
    /// If the name is taken, returns the place of its first definition instead.
    pub fn insert(&mut self, name: &'a str, at: Location, body: Location) -> Option<Location> {
        if let Some(&(first, _)) = self.by_name.get(name) {
            return Some(self.list[first].location);
        }
        self.by_name.insert(name, (self.list.len(), body));
        self.list.push(Definition { name: name.to_owned(), location: at, is_used: false });
        None
    }

    /// The place of the pattern that `name` stands for.
    pub(super) fn use_body(&mut self, name: &str) -> Option<Location> {
        let &(index, body) = self.by_name.get(name)?;
        self.list[index].is_used = true;
        Some(body)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.list.iter().take(MAX_CANDIDATES).map(|definition| definition.name.as_str())
    }

    /// Counts work or memory worth this many pattern nodes, and stops the parse past the limit.
    pub fn spend(&mut self, nodes: usize, location: Location, problems: &mut Problems) {
        self.nodes_spent = self.nodes_spent.saturating_add(nodes);
        let limit = max_pieces(self.max_states.unwrap_or(0));
        if self.nodes_spent > limit {
            let note = format!(
                "with definitions, start conditions and shared actions written out, \
                 the rules have more than {limit} pieces"
            );
            problems.fatal(
                Diagnostic::error(location, "the spec grows too large here")
                    .with_note(note)
                    .with_help(HOW_TO_RAISE),
            );
        }
    }

    pub fn into_list(self) -> Vec<Definition> {
        self.list
    }
}
